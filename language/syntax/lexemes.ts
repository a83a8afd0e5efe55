import { AllocTerminals } from './generated/ast.js';
import { LINKS } from './vocabulary.js';

/** A stretch of the text, in UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Lexeme extends Span {
  /** `end` is a line end or `;`. `stray` is what the language has no use for. */
  readonly kind: 'word' | 'quoted' | 'decimal' | 'sign' | 'end' | 'comment' | 'stray';
  readonly text: string;
}

const sticky = (pattern: RegExp): RegExp => new RegExp(pattern.source, `${pattern.flags}y`);
const SPACE = sticky(AllocTerminals.SPACE);
const DECIMAL = sticky(AllocTerminals.DECIMAL);
const PATTERNS: readonly (readonly [Lexeme['kind'], RegExp])[] = [
  ['word', sticky(AllocTerminals.WORD)],
  ['sign', /[!<>]=|\.\.|[{}():,>≻~∼&=<%.-]|\/(?![/*])/y],
  ['end', sticky(AllocTerminals.END)],
  ['quoted', sticky(AllocTerminals.QUOTED)],
  ['comment', sticky(AllocTerminals.COMMENT)],
  // Not Alloc's, and an error, but plainly meant as one. After a sign that a name follows, it is part of the name.
  ['comment', /(?:(?<![^\s{};])(?<![:>~,&] {0,9})#(?!\d)|(?<!\S)#+(?!\S))[^\r\n]*/y],
  // A quote that is never closed takes its line with it, and such a comment the rest of the file.
  ['stray', /"[^\r\n]*|\/\*[\s\S]*|[\ud800-\udbff][\udc00-\udfff]|[\s\S]/y],
];

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The signs that no longer lexeme starts with. Most of a large file's lexemes are these, and words. */
const LONE_SIGNS = '{}():,~&=%';

/** Everything in the text but its spaces. `from` and `to` must fall between lexemes. */
export function* lexemesOf(text: string, from = 0, to = text.length): Generator<Lexeme> {
  let start = endOfMatch(SPACE, text, from);
  while (start < to) {
    const first = text[start];
    const isLone = LONE_SIGNS.includes(first) || (first === '>' && text[start + 1] !== '=');
    let kind: Lexeme['kind'] = isLone ? 'sign' : 'decimal';
    let end = isLone ? start + 1 : first > '9' ? start : endOfMatch(DECIMAL, text, start);
    for (let index = 0; end === start; index++) {
      try {
        kind = PATTERNS[index][0];
        end = endOfMatch(PATTERNS[index][1], text, start);
      } catch {
        // A name of millions of letters overflows the matcher's stack.
        [kind, end] = ['stray', endOfMatch(/[^\r\n]*/y, text, start)];
      }
    }
    yield { kind, text: text.slice(start, end), start, end };
    start = end;
    while (text[start] === ' ') start++;
    if (!(text[start] > ' ' && text[start] <= '~')) start = endOfMatch(SPACE, text, start);
  }
}

const CONTINUED_AFTER = new Set([...LINKS, '(', '{']);
const CONTINUED_BEFORE = new Set([...LINKS, ')', '}']);

/** Whether a line that ends in this lexeme runs on. */
export function runsOn(lexeme: Lexeme): boolean {
  return CONTINUED_AFTER.has(lexeme.text);
}

/** What the grammar sees: no comments, and one `end` between any two statements or rows and nowhere else. */
export function* significant(lexemes: Iterable<Lexeme>): Generator<Lexeme> {
  let previous: Lexeme | undefined;
  let end: Lexeme | undefined;
  let inBraces = 0;
  for (const lexeme of lexemes) {
    if (lexeme.kind === 'comment') continue;
    if (lexeme.kind === 'end') {
      if (!end || lexeme.text === ';') end = lexeme;
      continue;
    }
    if (end && previous && endsSomething(previous, end, lexeme, inBraces > 0)) yield end;
    if (lexeme.text === '{') inBraces++;
    else if (lexeme.text === '}') inBraces = Math.max(0, inBraces - 1);
    yield lexeme;
    previous = lexeme;
    end = undefined;
  }
}

function endsSomething(before: Lexeme, end: Lexeme, after: Lexeme, inBraces: boolean): boolean {
  if (before.text === '{' || after.text === '}') return false;
  if (end.text === ';') return true;
  return !runsOn(before) && !CONTINUED_BEFORE.has(after.text) && (inBraces || after.text !== '{');
}

/** The grammar's terminal for a lexeme. A sign has none, and nor has what is stray. */
export function terminalOf({ kind, text }: Lexeme): string | undefined {
  if (kind === 'sign' || kind === 'stray') return undefined;
  return kind === 'word' && /^\d+$/.test(text) ? 'DIGITS' : kind.toUpperCase();
}

export function isName(lexeme: Lexeme | undefined): boolean {
  return lexeme?.kind === 'word' || lexeme?.kind === 'quoted';
}

/** The name that a word or a quoted text spells. */
export function unquote(text: string): string {
  const name = text.startsWith('"') ? text.slice(1, -1).replaceAll('""', '"') : text;
  return /[^ -~]/.test(name) ? name.normalize('NFC') : name;
}
