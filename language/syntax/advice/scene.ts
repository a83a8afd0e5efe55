import { lexemesOf, significant } from '../lexemes.js';
import type { Lexeme, Span } from '../lexemes.js';
import { Prefix, stackOf } from '../prefix.js';
import type { Repair } from '../repairs.js';
import { formOf } from '../table-forms.js';

/** One statement, row or expression that could not be parsed. */
export interface Excerpt {
  readonly text: string;
  readonly rule: string;
  /** Its statement's first word. */
  readonly topic: string;
  /** The text that it is from, and where it starts there. */
  readonly file: string;
  readonly offset: number;
}

/** A likely typo, and what mends it. Without a message, the grammar's complaint is told. */
export interface Finding {
  readonly at?: Span;
  readonly message?: string;
  readonly repairs?: readonly Repair[];
}

/** How far an excerpt fits the grammar, and what could have stood at each place up to there. */
export class Scene {
  readonly text: string;
  readonly lexemes: readonly Lexeme[];
  /** The index of the first lexeme that does not fit, or their number if the text ends too soon. */
  readonly index: number;
  readonly found?: Lexeme;
  readonly previous?: Lexeme;

  /** `prefixes` holds what is known already of the first lexemes. */
  constructor(
    readonly excerpt: Excerpt,
    private readonly prefixes = [Prefix.of(excerpt.rule)],
  ) {
    this.text = excerpt.text;
    this.lexemes = [...significant(lexemesOf(this.text))];
    for (const lexeme of this.lexemes.slice(prefixes.length - 1)) {
      const longer = prefixes.at(-1)!.with(lexeme);
      if (!longer) break;
      prefixes.push(longer);
    }
    this.index = prefixes.length - 1;
    [this.previous, this.found] = [this.lexemes[this.index - 1], this.lexemes[this.index]];
  }

  get isWhole(): boolean {
    return !this.found && this.prefixes[this.index].isWhole;
  }

  get isRow(): boolean {
    return this.excerpt.rule.endsWith('Row');
  }

  /** The words and signs that could stand at an index. */
  keywordsAt(index = this.index): string[] {
    return this.prefixes[index]?.expected.flatMap(({ keyword }) => keyword ?? []) ?? [];
  }

  allows(keyword: string, index = this.index): boolean {
    return this.keywordsAt(index).includes(keyword);
  }

  /** Whether what stands at an index could belong to this rule. */
  isIn(rule: string, index = this.index): boolean {
    const { expected } = this.prefixes[index];
    return expected.some(({ frame }) => stackOf(frame).some((each) => each.rule === rule));
  }

  has(sign: string): boolean {
    return this.lexemes.some(({ text }) => text === sign);
  }

  /** The scene once a repair is made. */
  after({ edits }: Repair): Scene {
    const inOrder = [...edits].sort((a, b) => a.start - b.start);
    const text = inOrder.reduceRight(
      (sofar, { start, end, text: put }) => sofar.slice(0, start) + put + sofar.slice(end),
      this.text,
    );
    // The two lexemes before an edit may change with it: one by touching it, and a line end by running on.
    const untouched = this.lexemes.findLastIndex(({ end }) => end < inOrder[0].start) - 1;
    return new Scene({ ...this.excerpt, text }, this.prefixes.slice(0, Math.max(0, untouched) + 1));
  }
}

/** A row of a table, or else of a written allocation. */
export function rowExample(topic: string): string {
  return formOf(topic)?.example ?? '1: a = 1/2, b = 1/2';
}

export function shown({ kind, text }: Lexeme): string {
  if (kind === 'end' && text !== ';') return 'the end of the line';
  if (kind === 'stray' && /\p{C}/u.test(text))
    return `the character U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return kind === 'quoted' ? short : `"${short}"`;
}

/** The stretch around a place whose characters all match. */
export function stretchAround(text: string, { start, end }: Span, character: RegExp): Span {
  while (start > 0 && character.test(text[start - 1])) start--;
  while (end < text.length && character.test(text[end])) end++;
  return { start, end };
}

export function withSpaces(text: string, span: Span): Span {
  return stretchAround(text, span, /[ \t]/);
}
