/** Guesses at a name or a path whose double quotes are missing or wrong. */
import { quote } from '../../engine/names.js';
import type { Span } from '../lexemes.js';
import { insertion, replacement } from '../repairs.js';
import type { Repair } from '../repairs.js';
import { stretchAround } from './scene.js';
import type { Finding, Scene } from './scene.js';

/** How much of the file, on each side, is searched for other uses of a word. */
const NEIGHBOURHOOD = 20_000;
const IN_NAME = /[^\s,:;>≻~∼&={}()"]/;

export function* curlyQuotes({ text, found }: Scene): Iterable<Finding> {
  if (found?.kind !== 'stray') return;
  const quoted = /^(?:[“”„«]([^"“”\r\n]*?)["“”»]|"([^"“”\r\n]*)[“”]|[‘’'`](.*?)[‘’'`](?!\p{L}))/u.exec(
    text.slice(found.start),
  );
  if (!quoted) return;
  const span = { start: found.start, end: found.start + quoted[0].length };
  const mark = quoted[2] === undefined ? found.text : quoted[0].at(-1);
  const repairs = [
    replacement('Use straight double quotes', span, quote(quoted[1] ?? quoted[2] ?? quoted[3])),
  ];
  yield { message: `Names go in straight double quotes ("), not in ${mark}.`, repairs };
}

export function* unquotedPath({ text, lexemes, index, excerpt }: Scene): Iterable<Finding> {
  const at = excerpt.topic === 'after' ? 0 : lexemes.findIndex((lexeme) => lexeme.text === 'from');
  const first = lexemes[at + 1];
  if (excerpt.rule !== 'Statement' || at < 0 || at + 1 !== index || !first) return;
  const [written, path] =
    /^"?([^"\r\n]*?\.\w+)"?(?=\s*(?:$|[({]|\/\/)|\s+(?:as|per)\s)/m.exec(text.slice(first.start)) ?? [];
  if (!written || !text.startsWith(written, first.start)) return;
  yield {
    message: `Write the path of a file in double quotes, as in ${lexemes[at].text} ${quote(path)}.`,
    repairs: [
      replacement('Put it in quotes', { start: first.start, end: first.start + written.length }, quote(path)),
    ],
  };
}

/** A line with an odd number of double quotes. The other may be missing at either end of any name in it. */
export function* missingQuote({ text, lexemes }: Scene): Iterable<Finding> {
  const odd = lexemes.find((lexeme) => lexeme.kind === 'stray' && lexeme.text.startsWith('"'));
  if (!odd) return;
  const { start, end } = stretchAround(text, odd, /[^\r\n]/);
  const line = text.slice(start, end);
  const opened =
    /(?<![^\s,:>~&={(.])"[^"]*?(?=\s*(?:[,:;>~&=(){}]|\/\/|$)|\s+(?:as|by|per|descending)\b)(?![^"]*\S"(?![\p{L}\p{N}]))/gu;
  for (const { index, 0: name } of line.matchAll(opened)) {
    if (!/^"[^\s,:>~&=]/.test(name)) continue;
    const message = 'This quote is never closed. End the name with " on the same line.';
    const at = { start: start + index, end: start + index + name.length };
    yield { at, message, repairs: [insertion('Close the quote', at.end, '"')] };
  }
  const closed =
    /(?<=(?:^|[,:;>~&={(]|\b(?:agents|objects|where|by|per|for) |this\.)\s*)(?!(?:agents|objects|class|check|this)\b|.* by )[^\s,:;>~&={}()"][^,:;>~&={}()"]*(?<!\s)"/g;
  for (const { index, 0: name } of line.matchAll(closed)) {
    const at = { start: start + index, end: start + index + name.length };
    yield {
      at,
      message: 'This name has no opening quote.',
      repairs: [insertion('Open the quote', at.start, '"')],
    };
  }
}

/** An address, a decimal or the like where a name should be. */
export function* unquotedName(scene: Scene): Iterable<Finding> {
  const { text, found } = scene;
  if (
    !found ||
    !IN_NAME.test(found.text[0]) ||
    (found.kind !== 'decimal' && found.text.length > 2 && found.kind !== 'word')
  )
    return;
  const at = stretchAround(text, found, IN_NAME);
  const name = text.slice(at.start, at.end);
  if ((name === found.text && found.kind !== 'decimal') || /\p{C}/u.test(name) || !/[\p{L}\p{N}]/u.test(name))
    return;
  if (/^[-\d./%]+$/.test(name) && scene.excerpt.rule === 'ShareRow') return;
  const message = `${name} is not a plain name. If it is a name, write it in double quotes: ${quote(name)}.`;
  yield { at, message, repairs: [replacement('Put it in quotes', at, quote(name))] };
}

/** `Blue Room`, where the rest of the file suggests that this is one name and not two. */
export function* nameWithSpaces(scene: Scene): Iterable<Finding> {
  const at = phraseAt(scene);
  if (!at) return;
  const phrase = scene.text.slice(at.start, at.end);
  const { file, offset } = scene.excerpt;
  const nearby = file.slice(Math.max(0, offset - NEIGHBOURHOOD), offset + NEIGHBOURHOOD);
  const items = nearby.split(/[\r\n,:;>≻~∼&={}()]|\/\/.*|\b(?:agents|objects)\b/).map((item) => item.trim());
  const words = phrase.split(/\s+/);
  const isColumn = scene.isIn('Condition', scene.index - 1);
  const isDefined = scene.allows('=') && scene.index === 2 && !scene.isRow && /^\p{Ll}/u.test(words[1]);
  const isOne =
    nearby.includes(quote(phrase)) ||
    isColumn ||
    isDefined ||
    (!words.some((word) => items.includes(word)) &&
      (/^\p{Lu}/u.test(phrase) || items.filter((item) => item === phrase).length > 1) &&
      words.every((word) => /[\p{L}\p{N}]/u.test(word)));
  if (!isOne) return;
  const message = `A name with a space in it goes in double quotes: ${quote(phrase)}.`;
  yield { at: isColumn ? scene.found : at, message, repairs: quoting(scene) };
}

/** The repair that makes one name of the words around the fault. */
export function quoting(scene: Scene): Repair[] {
  const at = phraseAt(scene);
  return at ? [replacement('Put it in quotes', at, quote(scene.text.slice(at.start, at.end)))] : [];
}

function phraseAt(scene: Scene): Span | undefined {
  const { lexemes, index, text } = scene;
  const isPart = (at: number): boolean => {
    const lexeme = lexemes[at];
    const isKeyword = at < index && scene.allows(lexeme?.text, at) && lexeme.kind === 'word';
    return (
      lexeme !== undefined &&
      lexeme.kind !== 'end' &&
      !isKeyword &&
      /^[^,:;<>≻~∼&={}()"!]+$/.test(lexeme.text) &&
      lexeme.text !== 'by'
    );
  };
  if (!isPart(index) || !isPart(index - 1)) return undefined;
  let [first, last] = [index - 1, index];
  while (isPart(first - 1) && lexemes[first - 2]?.text !== 'this') first--;
  while (isPart(last + 1) && lexemes[last + 1].text !== 'descending') last++;
  const span = { start: lexemes[first].start, end: lexemes[last].end };
  return /^[^\r\n]* [^\r\n]*$/.test(text.slice(span.start, span.end)) ? span : undefined;
}
