import { NOT_CALCULATED } from '../formats/worksheet.js';
import { shown } from '../issues.js';

const PLACEHOLDER =
  /^(?:[-–—]+|n\/a|n\.a\.|no (?:\w+ )?(?:choice|preference)|not (?:interested|ranked|applicable))$/i;
const WORD_FOR_NOTHING = /^(?:none|nothing|na|null|keine?r?|aucune?|ningun[ao]|geen)$/i;
const SPREADSHEET_ERROR =
  /^#(?:N\/A|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG)!|NAME\?|NV|#{3,})$/;

/** What people type in a cell that they mean to leave empty. */
export function isPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}

/** As `isPlaceholder`, for a cell that cannot be bringing a new name: `none`, or R's `NA`. */
export function meansNothing(text: string): boolean {
  return isPlaceholder(text) || WORD_FOR_NOTHING.test(text);
}

/** The message for a cell that holds a formula's failure in place of a value. */
export function formulaFailure(text: string): string | undefined {
  if (text === NOT_CALCULATED) {
    return 'This formula was saved without its result. Open the workbook in a spreadsheet and save it again.';
  }
  return SPREADSHEET_ERROR.test(text) ? `This cell holds the spreadsheet error ${shown(text)}.` : undefined;
}
