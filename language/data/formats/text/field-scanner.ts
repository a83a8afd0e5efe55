const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;

/**
 * Walks the fields of separated text (RFC 4180), also with spaces around quotes and any mix of line ends.
 * It works on bytes and gives positions, which CSV libraries do not: a diagnostic needs the cell's place, and a
 * large file must not become a string for each cell.
 */
export class FieldScanner {
  /** The current field, with its quotes and without the spaces around it. */
  from = 0;
  to = 0;
  /** `stray`: text follows the closing quote. `open`: the quote is never closed, or only rows later by a stray one. */
  quoting: 'none' | 'closed' | 'stray' | 'open' = 'none';
  endsRow = true;
  /** The line of the next field, from 1, and where that line starts. */
  line = 1;
  lineStart: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly separator: number,
    public at = 0,
  ) {
    this.lineStart = at;
  }

  get done(): boolean {
    return this.endsRow && this.at >= this.bytes.length;
  }

  next(): void {
    if (!this.nextIfPlain()) this.nextWithCare();
  }

  /** Most fields have no quote or space, and end with a separator or a line feed. */
  private nextIfPlain(): boolean {
    const { bytes, separator, at: from } = this;
    let at = from;
    let byte = 0;
    while (at < bytes.length && (byte = bytes[at]) !== separator && byte > QUOTE) at++;
    if (at >= bytes.length || (byte !== separator && byte !== LF) || separator === SPACE) return false;
    this.from = from;
    this.to = at;
    this.at = at + 1;
    this.quoting = 'none';
    this.endsRow = byte === LF;
    if (this.endsRow) this.startLine(at + 1);
    return true;
  }

  private nextWithCare(): void {
    const { bytes, separator } = this;
    const line = this.line;
    let at = this.at;
    while (this.isPadding(at)) at++;
    this.from = at;
    this.quoting = 'none';
    const closed = bytes[at] === QUOTE ? (at = this.pastQuotes(at)) : -1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === separator || byte === LF || byte === CR) break;
    }
    this.to = at;
    while (this.to > this.from && this.isPadding(this.to - 1)) this.to--;
    if (closed >= 0 && this.to > closed) this.quoting = this.line === line ? 'stray' : 'open';
    this.endsRow = bytes[at] !== separator;
    this.at = at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
    if (this.endsRow) this.startLine(this.at);
  }

  private isPadding(at: number): boolean {
    const byte = this.bytes[at];
    return byte === SPACE || (byte === TAB && this.separator !== TAB);
  }

  private pastQuotes(opening: number): number {
    const { bytes } = this;
    for (let at = opening + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.startLine(at + 1);
      if (byte === QUOTE && bytes[++at] !== QUOTE) {
        this.quoting = 'closed';
        return at;
      }
    }
    this.quoting = 'open';
    return bytes.length;
  }

  private startLine(at: number): void {
    this.line++;
    this.lineStart = at;
  }
}
