import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import { digestOf } from './digest.js';
import { objectPage } from './paging.js';
import type { ObjectFacts, ObjectOrder, Page, Paging, SeatFacts } from './shapes.js';

export interface ObjectRow extends ObjectFacts {
  readonly id: number;
  readonly seatGroups: readonly SeatFacts[];
}

const NAMES = new Intl.Collator('en', { numeric: true });

/** The hardest to get come first: by the last group or distance with a share, then by when they run out. */
function byCutoff(a: ObjectFacts, b: ObjectFacts): number {
  const room = ({ cutoff }: ObjectFacts): number => Number(cutoff === undefined);
  return room(a) - room(b) || (a.reach ?? 1) - (b.reach ?? 1) || (a.time ?? 1) - (b.time ?? 1);
}

const ASCENDING: Record<ObjectOrder['by'], (a: ObjectFacts, b: ObjectFacts) => number> = {
  name: (a, b) => NAMES.compare(a.name, b.name),
  capacity: (a, b) => a.capacity - b.capacity,
  applicants: (a, b) => a.applicants - b.applicants,
  firstChoices: (a, b) => a.firstChoices - b.firstChoices,
  filled: (a, b) => a.filled.value - b.filled.value,
  cutoff: byCutoff,
};

/** A page of the table of objects. Without an order, they are in the file's. */
export async function objects(
  revision: Revision,
  { subject, order, ...paging }: { subject: Subject; order?: ObjectOrder } & Paging,
  caller: Caller,
): Promise<Page & { rows: ObjectRow[]; key: string }> {
  const { digest, seatGroups, cutoffKey } = await digestOf(revision, subject, caller);
  const facts = digest.objects;
  const ids = [...facts.keys()];
  if (order) ids.sort((a, b) => (order.descending ? -1 : 1) * ASCENDING[order.by](facts[a], facts[b]));
  const { rows, ...page } = objectPage(revision.problem, ids, paging);
  return {
    ...page,
    rows: rows.map((id) => ({ id, ...facts[id], seatGroups: seatGroups[id] })),
    key: cutoffKey,
  };
}
