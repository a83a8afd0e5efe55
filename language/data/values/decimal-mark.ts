import type { Table } from '../formats/table.js';
import { shown } from '../issues.js';
import { doubtfulMark, parseRatio } from './numbers.js';
import type { DecimalMark } from './numbers.js';

const SEMICOLON = 59;
const COMMA = 44;

/** What the numbers are for. Shares never reach a thousand, and counts have no decimals. */
export type Purpose = 'order' | 'value' | 'count' | 'share';

/** Settles, from a column's other numbers and the file's separator, whether `1,234` has decimals or thousands. */
export class DecimalMarks {
  /** The marks under which alone some number reads. */
  private readonly proven = new Set<DecimalMark>();
  /** Whether some number shows both marks at work, as `1.234,5` does. */
  private grouped = false;
  /** Whether some number other than 0 leaves no doubt. */
  private anchored = false;
  private readonly usual: DecimalMark;

  constructor(
    private readonly table: Table,
    texts: readonly string[],
    private readonly purpose: Purpose,
  ) {
    this.usual = table.source?.separator === SEMICOLON ? ',' : '.';
    if (!texts.some((text) => /[.,]\d{3}(?!\d)/.test(text) && doubtfulMark(text))) return;
    for (const text of texts) {
      if (doubtfulMark(text)) continue;
      const [point, comma] = [parseRatio(text, '.'), parseRatio(text, ',')];
      if (!point !== !comma) this.proven.add(point ? '.' : ',');
      this.grouped ||= !point !== !comma && /[.,].*[.,]/.test(text);
      this.anchored ||= Boolean((point ?? comma)?.n);
    }
  }

  /** The decimal mark to read a text with, or `undefined` where that cannot be known. */
  markOf(text: string): DecimalMark | undefined {
    if (!/[.,．，]/.test(text)) return '.';
    const mark = doubtfulMark(text);
    if (!mark) return parseRatio(text, '.') ? '.' : ',';
    if (this.purpose === 'share') return mark;
    const [proven] = this.proven;
    const stored = !this.table.source && mark === '.';
    if (this.proven.size === 1 && (proven === mark || proven === this.usual || this.grouped)) return proven;
    if (stored || (this.proven.size === 0 && mark === this.usual)) return mark;
    if (this.proven.size > 0) return undefined;
    if (this.purpose === 'order' && !this.anchored) return mark;
    const thousands = !text.endsWith('000') || this.table.source?.separator === COMMA;
    return this.purpose === 'count' && thousands ? this.usual : undefined;
  }
}

export function doubtAbout(text: string): string {
  const [thousands, decimals] = [text.replace(/[.,]/, ''), text.replace(',', '.')];
  return `${shown(text)} could be ${thousands} or the decimal ${decimals}. Write ${thousands} for the one, or ${text}0 for the other.`;
}
