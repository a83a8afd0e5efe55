/** Typos in where a statement or a row starts or ends. Their repairs change that, so the grammar cannot judge them. */
import { isName, lexemesOf, runsOn } from '../lexemes.js';
import type { Lexeme, Span } from '../lexemes.js';
import type { ParseError } from '../parse-error.js';
import { insertion, replacement } from '../repairs.js';
import { INNER_WORDS, ROW_RULES, STATEMENT_WORDS } from '../vocabulary.js';
import { keywordLeftOut, statementMeant } from './keywords.js';
import { rowExample, shown, withSpaces } from './scene.js';
import type { Finding, Scene } from './scene.js';
import { foreignComment } from './signs.js';

/** The lexer skips a comment that starts with `#`, so that nothing in it causes a second error. */
export function hashComments(text: string, most: number): ParseError[] {
  const errors: ParseError[] = [];
  for (const { kind, start, text: comment } of text.includes('#') ? lexemesOf(text) : []) {
    if (kind !== 'comment' || comment[0] !== '#') continue;
    const at = { start, end: start + /^#+/.exec(comment)![0].length };
    const message = 'A comment starts with //, not with #. A name with # in it goes in double quotes.';
    if (
      errors.push({ ...at, code: 'syntax', message, repairs: [replacement('Change to //', at, '//')] }) >=
      most
    )
      break;
  }
  return errors;
}

/** Two stretches that are one row, which has `;` for its colon or was broken after it. */
export function brokenRow(text: string, first: Span, second: Span, topic: string): ParseError | undefined {
  const hasColon = ({ start, end }: Span): boolean => text.slice(start, end).includes(':');
  const gap = { start: first.end, end: second.start };
  const between = text.slice(gap.start, gap.end);
  if (/^ *; *$/.test(between) && !hasColon(first) && !hasColon(second)) {
    const message = `This row has no colon. A row looks like ${rowExample(topic)}.`;
    return { ...first, code: 'syntax', message, repairs: [replacement('Change ";" to ":"', gap, ': ')] };
  }
  if (text[first.end - 1] !== ':' || hasColon(second)) return undefined;
  const message = `What follows a colon starts on the same line, as in ${rowExample(topic)}.`;
  const repairs = between.trim() === '' ? [replacement('Join the lines', gap, ' ')] : [];
  return { start: first.end - 1, end: first.end, code: 'syntax', message, repairs };
}

export function commentLine(scene: Scene): Finding | undefined {
  return scene.index === 0 ? [...foreignComment(scene)][0] : undefined;
}

export function unknownStatement({ excerpt, index, found, lexemes, text }: Scene): Finding | undefined {
  if (excerpt.rule !== 'Statement' || index > 0 || !found || found.text.startsWith('/*')) return undefined;
  if (found.text === '}')
    return {
      message: 'This } closes nothing. Remove it.',
      repairs: [replacement('Remove the }', found, '')],
    };
  const meant = found.kind === 'word' ? statementMeant(found.text, lexemes[1]) : undefined;
  const afterKeys = lexemes.find((next, at) => at % 2 === 1 && next.text !== ',' && next.text !== '..');
  if (afterKeys?.text === ':' && !(meant && (isHeading(found.text, meant) || lexemes[2]?.text === '{')))
    return {
      message: 'This row is outside any block. Rows go between { and }, as in preferences { 1: a > b }.',
    };
  if (INNER_WORDS.includes(found.text) && lexemes.length > 1)
    return {
      message: `A line cannot start with ${shown(found)}. Move this up, to the end of the line before.`,
    };
  const opening = `A statement cannot start with ${shown(found)}.`;
  if (found.kind === 'word' && ROW_RULES.has(lexemes[1]?.text))
    return {
      message: `${opening} Start it with ${shown(lexemes[1])}.`,
      repairs: [replacement(`Remove ${shown(found)}`, { start: found.start, end: lexemes[1].start }, '')],
    };
  const missing = meant && isHeading(found.text, meant) ? undefined : keywordLeftOut(lexemes);
  if (missing)
    return {
      message: `${opening} Start it with "${missing}".`,
      repairs: [insertion(`Add ${missing}`, found.start, `${missing} `)],
    };
  const glued = STATEMENT_WORDS.find(
    (word) => found.text.startsWith(word) && found.text.length > word.length + 1,
  );
  if (glued && !/^(s|es|ing|ed)$/.test(found.text.slice(glued.length)))
    return {
      message: `${opening} Put a space after "${glued}".`,
      repairs: [insertion('Add the space', found.start + glued.length, ' ')],
    };
  // A heading has a colon too, as in `Preferences:`.
  const heading = lexemes[1]?.text === ':' ? { start: found.start, end: lexemes[1].end } : found;
  if (meant)
    return {
      message: `${opening} Did you mean "${meant}"?`,
      repairs: [replacement(`Change to ${meant}`, heading, meant)],
    };
  const isProse = /^\p{L}+( [\p{L}\p{N}]+){2}[^{}\r\n]*$/u.test(text);
  const repairs = isProse ? [insertion('Make the line a comment', found.start, '// ')] : [];
  return { message: `${opening} Start with one of: ${STATEMENT_WORDS.join(', ')}.`, repairs };
}

/** Whether a word before a colon is too like a keyword to be the key of a row. */
export function isHeading(word: string, keyword: string): boolean {
  return word.length > 4 && word.slice(0, 4).toLowerCase() === keyword.slice(0, 4);
}

/** A line that ends in `>` or `,` by mistake swallows the next one. */
export function runOnLine({ text, lexemes, index, isRow }: Scene): Finding | undefined {
  const lineAfter = (at: number): string => /^.*/.exec(text.slice(lexemes[at + 1].start))![0];
  const swallows = (sign: Lexeme, at: number): boolean =>
    runsOn(sign) &&
    at + 1 < lexemes.length &&
    /[\r\n]/.test(text.slice(sign.end, lexemes[at + 1].start)) &&
    (isRow
      ? lexemes.slice(0, at).some((each) => each.text === ':') && /^("[^"]*"|[^">~=])*?:/.test(lineAfter(at))
      : STATEMENT_WORDS.includes(lexemes[at + 1].text) && at + 2 >= index);
  const first = lexemes.findIndex(swallows);
  if (first < 0 || first > index) return undefined;
  const sign = lexemes[first];
  const isLast = (at: number): boolean => isRow && at === lexemes.length - 1;
  const all = lexemes.filter((each, at) => each.text === sign.text && (swallows(each, at) || isLast(at)));
  const edits = all.map(({ start, end }) => ({
    start: withSpaces(text, { start, end }).start,
    end,
    text: '',
  }));
  const message = `This line ends in ${shown(sign)}, so it runs on into the next. Finish it, or remove the ${shown(sign)}.`;
  return { at: sign, message, repairs: [{ title: `Remove ${shown(sign)}`, edits }] };
}

