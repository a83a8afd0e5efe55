/** Guesses at a sign that is missing, mistyped or one too many. */
import { isName } from '../lexemes.js';
import type { Lexeme } from '../lexemes.js';
import { insertion, replacement } from '../repairs.js';
import type { Repair } from '../repairs.js';
import { quoting } from './names.js';
import { foreignNotation } from './notations.js';
import { rowExample, shown, stretchAround, withSpaces } from './scene.js';
import type { Finding, Scene } from './scene.js';

/** Each sign as it is spaced, and what is typed for it by mistake or from the habit of another notation. */
const LOOKALIKES: readonly (readonly [string, RegExp])[] = [
  [': ', /^(=|:+|:=|=>|->|[-–—.>：→])$/],
  [' > ', /^(<+|>+|[-=]+>|>=|[≥≽⪰≿≺→⇒»›＞.?–:-])$/],
  [' ~ ', /^(~+|[≈～`/|])$/],
  [', ', /^(,+|[.，、&+/~∼])$/],
  [' = ', /^(=+|:=?|=>|->|[-＝])$/],
  [', ', /^(!=|[:>=-])$/],
  ['..', /^(\.+|[…–])$/],
  [' != ', /^(≠|<>|=!)$/],
  [' <= ', /^(≤|=<)$/],
  [' >= ', /^(≥|=>)$/],
];

const SIGN_CHARACTER = /[^\p{L}\p{N}\s_"'{}()[\];]/u;

export function* finalPunctuation({ lexemes, index, text }: Scene): Iterable<Finding> {
  const last = lexemes.at(-1);
  if (!last || !/^(\.+|[!?…。])$/.test(last.text) || index < lexemes.length - 2) return;
  const at = stretchAround(text, last, /[.!?]/);
  const mark = text.slice(at.start, at.end);
  const repairs = [replacement(`Remove "${mark}"`, { ...at, start: withSpaces(text, at).start }, '')];
  yield { at, message: `A line does not end in "${mark}". A name that does goes in double quotes.`, repairs };
}

export function* missingColon(scene: Scene): Iterable<Finding> {
  const { lexemes, found, previous, excerpt } = scene;
  if (!scene.isRow || excerpt.rule === 'GroupRow' || scene.has(':')) return;
  const at = found ?? previous;
  const message = `This row has no colon. A row looks like ${rowExample(excerpt.topic)}.`;
  const gap = lexemes.findIndex(
    (next, index) => isName(lexemes[index - 1]) && (next.kind === 'decimal' || startsItem(next)),
  );
  if (gap > 0)
    yield {
      at,
      message,
      repairs: [insertion(`Put : after ${shown(lexemes[gap - 1])}`, lexemes[gap - 1].end, ':')],
    };
  const comma = lexemes.slice(0, scene.index).findLast(({ text }) => text === ',');
  if (comma && !/^[=.]$/.test(found?.text ?? ''))
    yield { at, message, repairs: [replacement('Change "," to ":"', comma, ':')] };
}

export function* lookalike(scene: Scene): Iterable<Finding> {
  const { text, lexemes } = scene;
  const near = scene.found ?? scene.previous;
  if (!near) return;
  const run = stretchAround(text, { start: near.start, end: near.start }, SIGN_CHARACTER);
  const typed = text.slice(run.start, run.end);
  const index = lexemes.findIndex(({ end }) => end > run.start);
  const span = withSpaces(text, run);
  const isInName = /^[./+|?–—-]$/.test(typed) && span.end - span.start === 1;
  for (const [spaced, mistyped] of isInName ? [] : LOOKALIKES) {
    const sign = spaced.trim();
    if (sign === ':' && typed === '>' && !scene.isRow) continue;
    if (sign === ',' && /^[!:>=-]/.test(typed) && !/^(Group|Names)Row$/.test(scene.excerpt.rule)) continue;
    if (sign === typed || !mistyped.test(typed) || !scene.allows(sign, index)) continue;
    const message = foreignNotation(scene) ?? `Write "${sign}" here, not "${typed}".`;
    yield { at: run, message, repairs: [replacement(`Change "${typed}" to "${sign}"`, span, spaced)] };
  }
}

/** Two names side by side. */
export function* missingLink(scene: Scene): Iterable<Finding> {
  const { previous, found, lexemes, index } = scene;
  if (!previous || !found || !(startsItem(found) || found.kind === 'decimal')) return;
  const gap = { start: previous.end, end: found.start };
  const put = (sign: string): Repair => replacement(`Put ${sign.trim()} between them`, gap, sign);
  const between = (what: string, ...repairs: Repair[]): Finding => ({
    message: `Put ${what} between ${shown(previous)} and ${shown(found)}. A name with a space in it goes in double quotes.`,
    repairs: isName(previous) && isName(found) ? [...repairs, ...quoting(scene)] : repairs,
  });
  const call = lexemes[lexemes.slice(0, index).findLastIndex(({ text }) => text === '(') - 1];
  if (!scene.isRow && scene.allows(':') && !/^(join|mix|divide)$/i.test(call?.text))
    yield { message: `A colon is missing after ${shown(previous)}.`, repairs: [put(': ')] };
  const isList = scene.excerpt.topic === 'class' && !scene.has('>');
  if (scene.allows('~') && scene.allows('>') && !isList)
    yield between('> (better) or ~ (tied)', put(' > '), put(' ~ '));
  if (scene.allows(',')) yield between('a comma', put(', '));
  if (scene.allows('=') && scene.excerpt.rule !== 'CountRow')
    yield { message: `An = is missing before ${shown(found)}.`, repairs: [put(' = ')] };
}

export function* extraSign({ text, found, previous }: Scene): Iterable<Finding> {
  for (const lexeme of [found, previous]) {
    const isDoubled = lexeme === found && found?.text === previous?.text;
    if (
      !lexeme ||
      !(isDoubled || lexeme.kind === 'sign' || (lexeme.kind === 'stray' && lexeme.text.length <= 2))
    )
      continue;
    const span = withSpaces(text, lexeme);
    const isBetween = span.start > 0 && span.end < text.length && !/[,:)\r\n]/.test(text[span.end]);
    const isInvisible = /\p{C}/u.test(lexeme.text);
    const title = `Remove ${shown(lexeme)}`;
    yield {
      repairs: [
        isInvisible ? replacement(title, lexeme, '') : replacement(title, span, isBetween ? ' ' : ''),
      ],
    };
  }
}

/** A comment as LaTeX or SQL would start it, or with one slash. */
export function* foreignComment({ text, found, previous }: Scene): Iterable<Finding> {
  for (const lexeme of [found, previous]) {
    const mark = lexeme && /^(?:%+|--+|\/|\\\\|#+)(?= *\p{L})/u.exec(text.slice(lexeme.start))?.[0];
    // A lone slash or # between two names is more likely a tie, or part of a name.
    if (
      !mark ||
      (/^[/#]$/.test(mark) && lexeme.start > 0 && !/^. *\p{L}+ +\p{L}/u.test(text.slice(lexeme.start)))
    )
      continue;
    const at = { start: lexeme.start, end: lexeme.start + mark.length };
    yield {
      at,
      message: `A comment starts with //, not with ${mark}.`,
      repairs: [replacement('Change to //', at, '//')],
    };
  }
}

function startsItem(lexeme: Lexeme): boolean {
  return isName(lexeme) || lexeme.text === '{';
}
