import { IntList } from '../../engine/algorithms/int-list.js';
import type { Span } from '../../syntax/lexemes.js';

const KINDS = ['agent', 'object', 'class', 'allocation', 'mechanism', 'property', 'option'] as const;

export type NameKind = (typeof KINDS)[number];

/** One name in the text. */
export interface Occurrence extends Span {
  readonly kind: NameKind;
  readonly name: string;
  readonly defines: boolean;
}

/** Where the text spells each name. A file may do that ten million times, so they are kept in columns. */
export class Occurrences {
  private readonly starts = new IntList();
  private readonly ends = new IntList();
  /** Twice the kind's number, and 1 more for a definition. */
  private readonly roles = new IntList();
  private readonly names: string[] = [];

  add(kind: NameKind, name: string, { start, end }: Span, defines: boolean): void {
    this.starts.push(start);
    this.ends.push(end);
    this.roles.push(2 * KINDS.indexOf(kind) + Number(defines));
    this.names.push(name);
  }

  /** Those that touch a stretch of the text. */
  within(span: Span): Occurrence[] {
    return this.filter(({ start, end }) => end >= span.start && start <= span.end);
  }

  /** Every place of one name. */
  of(kind: NameKind, name: string): Occurrence[] {
    return this.filter((each) => each.name === name && each.kind === kind);
  }

  /** In the order of the text. */
  filter(test: (occurrence: Occurrence) => boolean): Occurrence[] {
    const found: Occurrence[] = [];
    this.names.forEach((name, index) => {
      const role = this.roles.get(index);
      const start = this.starts.get(index);
      const each = {
        kind: KINDS[role >> 1],
        name,
        start,
        end: this.ends.get(index),
        defines: role % 2 === 1,
      };
      if (test(each)) found.push(each);
    });
    return found.sort((a, b) => a.start - b.start).filter(({ start }, at) => start !== found[at - 1]?.start);
  }
}
