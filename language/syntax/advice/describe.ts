import { wholeText } from '../../engine/text/numbers.js';
import { isName } from '../lexemes.js';
import type { Lexeme } from '../lexemes.js';
import type { ParseError } from '../parse-error.js';
import { MOST_IN_A_ROW } from '../quick-reader.js';
import type { QuickReader } from '../quick-reader.js';
import { shifted } from '../repairs.js';
import { bareArgument, bareOption, bareRows, bracketedList, missingBracket } from './brackets.js';
import { englishForSign, fillerWord } from './english.js';
import { helpingGuess, mendingGuess } from './guessing.js';
import type { Guess } from './guessing.js';
import {
  extraWord,
  missingHyphens,
  missingKeyword,
  misspelledKeyword,
  negatedComparison,
} from './keywords.js';
import { commentLine, countsOnOneLine, rowsOnOneLine, runOnLine, unknownStatement } from './lines.js';
import { curlyQuotes, missingQuote, nameWithSpaces, unquotedName, unquotedPath } from './names.js';
import { foreignNotation } from './notations.js';
import { Scene, rowExample, shown } from './scene.js';
import type { Excerpt, Finding } from './scene.js';
import {
  extraSign,
  finalPunctuation,
  foreignComment,
  lookalike,
  missingColon,
  missingLink,
} from './signs.js';
import {
  amountsAsProse,
  countsAsProse,
  emptyRow,
  groupedDigits,
  numberedChoices,
  phraseForRest,
} from './values.js';

/** The likelier first. Many a text can be made to fit in several ways, and only one was meant. */
const GUESSES: readonly Guess[] = [
  curlyQuotes,
  unquotedPath,
  missingQuote,
  phraseForRest,
  finalPunctuation,
  foreignComment,
  groupedDigits,
  countsAsProse,
  amountsAsProse,
  numberedChoices,
  emptyRow,
  bareOption,
  bareArgument,
  extraWord,
  fillerWord,
  englishForSign,
  missingColon,
  missingHyphens,
  negatedComparison,
  misspelledKeyword,
  bracketedList,
  missingBracket,
  bareRows,
  nameWithSpaces,
  lookalike,
  unquotedName,
  missingKeyword,
  missingLink,
  extraSign,
];

/** No typo is looked for among more lexemes than this. */
const MOST_GUESSED = 2000;

const STATEMENT_EXAMPLES = new Map([
  ['agents', 'agents 1, 2, 3 or agents from "people.csv"'],
  ['objects', 'objects a, b, c or objects from "rooms.csv"'],
  ['class', 'class staff = 1, 2 or class local where "Zone" = "North"'],
  ['allocation', 'allocation Fair = dc or allocation Today { 1: a }'],
  ['check', 'check dc is ex-ante-fair or check dc = ps'],
  ['after', 'after "round-1.json"'],
  ['declined', 'declined 1, 2 or declined from "declines.csv"'],
  ['expression', 'dc or ttc(order: 3 > 1 > 2)'],
]);

/** Says what is wrong in a user's words: the likely typo where there is one, else what would be right. */
export function describeError(excerpt: Excerpt): ParseError {
  const scene = new Scene(excerpt);
  const typo = scene.lexemes.length > MOST_GUESSED ? undefined : typoIn(scene);
  const { at, message } = typo?.message ? typo : complaint(scene);
  const { start, end } = at ?? scene.found ?? scene.previous ?? { start: 0, end: 0 };
  const { offset } = excerpt;
  const repairs = typo?.repairs?.map((repair) => shifted(repair, offset));
  return { start: start + offset, end: end + offset, code: 'syntax', message: message!, repairs };
}

function typoIn(scene: Scene): Finding | undefined {
  return (
    commentLine(scene) ??
    unknownStatement(scene) ??
    runOnLine(scene) ??
    rowsOnOneLine(scene) ??
    countsOnOneLine(scene) ??
    mendingGuess(scene, GUESSES) ??
    helpingGuess(scene, GUESSES)
  );
}

function complaint(scene: Scene): Finding {
  const { rule, topic } = scene.excerpt;
  const message = unclosedText(scene.found) ?? foreignNotation(scene);
  if (message)
    return { message, at: scene.found!.text.startsWith('/*') ? commentMark(scene.found!) : undefined };
  if (scene.isRow && rule !== 'GroupRow' && !scene.has(':'))
    return { message: `This row has no colon. A row looks like ${rowExample(topic)}.` };
  const { previous, found, index, lexemes } = scene;
  const isWordForCount =
    rule === 'CountRow' && lexemes[index - 2]?.text === ':' && /^\D/.test(previous!.text);
  if (isWordForCount && isName(previous))
    return { at: previous, message: misfit(rule, topic, { found: previous }, 'A number') };
  const wanted =
    scene.isIn('Numeral') && !scene.isIn('Call')
      ? 'A number'
      : ['Name', 'Word', 'Item'].some((each) => scene.isIn(each))
        ? 'A name'
        : undefined;
  const isAfterValue = isName(previous) && !scene.allows(previous!.text, index - 1);
  return {
    at: found?.kind === 'end' ? previous : undefined,
    message: misfit(rule, topic, scene, isAfterValue ? undefined : wanted),
  };
}

function commentMark({ start }: Lexeme): Finding['at'] {
  return { start, end: start + 2 };
}

/** For a row or a list that is too long to be looked over again. */
export function describeLongError(
  rule: string,
  topic: string,
  { parts, next, previous }: QuickReader,
): ParseError {
  const { start, end } = next ?? previous!;
  if (parts > MOST_IN_A_ROW) {
    const message = `This has more names than the limit of ${wholeText(MOST_IN_A_ROW)} in one row or list.`;
    return { start, end, code: 'limit', message };
  }
  return {
    start,
    end,
    code: 'syntax',
    message: unclosedText(next) ?? misfit(rule, topic, { found: next, previous }),
  };
}

function unclosedText(found: Lexeme | undefined): string | undefined {
  if (found?.kind !== 'stray') return undefined;
  if (found.text.startsWith('/*')) return 'This comment is never closed. End it with */.';
  if (found.text.startsWith('"')) return 'This quote is never closed. End the name with " on the same line.';
  if (found.text.length > 2) return 'This name is far too long.';
  return /[“”„‘’']/.test(found.text)
    ? `Names go in straight double quotes ("), not in ${found.text}.`
    : undefined;
}

function misfit(
  rule: string,
  topic: string,
  { previous, found }: Pick<Scene, 'previous' | 'found'>,
  wanted?: string,
): string {
  const row = rowExample(topic);
  const example = rule.endsWith('Row')
    ? `A row looks like ${row}.`
    : `Write it like ${STATEMENT_EXAMPLES.get(topic) ?? `${topic} { ${row} } or ${topic} from "file.csv"`}.`;
  if (found && found.kind !== 'end')
    return `${wanted ? `${wanted} belongs here, not ${shown(found)}` : `There is no place for ${shown(found)} here`}. ${example}`;
  if (rule === 'RankingRow' && previous?.text === ':')
    return `A ranking is missing after ":". It starts on the same line, as in ${row}. An empty one is written none.`;
  return `${wanted ?? 'Something'} is missing${previous ? ` after ${shown(previous)}` : ''}. ${example}`;
}
