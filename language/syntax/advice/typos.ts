/** Typos, each recognised by a function of its own. */
import { closestWord } from '../../engine/text/closest-word.js';
import { quote } from '../../engine/names.js';
import { isName, runsOn } from '../lexemes.js';
import type { Lexeme } from '../lexemes.js';
import { replacement } from '../repairs.js';
import { INNER_WORDS, STATEMENT_WORDS } from '../vocabulary.js';
import { rowExample, shown } from './scene.js';
import type { Finding, Scene } from './scene.js';

export function unknownStatement({ rules, previous, found, lexemes }: Scene): Finding {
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
  if (INNER_WORDS.includes(found.text) && lexemes.length > 1)
    return {
      ...found,
      message: `A line cannot start with ${shown(found)}. Move this up, to the end of the line before.`,
    };
  const meant = closestWord(found.text, STATEMENT_WORDS);
  const advice = meant ? `Did you mean "${meant}"?` : `Start with one of: ${STATEMENT_WORDS.join(', ')}.`;
  const repairs = meant ? [replacement(`Change to ${meant}`, found, meant)] : [];
  return { ...found, message: `A statement cannot start with ${shown(found)}. ${advice}`, repairs };
}

export function unclosedText({ found }: Pick<Scene, 'found'>): Finding {
  if (found?.kind !== 'stray') return undefined;
  if (found.text.startsWith('/*'))
    return { ...found, end: found.start + 2, message: 'This comment is never closed. End it with */.' };
  if (found.text.startsWith('"'))
    return { ...found, message: 'This quote is never closed. End the name with " on the same line.' };
  if (found.text.length > 2) return { ...found, message: 'This name is far too long.' };
  if (/[“”„‘’']/.test(found.text))
    return { ...found, message: `Names go in straight double quotes ("), not in ${found.text}.` };
  return found.text === '#' ? { ...found, message: 'A comment starts with //, not with #.' } : undefined;
}

export function capitalKeyword({ found, previous }: Scene): Finding {
  const isKeyword = (lexeme?: Lexeme): boolean =>
    lexeme !== undefined && /[A-Z]/.test(lexeme.text) && INNER_WORDS.includes(lexeme.text.toLowerCase());
  // A keyword that could be a name is taken for one, and the parser stops after it.
  const word = isKeyword(found) ? found : isName(found) && isKeyword(previous) ? previous : undefined;
  if (!word) return undefined;
  const meant = word.text.toLowerCase();
  const repairs = [replacement(`Change to ${meant}`, word, meant)];
  return { ...word, message: `Write "${meant}" in lower case.`, repairs };
}

export function unquotedPath({ rules, lexemes, topic }: Scene): Finding {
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
export function runOnLine({ text, lexemes, found }: Scene): Finding {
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
export function rowsOnOneLine({ lexemes, found, rules }: Scene): Finding {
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

export function unclosedBracket({ lexemes, found, previous }: Scene): Finding {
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
export function unquotedName({ text, found, rules }: Scene): Finding {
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
  if (/^[-./%]+$/.test(name)) return undefined;
  if (/^[-\d./%]+$/.test(name) && (rules[0] === 'CountRow' || rules[0] === 'ShareRow')) return undefined;
  const message = `${name} is not a plain name. If it is a name, write it in double quotes: ${quote(name)}.`;
  return { start, end, message, repairs: [replacement('Put it in quotes', { start, end }, quote(name))] };
}

export function missingSign({ rules, lexemes, previous, found, topic }: Scene): Finding {
  const inRow = rules[0].endsWith('Row');
  if (inRow && !lexemes.some(({ text }) => text === ':')) {
    return {
      ...(found ?? previous!),
      message: `This row has no colon. A row looks like ${rowExample(topic)}.`,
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
