import type { Plan } from '../engine/model/plan.js';
import type { Problem } from '../engine/model/problem.js';
import { Refusal } from '../engine/refusal.js';
import type { Analysis } from '../analysis/analysis.js';
import { fileNameOf } from '../analysis/sources/data-cache.js';
import type { Outcome, Task } from '../analysis/tasks.js';
import { Cancelled } from '../../server/connection/cancellation.js';
import { Judging } from './judging.js';
import type { Runnable } from '../../server/protocol.js';
import { nameOf, planFor } from './run.js';
import type { Run } from './run.js';
import type { JobOptions, Services } from '../../server/connection/environment.js';
import type { Shown } from '../../server/workspace.js';

/**
 * One state of a document's text and data, with all that has been computed from it. Results live here and
 * nowhere else, so none can outlive what it came from.
 */
export class Revision {
  readonly judging: Judging;
  run?: Run;
  private work = new AbortController();

  constructor(
    readonly analysis: Analysis,
    /** The version of the text. */
    readonly version: number,
    private readonly services: Services,
    private readonly onChange: () => void,
    slowTasks: ReadonlySet<string>,
  ) {
    this.judging = new Judging(analysis, services, onChange, slowTasks);
  }

  /** For jobs on this revision: aborted when the text or the data changes, and when the user cancels. */
  get signal(): AbortSignal {
    return this.work.signal;
  }

  /** Whether no more results are to come. */
  get isSettled(): boolean {
    return this.judging.isDone && (!this.run || this.run.outcome !== undefined);
  }

  get shown(): Shown | undefined {
    const { name, plan, outcome } = this.run ?? {};
    if (name === undefined || !plan || outcome?.kind !== 'allocated') return undefined;
    return { name, plan, allocation: outcome.allocation, judgement: outcome.judgement };
  }

  /** Throws a `Refusal` that quotes the first error, where there is no problem. */
  requireProblem(): Problem {
    const { problem, diagnostics } = this.analysis;
    if (problem) return problem;
    const error = diagnostics.find(({ severity }) => severity === 'error');
    const cause = error ? ` ${fileNameOf(error.uri)}:${error.range.start.line + 1}: ${error.message}` : '';
    throw new Refusal('invalid', `The problem has an error to correct first.${cause}`);
  }

  /** Stops what is being computed. What is finished stays. */
  cancel(): void {
    this.work.abort(new Cancelled());
    this.work = new AbortController();
  }

  /** The text or the data has changed: stops what is being computed, for good. */
  retire(): void {
    this.work.abort(new Cancelled('The problem changed meanwhile.'));
  }

  /** Judges the file's allocations and checks, as far as that is still to do. Ends early if cancelled. */
  judge(): Promise<void> {
    return this.judging.finish(this.signal);
  }

  /** Runs an allocation and shows it, in place of the last. Rejects with `Cancelled`. */
  async show(runnable: Runnable): Promise<Run> {
    this.run?.controller.abort(new Cancelled());
    const run: Run = { runnable, name: nameOf(runnable), controller: new AbortController() };
    this.run = run;
    this.onChange();
    try {
      run.outcome = await this.services.outcomeOf(() => {
        this.requireProblem();
        run.plan = planFor(this.analysis, runnable);
        return this.compute(run.plan, {
          title: `Running ${run.name}`,
          signal: AbortSignal.any([this.signal, run.controller.signal]),
          onStart: () => (run.startedAt = Date.now()),
        });
      });
      run.endedAt = Date.now();
      return run;
    } finally {
      if (this.run === run && !run.outcome) this.run = undefined;
      this.onChange();
    }
  }

  clear(): void {
    this.run?.controller.abort(new Cancelled());
    this.run = undefined;
    this.onChange();
  }

  /** Computes a plan without showing it. Rejects with `Cancelled`. */
  allocate(plan: Plan, title: string): Promise<Outcome> {
    return this.services.outcomeOf(() => this.compute(plan, { title, signal: this.signal }));
  }

  private compute(plan: Plan, options: JobOptions): Promise<Outcome> {
    const task: Task = { kind: 'allocate', plan };
    return this.services.runJob('perform', { problem: this.requireProblem(), task }, options);
  }
}
