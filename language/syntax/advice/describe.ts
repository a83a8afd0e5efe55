import { wholeText } from '../../engine/text/numbers.js';
import { lexemesOf, significant } from '../lexemes.js';
import type { Span } from '../lexemes.js';
import { MOST_IN_A_ROW } from '../quick-reader.js';
import type { QuickReader } from '../quick-reader.js';
import type { ParseError } from '../parse-error.js';
import { foreignNotation } from './notations.js';
import { rowExample, shown } from './scene.js';
import type { Finding, Scene, Stop } from './scene.js';
import {
  capitalKeyword,
  missingSign,
  rowsOnOneLine,
  runOnLine,
  unclosedBracket,
  unclosedText,
  unknownStatement,
  unquotedName,
  unquotedPath,
} from './typos.js';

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
export function describeError(stop: Stop): ParseError {
  const lexemes = [...significant(lexemesOf(stop.text))];
  const index = Number.isNaN(stop.at) ? lexemes.length : lexemes.findIndex(({ start }) => start === stop.at);
  const value = lexemes.findIndex(({ text }) => text === ':') + 1;
  const isWordForCount =
    stop.rules[0] === 'CountRow' && value > 0 && index === value + 1 && /^\D/.test(lexemes[value].text);
  const at = isWordForCount ? value : index;
  const rules = isWordForCount ? ['CountRow', 'Numeral'] : stop.rules;
  const scene: Scene = { ...stop, rules, lexemes, found: lexemes[at], previous: lexemes[at - 1] };
  const finding =
    unclosedText(scene) ??
    unknownStatement(scene) ??
    capitalKeyword(scene) ??
    unquotedPath(scene) ??
    runOnLine(scene) ??
    rowsOnOneLine(scene) ??
    foreignNotation(scene) ??
    unquotedName(scene) ??
    missingSign(scene) ??
    unclosedBracket(scene) ??
    misfit(scene);
  const moved = <Part extends Span>(part: Part): Part => ({
    ...part,
    start: part.start + stop.offset,
    end: part.end + stop.offset,
  });
  const repairs = finding.repairs?.map(({ title, edits }) => ({ title, edits: edits.map(moved) }));
  return {
    ...moved({ start: finding.start, end: finding.end }),
    code: 'syntax',
    message: finding.message,
    repairs,
  };
}

/** For a row or a list that is too long to be looked over again. */
export function describeLongError(rule: string, topic: string, reader: QuickReader): ParseError {
  if (reader.parts > MOST_IN_A_ROW) {
    const { start, end } = reader.next!;
    return {
      start,
      end,
      code: 'limit',
      message: `This has more names than the limit of ${wholeText(MOST_IN_A_ROW)} in one row or list.`,
    };
  }
  const scene = { rules: [rule], topic, found: reader.next, previous: reader.previous };
  const { start, end, message } = unclosedText(scene) ?? misfit(scene);
  return { start, end, code: 'syntax', message };
}

function misfit({
  rules,
  previous,
  found,
  topic,
}: Pick<Scene, 'rules' | 'previous' | 'found' | 'topic'>): NonNullable<Finding> {
  const row = rowExample(topic);
  const example = rules[0].endsWith('Row')
    ? `A row looks like ${row}.`
    : `Write it like ${STATEMENT_EXAMPLES.get(topic) ?? `${topic} { ${row} } or ${topic} from "file.csv"`}.`;
  const wanted = rules.includes('Numeral')
    ? 'A number'
    : /^(Name|Word|Item)$/.test(rules.at(-1)!)
      ? 'A name'
      : undefined;
  if (!found || found.kind === 'end') {
    const last = previous ?? { start: 0, end: 0 };
    if (rules[0] === 'RankingRow' && previous?.text === ':')
      return {
        ...last,
        message: `A ranking is missing after ":". It starts on the same line, as in ${row}. An empty one is written none.`,
      };
    return {
      ...last,
      message: `${wanted ?? 'Something'} is missing${previous ? ` after ${shown(previous)}` : ''}. ${example}`,
    };
  }
  const fault = wanted
    ? `${wanted} belongs here, not ${shown(found)}.`
    : `There is no place for ${shown(found)} here.`;
  return { ...found, message: `${fault} ${example}` };
}
