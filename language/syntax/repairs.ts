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

export function insertion(title: string, at: number, text: string): Repair {
  return replacement(title, { start: at, end: at }, text);
}

/** The same repair, `offset` further on in the text. */
export function shifted({ title, edits }: Repair, offset: number): Repair {
  return {
    title,
    edits: edits.map(({ start, end, text }) => ({ start: start + offset, end: end + offset, text })),
  };
}
