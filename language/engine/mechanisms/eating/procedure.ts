import type { Allocation } from '../../model/allocation.js';
import type { Context } from '../../context.js';
import type { Step, StepEvent, Trace } from '../../model/steps.js';

/** A mechanism that ends after finitely many steps, so that one piece of code gives its result and its trace. */
export interface Procedure {
  readonly finished: boolean;
  /** About which part of the work is done, from 0 to 1. */
  readonly done: number;
  /** Takes the next step, and tells it in `events` where those are given. */
  step(events?: StepEvent[]): void;
  /** Who holds what after the steps so far. */
  holdings(): Allocation;
}

export function runToEnd(procedure: Procedure, activity: string, { progress }: Context): Allocation {
  while (!procedure.finished) {
    progress?.(activity, procedure.done);
    procedure.step();
  }
  return procedure.holdings();
}

export function firstSteps(procedure: Procedure, limit: number): Trace {
  const steps: Step[] = [];
  while (!procedure.finished && steps.length < limit) {
    const events: StepEvent[] = [];
    procedure.step(events);
    steps.push({ events, holdings: procedure.holdings() });
  }
  return { steps, finished: procedure.finished };
}
