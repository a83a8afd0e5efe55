import { LIMITS } from '../engine/model/limits.js';
import { isName, lexemesOf, significant } from './lexemes.js';
import type { Lexeme, Span } from './lexemes.js';
import { NO_CHILDREN } from './tree.js';
import type { Amount, Cell, Item, Name, Node, Numeral, Ranking, Split, Word } from './tree.js';
import { LINKS } from './vocabulary.js';
import type { RowRule } from './vocabulary.js';

const DIGITS = /^\d+$/;

/** Every agent, twice over. A row with more repeats itself, and its tree would fill the memory. */
export const MOST_IN_A_ROW = 2 * LIMITS.agents;

/** Ends the reading. It is no `Error`, as a stack trace would cost more than the row. */
const MISFIT = Symbol('misfit');

const orNone = <Child>(children: Child[]): Child[] =>
  children.length > 0 ? children : (NO_CHILDREN as never);

/**
 * Reads the rows and the lists of names of a large file, which can be millions of names long. Langium's
 * parser would need gigabytes for them. The grammar stays the definition: a test holds this reader to it.
 */
export class QuickReader {
  /** What is to be read next, and so after a failure what did not fit. */
  next?: Lexeme;
  previous?: Lexeme;
  /** How many names, numbers and ties have been read. */
  parts = 0;
  private readonly lexemes: Iterator<Lexeme, undefined>;

  constructor(
    private readonly text: string,
    private readonly span: Span,
  ) {
    this.lexemes = significant(lexemesOf(text, span.start, span.end));
    this.next = this.lexemes.next().value;
  }

  /** The node that the grammar would make of the whole span, if it would make one. */
  row(rule: RowRule): Node | undefined {
    return this.whole(() => {
      if (rule === 'ShareRow') return this.shareRow();
      const keys = this.names();
      const row = { $type: rule, start: keys[0].start, end: 0, keys };
      return this.ended(rule === 'GroupRow' ? row : { ...row, ...this.afterKeys(rule) });
    });
  }

  /** Only for `agents a, b`, `objects a, b`, `declined a, b` and `class x = …`. */
  list(): Node | undefined {
    return this.whole(() => {
      const { start, text } = this.take();
      if (text === 'declined') return this.ended({ $type: 'Declined', start, end: 0, names: this.names() });
      if (text !== 'class')
        return this.ended({ $type: 'Declaration', start, end: 0, side: text, names: this.names() });
      const name = this.word();
      this.expect(this.next?.text === '=');
      return this.ended({ $type: 'ClassDefinition', start, end: 0, name, ranking: this.ranking() });
    });
  }

  /** The names before the colon of a row that is known to fit. */
  keys(): Name[] {
    return this.names();
  }

  private afterKeys(rule: RowRule): object {
    this.expect(this.next?.text === ':');
    if (rule === 'RankingRow') return { ranking: this.ranking() };
    if (rule === 'NamesRow') return { names: this.names() };
    if (rule === 'AmountRow' || this.atAmount()) return { amounts: this.amounts() };
    return { count: this.numeral(), amounts: NO_CHILDREN };
  }

  /** A name may be all digits, so only what follows it tells `1 = 25` from a count. */
  private atAmount(): boolean {
    if (!this.atDigits()) return isName(this.next);
    const [following] = significant(lexemesOf(this.text, this.next!.end, this.span.end));
    return following?.text === '=' || following?.text === '..';
  }

  private amounts(): Amount[] {
    const amounts: Amount[] = [];
    do {
      const name = this.name();
      this.expect(this.next?.text === '=');
      amounts.push(
        this.ended({ $type: 'Amount', start: name.start, end: 0, name, amount: this.numeral() } as Amount),
      );
    } while (this.skip(','));
    return amounts;
  }

  private whole(read: () => Span): Node | undefined {
    try {
      const node = read();
      return this.next ? undefined : (node as Node);
    } catch (error) {
      if (error === MISFIT) return undefined;
      throw error;
    }
  }

  private names(): Name[] {
    const names = [this.name()];
    while (this.skip(',')) names.push(this.name());
    return names;
  }

