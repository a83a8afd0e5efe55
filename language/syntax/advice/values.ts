/** Guesses at what follows the colon of a row. */
import { insertion, replacement } from '../repairs.js';
import type { Finding, Scene } from './scene.js';

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');

/** What is written round a number: `at least 2`, `x3`, `<= 3`, `(3)`, `3 seats`. */
const BEFORE_NUMBER = String.raw`(?:(?:at least|at most|up to|min(?:imum)?|max(?:imum)?|has|x)\s*|[<>=≤≥*×("\s])*`;
const AFTER_NUMBER = String.raw`(?:[)"+×x]|\s+\p{L}+)?`;
const COUNT_IN_PROSE = new RegExp(
  String.raw`^(.+?)(?:\s*:|\s+|(?=[<>≤≥*×(]))${BEFORE_NUMBER}(\d+|${NUMBER_WORDS.join('|')})${AFTER_NUMBER}$`,
  'iu',
);
const REST_IN_PROSE = /(?<=[:>~] ?)(\.{2,}|…|\*|(any|every)\w+ else|(all|the) others)$/;
const LONGEST_PROSE = 200;

/** A row that ends at its colon. */
export function* emptyRow({ previous, found, excerpt }: Scene): Iterable<Finding> {
  if (!found && previous?.text === ':' && excerpt.topic === 'preferences')
    yield { repairs: [insertion('Write none', previous.end, ' none')] };
}

export function* countsAsProse({ text, excerpt }: Scene): Iterable<Finding> {
  if (excerpt.rule !== 'CountRow' || text.length > LONGEST_PROSE) return;
  const rewritten = (row: string): Finding => ({
    repairs: [replacement(`Change to ${row}`, { start: 0, end: text.length }, row)],
  });
  const [, keys, count] = COUNT_IN_PROSE.exec(text) ?? [];
  if (keys) {
    const number = NUMBER_WORDS.indexOf(count.toLowerCase());
    yield rewritten(`${keys}: ${number < 0 ? count : number}`);
  }
  if (/^\d+ *: *["\p{L}]/u.test(text)) yield rewritten(text.replace(/^(\d+) *: *(.*)/, '$2: $1'));
}

/** `%30`, `30 percent`, `2 seats`, `30% staff`, and a reserve that names no object. */
export function* amountsAsProse({ text, excerpt }: Scene): Iterable<Finding> {
  const colon = text.indexOf(':');
  if (excerpt.rule !== 'AmountRow' || colon < 0 || text.length > LONGEST_PROSE) return;
  const [key, written] = [text.slice(0, colon).trim(), text.slice(colon + 1)];
  if (excerpt.file.includes(`class ${key} `) && /^ *[\d.]+%?$/.test(written)) {
    const row = `rest: ${key} = ${written.trim()}`;
    yield { repairs: [replacement(`Change to ${row}`, { start: 0, end: text.length }, row)] };
  }
  const amounts = written
    .replace(/(?<![\d%] *)% *([\d.]+)|([\d.]+) *(?:per ?cent|pct)\b/g, '$1$2%')
    .replace(/(?<== *\d+) +(?:seat|place)s?\b/g, '')
    .replace(/(?<=^ *|, *)([\d.]+%?) +(?:for +)?([^=,\d\s][^=,]*)(?=,|$)/g, '$2 = $1');
  if (amounts === written) return;
  const span = { start: colon + 1, end: text.length };
  yield { repairs: [replacement(`Change to ${amounts.trim()}`, span, amounts)] };
}

/** `1. a 2. b` */
export function* numberedChoices({ text, excerpt }: Scene): Iterable<Finding> {
  const [, keys, list] = (excerpt.rule === 'RankingRow' && /^([^:]+:) *1[.)] (.*)$/.exec(text)) || [];
  if (!list) return;
  const ranking = list.replace(/ ?[,>]? \d+[.)] /g, ' > ');
  const span = { start: keys.length, end: text.length };
  yield { repairs: [replacement('Write it as a ranking', span, ` ${ranking}`)] };
}

/** `a > ...`, `a > *` and `a > everything else`. */
export function* phraseForRest({ text, excerpt }: Scene): Iterable<Finding> {
  const match = excerpt.rule === 'RankingRow' && REST_IN_PROSE.exec(text);
  if (!match) return;
  const at = { start: match.index, end: text.length };
  yield {
    at,
    message: 'All the others are written rest.',
    repairs: [replacement('Change to rest', at, 'rest')],
  };
}

/** `1,200` */
export function* groupedDigits({ text, previous, excerpt }: Scene): Iterable<Finding> {
  const number = previous && /^\d{1,3}([, ']\d{3})+\b/.exec(text.slice(previous.start))?.[0];
  if (!number || excerpt.rule !== 'CountRow') return;
  const digits = number.replace(/\D/g, '');
  const span = { start: previous.start, end: previous.start + number.length };
  yield {
    message: 'Write a number without commas or spaces, as in 1200.',
    repairs: [replacement(`Change to ${digits}`, span, digits)],
  };
}
