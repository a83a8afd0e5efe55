/** Guesses at a brace or a line break that cut a statement in the wrong place. They see all of it, and what it left adrift. */
import type { Lexeme, Span } from '../lexemes.js';
import { insertion, replacement } from '../repairs.js';
import type { Edit, Repair } from '../repairs.js';
import { ROW_RULES } from '../vocabulary.js';
import { mendingGuess } from './guessing.js';
import { statementMeant } from './keywords.js';
import { missingQuote } from './names.js';
import { Scene, stretchAround, withSpaces } from './scene.js';
import type { Finding } from './scene.js';

/** A longer statement is not looked over again. */
const LONGEST = 100_000;
/** How many lexemes before the fault a brace may be missing. */
const FARTHEST = 60;

/** The repair that makes one statement of a stretch of the file, if there is one. */
export function blockRepair(file: string, { start, end }: Span, topic: string): Repair | undefined {
  if (end - start > LONGEST) return undefined;
  // A } that is added goes after the comment on the last line.
  const comment = /^[ \t]*\/\/.*/.exec(file.slice(end, end + 1000))?.[0] ?? '';
  const scene = new Scene({
    text: file.slice(start, end) + comment,
    rule: 'Statement',
    topic,
    file,
    offset: start,
  });
  const guesses = [
    missingQuote,
    extraBrace,
    missingOpening,
    missingClosing,
    earlyClosing,
    brokenLine,
    missingKeyword,
  ];
  return (respelledHeading(scene) ?? mendingGuess(scene, guesses))?.repairs![0];
}

/** `Preferences:` above rows that have no braces. */
function respelledHeading(scene: Scene): Finding | undefined {
  const [first, colon, next] = scene.lexemes;
  const meant =
    scene.index === 0 && colon?.text === ':' && next?.kind === 'end' && statementMeant(first.text);
  if (!meant) return undefined;
  const edits = [{ start: first.start, end: colon.end, text: `${meant} {` }, closing(scene)];
  const repair = { title: `Change to ${meant} { … }`, edits };
  return scene.after(repair).isWhole ? { repairs: [repair] } : undefined;
}

