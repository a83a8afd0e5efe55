import type { Span } from './lexemes.js';

export interface Edit extends Span {
  readonly text: string;
}

export interface Repair {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** A syntax error. */
export interface Slip extends Span {
  readonly code: string;
  readonly message: string;
  readonly repairs?: readonly Repair[];
}

export function isSlip<Other extends object>(result: Other | Slip): result is Slip {
  return 'message' in result;
}

export function replacement(title: string, { start, end }: Span, text: string): Repair {
  return { title, edits: [{ start, end, text }] };
}
