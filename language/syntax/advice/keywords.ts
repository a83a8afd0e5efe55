/** Guesses at a keyword that is misspelled or missing. */
import { MECHANISMS, findMechanism } from '../../engine/mechanisms/catalogue.js';
import { OPERATORS } from '../../engine/operators/catalogue.js';
import { PROPERTIES, findProperty } from '../../engine/properties/catalogue.js';
import { closestWord } from '../../engine/text/closest-word.js';
import { isName } from '../lexemes.js';
import type { Lexeme } from '../lexemes.js';
import { insertion, replacement } from '../repairs.js';
import { ROW_RULES, STATEMENT_WORDS } from '../vocabulary.js';
import { shown, withSpaces } from './scene.js';
import type { Finding, Scene } from './scene.js';

/** Plain English for a keyword. */
const SYNONYMS: readonly (readonly [string, RegExp])[] = [
  ['agents', /^(students|pupils|people|applicants)$/],
  ['objects', /^(rooms|schools|items|courses|projects|clubs|houses)$/],
  ['preferences', /^(choices|rankings|wishes)$/],
  ['capacities', /^(seats|caps)$/],
  ['clashes', /^conflicts?$/],
  ['together', /^(siblings|twins|families|groups)$/],
  ['check', /^(assert|verify|test)$/],
  ['class', /^group$/],
  ['is', /^are$/],
  ['where', /^(if|when|with)$/],
  ['=', /^(equals|is)$/],
];

const PATH = /^".*\.\w+"$/;

/** The keyword, of some, that a word was most likely meant to be. */
function meantOf(word: string, keywords: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const words = keywords.filter((keyword) => /^[a-z]/.test(keyword));
  const hasSameStem = (keyword: string): boolean =>
    typed.length >= 4 && keyword.startsWith(typed.slice(0, 4));
  return (
    words.find((keyword) => keyword === typed) ??
    SYNONYMS.find(([meant, typo]) => typo.test(typed) && keywords.includes(meant))?.[0] ??
    words.find((keyword) => typed.length >= 3 && keyword.startsWith(typed)) ??
    closestWord(typed, words) ??
    words.find(hasSameStem)
  );
}

/** `next` is the lexeme after it. Only a table has a block at once. */
export function statementMeant(word: string, next?: Lexeme): string | undefined {
  const table = next?.text === '{' ? meantOf(word, [...ROW_RULES.keys()]) : undefined;
  return table ?? meantOf(word, STATEMENT_WORDS);
}