  private name(): Name {
    const { start, text } = this.expect(isName(this.next));
    return this.ended({ $type: 'Name', start, end: 0, text, last: this.rangeEnd() });
  }

  private rangeEnd(): string | undefined {
    return this.skip('..') ? this.expect(this.next?.kind === 'word').text : undefined;
  }

  private word(): Word {
    const { start, end, text } = this.expect(isName(this.next));
    return { $type: 'Word', start, end, text };
  }

  private ranking(): Ranking {
    const items = [this.item()];
    const links: string[] = [];
    while (this.next && LINKS.has(this.next.text)) {
      links.push(this.take().text);
      items.push(this.item());
    }
    return this.ended({ $type: 'Ranking', start: items[0].start, end: 0, items, links } as Ranking);
  }

  private item(): Item {
    const first = this.expect(isName(this.next) || this.next?.text === '{');
    const isTie = first.kind === 'sign';
    const members = isTie && this.next?.text !== '}' ? this.names() : NO_CHILDREN;
    if (isTie) this.expect(this.next?.text === '}');
    const [text, last] = isTie ? [] : [first.text, this.rangeEnd()];
    const splits = this.splits();
    return this.ended({ $type: 'Item', start: first.start, end: 0, text, last, members, splits } as Item);
  }

  private splits(): Split[] {
    const splits: Split[] = [];
    while (this.next?.text === 'by') {
      const { start } = this.take();
      const column = this.word();
      splits.push(this.ended({ $type: 'Split', start, end: 0, column, descending: this.skip('descending') }));
    }
    return orNone(splits);
  }

  private shareRow(): Span {
    const [keys, keyCommas] = this.series(() => this.name(), ':');
    const colon = this.skip(':');
    const [cells, commas] = colon && this.next ? this.series(() => this.cell()) : [[], []];
    const start = keys[0].start;
    return this.ended({ $type: 'ShareRow', start, end: 0, keys, keyCommas, colon, cells, commas });
  }

  /** One or more, with or without commas between them, up to a sign or the end. */
  private series<Child>(read: () => Child, until?: string): [Child[], string[]] {
    const children = [read()];
    const commas: string[] = [];
    while (this.next && this.next.text !== until) {
      if (this.skip(',')) commas.push(',');
      children.push(read());
    }
    return [children, orNone(commas)];
  }

  private cell(): Cell {
    const start = this.next?.start ?? 0;
    const negative = this.skip('-');
    const { text } = this.expect(isName(this.next) || this.next?.kind === 'decimal');
    const denominator = this.denominator();
    const percent = denominator === undefined && this.skip('%');
    const last = denominator === undefined && !percent ? this.rangeEnd() : undefined;
    const share = this.skip('=') ? this.numeral() : undefined;
    return this.ended({ $type: 'Cell', start, end: 0, negative, text, denominator, percent, last, share });
  }

  private numeral(): Numeral {
    const start = this.next?.start ?? 0;
    const negative = this.skip('-');
    const { text } = this.expect(this.atDigits() || this.next?.kind === 'decimal');
    const denominator = this.denominator();
    const percent = denominator === undefined && this.skip('%');
    return this.ended({ $type: 'Numeral', start, end: 0, negative, text, denominator, percent });
  }

  private denominator(): string | undefined {
    return this.skip('/') ? this.expect(this.atDigits()).text : undefined;
  }

  private atDigits(): boolean {
    return DIGITS.test(this.next?.text ?? '');
  }

  private ended<Kind extends Span>(node: Kind): Kind {
    (node as { end: number }).end = this.previous!.end;
    return node;
  }

  private skip(text: string): boolean {
    return this.next?.text === text && Boolean(this.take());
  }

  private expect(fits: boolean): Lexeme {
    if (!fits || ++this.parts > MOST_IN_A_ROW) throw MISFIT;
    return this.take();
  }

  private take(): Lexeme {
    this.previous = this.next!;
    this.next = this.lexemes.next().value;
    return this.previous;
  }
}
