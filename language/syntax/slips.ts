import { closestWord } from '../engine/closest-word.js';
import { quote } from '../engine/names.js';
import { STATEMENT_WORDS, isName, lexemesOf, runsOn, significant } from './lexemes.js';
import type { Lexeme, Span } from './lexemes.js';

export interface Edit extends Span {
  readonly text: string;
}

export interface Repair {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** A syntax error. */
export interface Slip extends Span {
  readonly code: string;
  readonly message: string;
  readonly repairs?: readonly Repair[];
}

/** Where the parser stopped in one statement or row. */
export interface Stop {
  readonly text: string;
  /** Where `text` starts in the file. */
  readonly offset: number;
  /** The offset in `text` of what did not fit; NaN at its end. */
  readonly at: number;
  /** The rules being read, outermost first. */
  readonly rules: readonly string[];
  /** The statement's first word. */
  readonly topic: string;
}

interface Scene extends Stop {
  readonly lexemes: readonly Lexeme[];
  readonly found?: Lexeme;
  readonly previous?: Lexeme;
}

type Finding = Omit<Slip, 'code'> | undefined;

const ROW_EXAMPLES = new Map([
  ['preferences', '1: a > b ~ c'],
  ['priorities', 'a: 1 > 2 ~ 3'],
  ['capacities', 'a: 30'],
  ['quotas', 'a, b: 3'],
  ['demands', '1: 3'],
  ['owners', '1: a'],
  ['allocation', '1: a = 1/2, b = 1/2'],
]);

const STATEMENT_EXAMPLES = new Map([
  ['agents', 'agents 1, 2, 3 or agents from "people.csv"'],
  ['objects', 'objects a, b, c or objects from "rooms.csv"'],
  ['class', 'class staff = 1, 2 or class local where "Zone" = "North"'],
  ['allocation', 'allocation Fair = dc or allocation Today { 1: a }'],
  ['check', 'check dc is ex-ante-fair or check dc = ps'],
  ['expression', 'dc or ttc(order: 3 > 1 > 2)'],
]);

/** Says what is wrong in a user's words: the likely slip where there is one, else what would be right. */
export function describeSlip(stop: Stop): Slip {
  const lexemes = [...significant(lexemesOf(stop.text))];
  const index = Number.isNaN(stop.at) ? lexemes.length : lexemes.findIndex(({ start }) => start === stop.at);
  const scene: Scene = { ...stop, lexemes, found: lexemes[index], previous: lexemes[index - 1] };
  const finding =
    unknownStatement(scene) ??
    unquotedPath(scene) ??
    unclosedText(scene) ??
    runOnLine(scene) ??
    unquotedName(scene) ??
    missingSign(scene) ??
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

export function replacement(title: string, { start, end }: Span, text: string): Repair {
  return { title, edits: [{ start, end, text }] };
}

function shown({ kind, text }: Lexeme): string {
  if (kind === 'end' && text !== ';') return 'the end of the line';
  if (kind === 'stray' && /\p{C}/u.test(text))
    return `the character U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return kind === 'quoted' ? short : `"${short}"`;
}

function unknownStatement({ rules, previous, found, lexemes }: Scene): Finding {
  if (rules[0] !== 'Statement' || previous || !found || found.text.startsWith('/*')) return undefined;
  if (found.text === '}') return { ...found, message: 'This } closes nothing. Remove it.' };
  if (lexemes[1]?.text === ':') {
    return {
      ...found,
      message: 'This row is outside any block. Rows go between { and }, as in preferences { 1: a > b }.',
    };
  }
  const meant = closestWord(found.text, STATEMENT_WORDS);
  const advice = meant ? `Did you mean "${meant}"?` : `Start with one of: ${STATEMENT_WORDS.join(', ')}.`;
  const repairs = meant ? [replacement(`Change to ${meant}`, found, meant)] : [];
  return { ...found, message: `A statement cannot start with ${shown(found)}. ${advice}`, repairs };
}

function unclosedText({ found }: Scene): Finding {
  if (found?.kind !== 'stray') return undefined;
  if (found.text.startsWith('/*'))
    return { ...found, end: found.start + 2, message: 'This comment is never closed. End it with */.' };
  if (found.text.startsWith('"'))
    return { ...found, message: 'This quote is never closed. End the name with " on the same line.' };
  if (/[“”„‘’']/.test(found.text))
    return { ...found, message: `Names go in straight double quotes ("), not in ${found.text}.` };
  return found.text === '#' ? { ...found, message: 'A comment starts with //, not with #.' } : undefined;
}

function unquotedPath({ rules, lexemes, found }: Scene): Finding {
  const from = lexemes.findIndex(({ text }) => text === 'from');
  if (rules[0] !== 'Statement' || from < 0 || from > 2 || found?.kind === 'stray') return undefined;
  if (lexemes[from + 1]?.kind === 'quoted') return undefined;
  return {
    ...(lexemes[from + 1] ?? lexemes[from]),
    message: 'After from, write the path of a file in double quotes, as in from "choices.csv".',
  };
}

/** A line that ends in `>` or `,` by mistake swallows the next one. */
function runOnLine({ text, lexemes, found }: Scene): Finding {
  const at = found ? lexemes.indexOf(found) : -1;
  if (at < 2) return undefined;
  const [sign, first] = [lexemes[at - 2], lexemes[at - 1]];
  const startsAnother = found!.text === ':' || STATEMENT_WORDS.includes(first.text);
  if (!startsAnother || !runsOn(sign) || !/[\r\n]/.test(text.slice(sign.end, first.start))) return undefined;
  const message = `This line ends in ${shown(sign)}, so it runs on into the next. Finish it, or remove the ${shown(sign)}.`;
  return { ...sign, message, repairs: [replacement(`Remove ${shown(sign)}`, sign, '')] };
}

/** An address, a decimal or the like where a name should be. */
function unquotedName({ text, found, rules }: Scene): Finding {
  if (!found || rules.includes('Numeral') || (found.kind === 'sign' && !'./-%'.includes(found.text)))
    return undefined;
  if (found.kind === 'end' || found.kind === 'quoted') return undefined;
  const inName = (character?: string): boolean =>
    character !== undefined && /[^\s,:;>≻~∼&={}()"]/.test(character);
  let { start, end } = found;
  while (inName(text[start - 1]) && found.start - start < 200) start--;
  while (inName(text[end]) && end - found.end < 200) end++;
  const name = text.slice(start, end);
  if ((name === found.text && found.kind !== 'decimal') || /\p{C}/u.test(name)) return undefined;
  if (/^[-\d./%]+$/.test(name) && (rules[0] === 'CountRow' || rules[0] === 'ShareRow')) return undefined;
  const message = `${name} is not a plain name. If it is a name, write it in double quotes: ${quote(name)}.`;
  return { start, end, message, repairs: [replacement('Put it in quotes', { start, end }, quote(name))] };
}

function missingSign({ rules, lexemes, previous, found, topic }: Scene): Finding {
  const inRow = rules[0].endsWith('Row');
  if (inRow && !lexemes.some(({ text }) => text === ':')) {
    return {
      ...(found ?? previous!),
      message: `This row has no colon. A row looks like ${ROW_EXAMPLES.get(topic)}.`,
    };
  }
  if (!previous || !found || !isName(previous) || !isName(found)) return undefined;
  const inRanking =
    rules[0] === 'RankingRow' && lexemes.findIndex(({ text }) => text === ':') < lexemes.indexOf(found);
  if (!inRanking && (previous === lexemes[0] || (topic !== 'agents' && topic !== 'objects')) && !inRow)
    return undefined;
  if (rules[0] === 'CountRow' && /^\d/.test(previous.text)) return undefined;
  const gap = { start: previous.end, end: found.start };
  const signs = inRanking ? [' > ', ' ~ '] : [', '];
  const between = inRanking ? '> (better) or ~ (tied)' : 'a comma';
  return {
    ...found,
    message: `Put ${between} between ${shown(previous)} and ${shown(found)}. A name with a space in it goes in double quotes.`,
    repairs: signs.map((sign) => replacement(`Put ${sign.trim()} between them`, gap, sign)),
  };
}

function misfit({ rules, previous, found, topic }: Scene): NonNullable<Finding> {
  const row = ROW_EXAMPLES.get(topic);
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
