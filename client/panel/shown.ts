import type { Subject } from '../../language/service/panel/queries.js';
import type { Panel } from './context.js';
import { nameOf } from './state.js';

export interface Shown {
  readonly name: string;
  readonly subject: Subject;
  /** Set where it is the run of a lens or a command, not one of the file's allocations. */
  readonly run?: Panel['overview']['run'];
}

/** The allocation that the cursor was last in, or else the run, or else the file's first. A draw may have its own. */
export function shownIn({ overview: { allocations, run, offers }, state }: Panel): Shown | undefined {
  const { view, drawOnly } = state;
  if (view === 'draw' && offers) return { name: offers.name, subject: { of: offers.runnable } };
  if (view === 'draw' && drawOnly) return { name: nameOf(drawOnly), subject: { of: drawOnly } };
  const own = allocations.find(({ name }) => name === state.allocation) ?? (run ? undefined : allocations[0]);
  if (own) return { name: own.name, subject: { of: own.runnable } };
  return run && { name: run.name, subject: { of: run.runnable }, run };
}
