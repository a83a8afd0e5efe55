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

export function isSlip<Other extends object>(result: Other | Slip): result is Slip {
  return 'message' in result;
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

const INNER_KEYWORDS = 'from as where by descending with is not for dominates'.split(' ');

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
    unclosedText(scene) ??
    unknownStatement(scene) ??
    capitalKeyword(scene) ??
    unquotedPath(scene) ??
    runOnLine(scene) ??
    rowsOnOneLine(scene) ??
    foreignSign(scene) ??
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
export function describeLongSlip(
  rule: string,
  topic: string,
  reader: { next?: Lexeme; previous?: Lexeme },
): Slip {
  const scene = { rules: [rule], topic, found: reader.next, previous: reader.previous };
  const { start, end, message } = unclosedText(scene) ?? misfit(scene);
  return { start, end, code: 'syntax', message };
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
  if (rules[0] !== 'Statement' || previous || !found) return undefined;
  if (found.text === '}') return { ...found, message: 'This } closes nothing. Remove it.' };
  const after = lexemes.find(
    ({ text }, index) => index > 0 && index % 2 === 1 && text !== ',' && text !== '..',
  );
  if (after?.text === ':' && !STATEMENT_WORDS.includes(found.text.toLowerCase())) {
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

function unclosedText({ found }: Pick<Scene, 'found'>): Finding {
  if (found?.kind !== 'stray') return undefined;
  if (found.text.startsWith('/*'))
    return { ...found, end: found.start + 2, message: 'This comment is never closed. End it with */.' };
  if (found.text.startsWith('"'))
    return { ...found, message: 'This quote is never closed. End the name with " on the same line.' };
  if (/[“”„‘’']/.test(found.text))
    return { ...found, message: `Names go in straight double quotes ("), not in ${found.text}.` };
  return found.text === '#' ? { ...found, message: 'A comment starts with //, not with #.' } : undefined;
}

function capitalKeyword({ found, previous }: Scene): Finding {
  const isKeyword = (lexeme?: Lexeme): boolean =>
    lexeme !== undefined && /[A-Z]/.test(lexeme.text) && INNER_KEYWORDS.includes(lexeme.text.toLowerCase());
  // A keyword that could be a name is taken for one, and the parser stops after it.
  const word = isKeyword(found) ? found : isName(found) && isKeyword(previous) ? previous : undefined;
  if (!word) return undefined;
  const meant = word.text.toLowerCase();
  const repairs = [replacement(`Change to ${meant}`, word, meant)];
  return { ...word, message: `Write ${meant} in lower case.`, repairs };
}

function unquotedPath({ rules, lexemes, topic }: Scene): Finding {
  const from = topic === 'allocation' ? 2 : 1;
  if (rules[0] !== 'Statement' || topic === 'class' || topic === 'check') return undefined;
  if (lexemes[from]?.text !== 'from' || lexemes[from + 1]?.text === ',') return undefined;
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
  // After a count, the comma itself does not fit.
  const stop = found!.text === ',' && lexemes[at + 2]?.text === ':' ? at + 2 : at;
  const [sign, first] = [lexemes[stop - 2], lexemes[stop - 1]];
  const startsAnother = lexemes[stop].text === ':' || STATEMENT_WORDS.includes(first.text);
  if (!startsAnother || !runsOn(sign) || !/[\r\n]/.test(text.slice(sign.end, first.start))) return undefined;
  const message = `This line ends in ${shown(sign)}, so it runs on into the next. Finish it, or remove the ${shown(sign)}.`;
  return { ...sign, message, repairs: [replacement(`Remove ${shown(sign)}`, sign, '')] };
}

/** `a: 2, b: 3`, or the same without the comma. */
function rowsOnOneLine({ lexemes, found, rules }: Scene): Finding {
  const at = found ? lexemes.indexOf(found) : -1;
  const colon = [at, at + 1, at + 2].find((index) => lexemes[index]?.text === ':');
  if (!rules.some((rule) => rule.endsWith('Row')) || at < 0 || colon === undefined) return undefined;
  const first = lexemes.findIndex(({ text }) => text === ':');
  const [before, key] = [lexemes[colon - 2], lexemes[colon - 1]];
  if (first >= colon - 2 || !isName(key) || (runsOn(before) && before.text !== ',')) return undefined;
  const gap = before.text === ',' ? before : { start: before.end, end: before.end };
  return {
    ...(before.text === ',' ? before : key),
    message: `A new row starts at ${shown(key)}. Put it on a line of its own, or put ; before it.`,
    repairs: [replacement('Put ; between the rows', gap, ';')],
  };
}

/** What other notations write. */
function foreignSign({ text, rules, lexemes, previous, found, topic }: Scene): Finding {
  if (!found || !previous) return undefined;
  const inRow = rules.some((rule) => rule.endsWith('Row'));
  const inRanking = rules.includes('RankingRow') && lexemes.some((each) => each.text === ':');
  const say = (message: string): Finding => ({ ...found, message });
  if (found.text === '=' && previous.text === '=' && !inRow) return say('Write = once.');
  if (topic === 'check' && !inRow && /^(!=|≠)$/.test(found.text))
    return say('To say that two allocations differ, write check not X = Y.');
  if (topic === 'class' && /^[≠≤≥]$/.test(found.text)) return say('Write != for ≠, <= for ≤ and >= for ≥.');
  if (inRanking && /^(<|<=|>=|[≺≽⪰≿≥≤→])$/.test(found.text))
    return say(`A ranking runs from best to worst. Write > for better, or ~ for tied, not ${found.text}.`);
  if (previous.text === '..' && (found.kind === 'quoted' || found.text.startsWith('.')))
    return say('A range is two unquoted names with two dots between them, as in s1..s20.');
  if (rules[0] === 'CountRow' && /^\d+$/.test(previous.text) && /^[, ]\d{3}\b/.test(text.slice(previous.end)))
    return say('Write a number without commas or spaces, as in 1200.');
  const afterIs = topic === 'check' && rules.length === 1 && lexemes.some((each) => each.text === 'is');
  return afterIs && isName(found)
    ? say('Properties have hyphens inside them and commas between them, as in is ex-ante-fair, not stable.')
    : undefined;
}

function unclosedBracket({ lexemes, found, previous }: Scene): Finding {
  if (!previous || runsOn(previous) || previous.text === ':') return undefined;
  const open: string[] = [];
  for (const { text } of lexemes) {
    if (text === '(' || text === '{') open.push(text === '(' ? ')' : '}');
    else if (text === open.at(-1)) open.pop();
  }
  const sign = open.at(-1);
  if (!sign || (found && !isName(found) && found.text !== '=' && found.text !== '>')) return undefined;
  const repairs = [replacement(`Add ${sign}`, { start: previous.end, end: previous.end }, sign)];
  return { ...previous, message: `A ${sign} is missing after ${shown(previous)}.`, repairs };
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
  const inClass = topic === 'class' && lexemes[2]?.text === '=' && lexemes.indexOf(found) > 3;
  const before = lexemes.slice(0, lexemes.indexOf(found));
  const inTie = before.findLast(({ text }) => text === '{' || text === '}')?.text === '{';
  const inRanking = rules[0] === 'RankingRow' && !inTie && before.some(({ text }) => text === ':');
  const inList = (topic === 'agents' || topic === 'objects') && !rules.includes('Source');
  if (!inRow && !inClass && (!inList || previous === lexemes[0] || lexemes[1].text === 'from'))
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

function misfit({
  rules,
  previous,
  found,
  topic,
}: Pick<Scene, 'rules' | 'previous' | 'found' | 'topic'>): NonNullable<Finding> {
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