/** `a = 2, b = 3` */
export function countsOnOneLine({ text, excerpt }: Scene): Finding | undefined {
  if (excerpt.rule !== 'CountRow' || !/^[^:=]+= *\d+, [^:]+=[^:]+$/.test(text)) return undefined;
  const rows = text.replace(
    / *= *(\d+)(,?)/g,
    (_, count: string, comma: string) => `: ${count}${comma && ';'}`,
  );
  return { repairs: [replacement('Write a row for each', { start: 0, end: text.length }, rows)] };
}

/** `a: 2, b: 3`, or the same without the comma. */
export function rowsOnOneLine({ lexemes, index, isRow, excerpt }: Scene): Finding | undefined {
  const colons = [...lexemes.keys()].filter((at) => lexemes[at].text === ':');
  const later = colons.slice(1);
  // A count is one lexeme, so the next row starts right after it. Elsewhere, only its last key is sure.
  const keys = later.map((colon, at) => {
    if (excerpt.rule !== 'CountRow') return colon - 1;
    return colons[at] + (lexemes[colons[at] + 2]?.text === ',' ? 3 : 2);
  });
  const startsRow = (key: number, at: number): boolean =>
    key > colons[at] + 1 &&
    key < later[at] &&
    isName(lexemes[key]) &&
    (!runsOn(lexemes[key - 1]) || lexemes[key - 1].text === ',');
  if (!isRow || keys.length === 0 || keys[0] > index + 1 || !keys.every(startsRow)) return undefined;
  const edits = keys.map((key) => {
    const { start, end, text } = lexemes[key - 1];
    return { start: text === ',' ? start : end, end, text: ';' };
  });
  const [before, key] = [lexemes[keys[0] - 1], lexemes[keys[0]]];
  return {
    at: before.text === ',' ? before : key,
    message: `A new row starts at ${shown(key)}. Put it on a line of its own, or put ; before it.`,
    repairs: [{ title: 'Put ; between the rows', edits }],
  };
}
