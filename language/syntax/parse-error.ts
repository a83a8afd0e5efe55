import type { Span } from './lexemes.js';
import type { Repair } from './repairs.js';

export interface ParseError extends Span {
  readonly code: string;
  readonly message: string;
  readonly repairs?: readonly Repair[];
}

export function isParseError<Other extends object>(result: Other | ParseError): result is ParseError {
  return 'message' in result;
}
