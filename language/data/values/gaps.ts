import { NOT_CALCULATED } from '../formats/worksheet.js';
import { shown } from '../issues.js';

const PLACEHOLDER =
  /^(?:[-–—]+|n\/a|n\.a\.|no (?:\w+ )?(?:choice|preference)|not (?:interested|ranked|applicable))$/i;
const WORD_FOR_NOTHING = /^(?:none|nothing|na|null|keine?r?|aucune?|ningun[ao]|geen)$/i;
const WORDS_FOR_NO_CHOICE =
  /^(?:0|-1|[?/]|no|nan|nil|blank|empty|leer|vide|nessun[ao]?|nenhuma?|brak|нет|[无無]|없음|未選択|\(blank\)|(?:please )?(?:select|choose)(?: one)?\W*|bitte (?:aus)?wählen|keine angabe|not answered(?: yet)?)$|なし$|^(?:no|kein|keine|aucun|pas de|sin|sem|geen) (?:choice|option|wahl|wunsch|choix|v(?:oe|œ)u|opci[oó]n|preferencia|keuze|voorkeur)/i;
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

/** What may stand for no choice where it only ever ends a list, in several languages. */
export function mayMeanNothing(text: string): boolean {
  return meansNothing(text) || WORDS_FOR_NO_CHOICE.test(text);
}

/** `Keine Angabe` and `Sans avis` may mean no choice, but `No Limits` may be a course. */
export function startsWithNo(text: string): boolean {
  return /^(?:no|not|non|kein\w*|nicht|sans|pas|aucun\w*|sin|sem|geen|nessun\w*|ingen|egal|any\w*)\b(?![.-]| ?\d)/i.test(
    text,
  );
}

/** The message for a cell that holds a formula's failure in place of a value. */
export function formulaFailure(text: string): string | undefined {
  if (text === NOT_CALCULATED) {
    return 'This formula was saved without its result. Open the workbook in a spreadsheet and save it again.';
  }
  return SPREADSHEET_ERROR.test(text) ? `This cell holds the spreadsheet error ${shown(text)}.` : undefined;
}