function* missingOpening(scene: Scene): Iterable<Finding> {
  const { lexemes, text } = scene;
  if (!scene.has(':') && !ROW_RULES.has(scene.excerpt.topic)) return;
  const lastWith = lexemes.slice(0, scene.index).findLastIndex((lexeme) => lexeme.text === 'with');
  const places = placesFor(scene, '{').filter(
    (at) => at > lastWith && lexemes[at] && !/^[{,]$/.test(lexemes[at - 1].text),
  );
  // A block opens as early as it can, and a tie as late.
  const ties = places.filter((at) => scene.isIn('Ranking', at));
  for (const at of [...ties, ...places.filter((each) => !ties.includes(each)).reverse()]) {
    const [previous, next] = [lexemes[at - 1], lexemes[at]];
    if (ties.includes(at)) {
      yield { repairs: [insertion('Add {', next.start, '{')] };
      continue;
    }
    const stands = /^[:=([]$/.test(next.text);
    const opening = { start: previous.end, end: stands ? next.end : previous.end, text: ' {' };
    if (next.text === '{' || text[opening.end] === '{' || (stands && lexemes[at + 1]?.text === '{')) continue;
    yield { repairs: [{ title: stands ? `Change "${next.text}" to {` : 'Add {', edits: [opening] }] };
    yield { repairs: [{ title: 'Put the rows between { and }', edits: [opening, closing(scene)] }] };
  }
}

function* missingClosing(scene: Scene): Iterable<Finding> {
  const { lexemes, text, index } = scene;
  const last = lexemes.length - 1;
  const tookBlocksBrace =
    lexemes[last].text === '}' && index > last && scene.isIn('Item', last) && scene.allows(',', last);
  if (tookBlocksBrace && /[\r\n]/.test(text.slice(lexemes[last - 1].end, lexemes[last].start)))
    yield { repairs: [insertion('Add }', lexemes[last - 1].end, '}')] };
  yield { repairs: [{ title: 'Add }', edits: [closing(scene)] }] };
  for (const at of placesFor(scene, '}')) {
    const isTie = !scene.allows(';', at) && scene.isIn('Item', at) && !scene.allows('>', at);
    yield { repairs: [insertion('Add }', lexemes[at - 1].end, isTie ? '}' : ' }')] };
  }
}

/** Rows that were added below the `}`. */
function* earlyClosing(scene: Scene): Iterable<Finding> {
  const { previous, text } = scene;
  if (previous?.text !== '}' || scene.found?.kind !== 'end') return;
  const removal = { ...lineOrLexeme(text, previous), text: '' };
  yield { repairs: [{ title: 'Remove the } above', edits: [removal] }] };
  yield { repairs: [{ title: 'Move the } below this row', edits: [removal, closing(scene)] }] };
}

function* extraBrace(scene: Scene): Iterable<Finding> {
  const { found, previous } = scene;
  // A } that follows a row is not one too many, but lacks its {.
  const isExtra = found?.text === '}' ? previous?.text === '}' : /^[{.,]$/.test(found?.text ?? '');
  const extra = isExtra ? found : previous?.text === '{' ? previous : undefined;
  if (extra) yield { repairs: [replacement(`Remove "${extra.text}"`, lineOrLexeme(scene.text, extra), '')] };
}

/** A line break or a `;` in the middle of a row or a statement. */
function* brokenLine(scene: Scene): Iterable<Finding> {
  const { lexemes, index, text } = scene;
  const ends = [index, index - 1, index - 2].filter((each) => lexemes[each]?.kind === 'end');
  const at = ends.find((each) => lexemes[each].text === ';') ?? ends[0];
  if (!at) return;
  const [before, end, next] = lexemes.slice(at - 1, at + 2);
  const gap = { start: before.end, end: next.start };
  if (end.text === ';') {
    for (const sign of [': ', ' > ', ', '].filter((each) => scene.allows(each.trim(), at)))
      yield { repairs: [replacement(`Change ";" to "${sign.trim()}"`, gap, sign)] };
    return;
  }
  if (at === 1 && !scene.has(':')) {
    const names = lexemes.slice(2).filter(({ kind, text }) => kind !== 'end' && text !== ',');
    const list = ` ${names.map((name) => name.text).join(', ')}`;
    if (!text.includes('//'))
      yield {
        repairs: [replacement('Put the names on one line', { start: before.end, end: text.length }, list)],
      };
  }
  if (text.slice(gap.start, gap.end).trim() === '')
    yield { repairs: [replacement('Join the lines', gap, ' ')] };
  for (const sign of [' >', ','].filter((each) => scene.allows(each.trim(), at)))
    yield { repairs: [insertion(`End the line above with "${sign.trim()}"`, before.end, sign)] };
}

/** Rankings with no table around them. */
function* missingKeyword(scene: Scene): Iterable<Finding> {
  const { index, found, excerpt } = scene;
  if (index > 0 || !scene.has('>')) return;
  const word = /\bpreferences\b/.test(excerpt.file.slice(0, LONGEST)) ? 'priorities' : 'preferences';
  const title = `Make these the ${word}`;
  if (found!.text === '{') return yield { repairs: [insertion(title, 0, `${word} `)] };
  const opening = { start: 0, end: 0, text: `${word} {${lineEndOf(excerpt.file)}` };
  yield { repairs: [{ title, edits: [opening] }] };
  yield { repairs: [{ title, edits: [opening, closing(scene)] }] };
}

/** Where the grammar would take a sign, from the fault backwards. */
function placesFor(scene: Scene, sign: string): number[] {
  const all = Array.from({ length: Math.min(scene.index, FARTHEST) }, (_, back) => scene.index - back);
  return all.filter((at) => scene.allows(sign, at));
}

/** The `}` at the end, which takes the place of another bracket if one is there. */
function closing({ lexemes, text, excerpt }: Scene): Edit {
  const last = lexemes.at(-1)!;
  const opened = lexemes.filter((lexeme) => lexeme.text === '(').length;
  const closed = lexemes.filter((lexeme) => lexeme.text === ')').length;
  const isBracket =
    last.text === ']' ||
    (last.text === ')' && (closed > opened || lexemes.slice(1, 3).some((lexeme) => lexeme.text === '(')));
  if (isBracket) return { start: last.start, end: last.end, text: '}' };
  if (!/[\r\n]/.test(text)) return { start: last.end, end: last.end, text: ' }' };
  return { start: text.length, end: text.length, text: `${lineEndOf(excerpt.file)}}` };
}

function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** A lexeme with the spaces before it, and with its line if it has that to itself. */
function lineOrLexeme(text: string, lexeme: Lexeme): Span {
  const { start, end } = withSpaces(text, lexeme);
  const isAlone = /[\r\n]/.test(text[start - 1]) && /^[\r\n]?$/.test(text.slice(end, end + 1));
  return { start: isAlone ? stretchAround(text, lexeme, /\s/).start : start, end: lexeme.end };
}