export function* misspelledKeyword(scene: Scene): Iterable<Finding> {
  const { lexemes } = scene;
  // A keyword that could be a name is taken for one, and the reading stops after it.
  for (const index of [scene.index, scene.index - 1]) {
    const word = lexemes[index];
    const meant = word?.kind === 'word' ? meantOf(word.text, scene.keywordsAt(index)) : undefined;
    if (!meant || meant === word.text) continue;
    const isCase = meant === word.text.toLowerCase();
    // A name is near enough to these, so what follows must look like a path or a column.
    const next = lexemes[index + 1]?.text ?? '';
    if (
      !isCase &&
      (meant === 'from' ? !/^".*\./.test(next) : meant === 'by' && (word.text.length < 2 || next[0] !== '"'))
    )
      continue;
    const advice =
      meant === 'descending' ? `For the highest first, write ${meant}.` : `Did you mean "${meant}"?`;
    const message = isCase
      ? `Write "${meant}" in lower case.`
      : `There is no place for ${shown(word)} here. ${advice}`;
    yield { at: word, message, repairs: [replacement(`Change to ${meant}`, word, meant)] };
  }
}

/** The word that comes before a column in a table's head. */
function columnWordOf(topic: string): string[] {
  return topic === 'capacities' ? ['per'] : ROW_RULES.get(topic) === 'GroupRow' ? ['by'] : [];
}

/** The keyword that a statement has lost: `Fair = dc`, `staff = a, b`, `dc is stable`. */
export function keywordLeftOut([first, second, third]: readonly Lexeme[]): string | undefined {
  if (!isName(first) || !third) return undefined;
  if (second.text === 'dominates' || (second.text === 'is' && startsProperty(third))) return 'check';
  if (second.text === 'where') return 'class';
  if (second.text !== '=') return undefined;
  if (isBuiltIn(third.text)) return isBuiltIn(first.text) ? 'check' : 'allocation';
  return 'class';
}

function startsProperty({ text }: Lexeme): boolean {
  return text === 'not' || findProperty(text.toLowerCase()) !== undefined;
}

export function isBuiltIn(word: string): boolean {
  return findMechanism(word) !== undefined || OPERATORS.some(({ name }) => name === word);
}

export function* missingKeyword(scene: Scene): Iterable<Finding> {
  const { found } = scene;
  if (!found) return;
  const isColumn = /^["\p{Lu}]/u.test(found.text);
  const likely = [
    ...(startsProperty(found) ? ['is'] : []),
    ...(PATH.test(found.text) ? ['from'] : isColumn ? ['where', ...columnWordOf(scene.excerpt.topic)] : []),
    ...(/^(ranks|scores)$/.test(found.text) ? ['as'] : []),
    ...['from', 'with', 'for'],
  ];
  for (const word of likely.filter((each) => scene.allows(each))) {
    const message = `The word ${word} is missing before ${shown(found)}.`;
    yield { message, repairs: [insertion(`Add ${word}`, found.start, `${word} `)] };
  }
}

/** `a, and b`, `= where`, `after from` and `= "file.csv"`. */
export function* extraWord(scene: Scene): Iterable<Finding> {
  const { found, previous, lexemes, index } = scene;
  const before = lexemes[index - 2];
  if (found && previous?.text === 'and' && before?.text === ',')
    yield {
      at: previous,
      message: 'A list has only commas between its names.',
      repairs: [replacement('Remove "and"', { start: previous.start, end: found.start }, '')],
    };
  if (previous?.text === 'where' && before?.text === '=')
    yield {
      at: before,
      message: 'There is no = before where.',
      repairs: [replacement('Remove "="', { start: before.start, end: previous.start }, '')],
    };
  if (found?.text === 'from' && previous?.text === 'after')
    yield { repairs: [replacement('Remove "from"', withSpaces(scene.text, found), ' ')] };
  if (found && /^[=:]$/.test(found.text) && PATH.test(lexemes[index + 1]?.text))
    yield {
      repairs: [replacement(`Change "${found.text}" to from`, withSpaces(scene.text, found), ' from ')],
    };
}

/** `ex ante fair`, `round robin`, and a name that has a hyphen elsewhere in the file. */
export function* missingHyphens(scene: Scene): Iterable<Finding> {
  const { text, previous } = scene;
  if (!previous) return;
  const isIn = (rule: string): boolean => scene.isIn(rule, scene.index - 1);
  for (const { name } of isIn('PropertyUse') ? PROPERTIES : isIn('Call') ? MECHANISMS : []) {
    const [written] =
      new RegExp(`^${name.replaceAll('-', '[ _-]+')}\\b`, 'i').exec(text.slice(previous.start)) ?? [];
    if (!written?.includes(' ')) continue;
    const span = { start: previous.start, end: previous.start + written.length };
    yield { message: `Write ${name} with hyphens.`, repairs: [replacement(`Change to ${name}`, span, name)] };
  }
  const { found, excerpt } = scene;
  const joined = `${previous.text}-${found?.text}`;
  if (found?.kind !== 'word' || !excerpt.file.includes(joined)) return;
  const span = { start: previous.start, end: found.end };
  yield {
    at: span,
    message: `Write ${joined} with its hyphen.`,
    repairs: [replacement(`Change to ${joined}`, span, joined)],
  };
}

/** `check dc != ps` */
export function* negatedComparison({ text, found, lexemes, excerpt }: Scene): Iterable<Finding> {
  const sign = found && excerpt.topic === 'check' && /^(!=|≠|<>|not *=)/.exec(text.slice(found.start))?.[0];
  if (!sign) return;
  const { end } = lexemes[0];
  const edits = [
    { start: end, end, text: ' not' },
    { start: found.start, end: found.start + sign.length, text: '=' },
  ];
  yield { repairs: [{ title: 'Write it with check not', edits }] };
}
