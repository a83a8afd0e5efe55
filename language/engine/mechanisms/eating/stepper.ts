import type { Allocation } from '../../model/allocation.js';
import type { Context } from '../../context.js';
import type { Step, StepEvent, Trace } from '../../model/steps.js';

/** A mechanism that ends after finitely many steps, so that one piece of code gives its result and its trace. */
export interface Stepper {
  readonly finished: boolean;
  /** About which part of the work is done, from 0 to 1. */
  readonly done: number;
  /** Takes the next step, and tells it in `events` where those are given. */
  step(events?: StepEvent[]): void;
  /** Who holds what after the steps so far. */
  holdings(): Allocation;
}

export function runToEnd(stepper: Stepper, activity: string, { progress }: Context): Allocation {
  while (!stepper.finished) {
    progress?.(activity, stepper.done);
    stepper.step();
  }
  return stepper.holdings();
}

export function firstSteps(stepper: Stepper, limit: number): Trace {
  const steps: Step[] = [];
  while (!stepper.finished && steps.length < limit) {
    const events: StepEvent[] = [];
    stepper.step(events);
    steps.push({ events, holdings: stepper.holdings() });
  }
  return { steps, finished: stepper.finished };
}
