/** What the tables of whole numbers share. */
import type { CountEntry, DataIssue, Entries } from '../../../data/types.js';
import { wholeText } from '../../../engine/text/numbers.js';
import { TABLE_FORMS } from '../../../syntax/table-forms.js';
import type { TableWord } from '../../../syntax/table-forms.js';
import type { CountRow } from '../../../syntax/tree.js';
import { valueOf } from '../../numerals.js';
import type { Reporter } from '../../reporter.js';
import type { TableInput } from '../table.js';
import { need } from './plain-names.js';
import { assignRows } from './rows.js';

/** More than can ever be used, and still a 32-bit integer. */
export const PLENTY = 1_000_000_000;

export interface CountKind {
  readonly table: TableWord;
  /** What one number is called: `capacity`. */
  readonly noun: string;
  readonly least: number;
  /** Set where a count that is too large cannot stand for plenty. */
  readonly most?: number;
}

/** What is wrong with a count, if anything. */
function complaint({ noun, least, most }: CountKind, count: number): DataIssue | undefined {
  if (!(count >= least))
    return {
      severity: 'error',
      code: 'bad-count',
      message: `A ${noun} is a whole number, ${least} or more.`,
    };
  if (most !== undefined && count > most)
    return { severity: 'error', code: 'bad-count', message: `A ${noun} may be at most ${wholeText(most)}.` };
  if (count <= PLENTY) return undefined;
  return {
    severity: 'warning',
    code: 'huge-count',
    message: `This ${noun} counts as ${wholeText(PLENTY)}, which is more than can be used.`,
  };
}

export function writtenCount(
  kind: CountKind,
  { count, amounts }: Pick<CountRow, 'count' | 'amounts'>,
  reporter: Reporter,
): number {
  if (!count) {
    const message = `A ${kind.noun} is one number. A row looks like ${TABLE_FORMS[kind.table].example}.`;
    return reporter.error(amounts[0], 'bad-count', message) ?? PLENTY;
  }
  const value = valueOf(count, reporter);
  if (!value) return PLENTY;
  const number = value.d === 1n && !count.percent ? Number(value.n) : NaN;
  const fault = complaint(kind, number);
  if (fault) reporter.add(fault.severity, count, fault.code, fault.message);
  // What is refused counts as plenty, so that it causes no more errors.
  return fault ? PLENTY : number;
}

/** The count of every agent, or of every object. `otherwise` gives it where neither a row nor the file does. */
export function resolveCounts(
  kind: CountKind,
  { resolver, rows, file }: TableInput<CountRow, Entries<CountEntry>>,
  otherwise: (name: string) => number,
): Int32Array {
  const { reporter } = resolver.scope;
  const side = TABLE_FORMS[kind.table].key;
  const fromFile = new Map<number, number>();
  for (const { id, count, cell } of file?.content.entries ?? []) {
    const fault = complaint(kind, count);
    if (fault) reporter.inData(file!.origin, { ...fault, cell });
    fromFile.set(file![side].plain(id), Math.min(count, PLENTY));
  }
  const assigned = assignRows(resolver, side, rows, (id) => fromFile.has(id));
  const written = new Map(rows.map((row) => [row, writtenCount(kind, row, reporter)]));
  return Int32Array.from(
    resolver.scope[side].names,
    (name, id) => (assigned[id] ? written.get(assigned[id]) : fromFile.get(id)) ?? otherwise(name),
  );
}

/** Checks a count in the library's plain objects. */
export function plainCount({ least, most = PLENTY }: CountKind): (value: number, where: string) => number {
  const message = `this must be a whole number from ${least} to ${wholeText(most)}.`;
  return (value, where) => {
    need(Number.isInteger(value) && value >= least && value <= most, where, message);
    return value;
  };
}
