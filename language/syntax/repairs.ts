import type { Span } from './lexemes.js';

export interface Edit extends Span {
  readonly text: string;
}

/** A quick fix. */
export interface Repair {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export function replacement(title: string, { start, end }: Span, text: string): Repair {
  return { title, edits: [{ start, end, text }] };
}
