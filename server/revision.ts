import type { Plan } from '../language/engine/plan.js';
import type { Problem } from '../language/engine/problem.js';
import { Refusal } from '../language/engine/refusal.js';
import type { Analysis } from '../language/evaluation/analysis.js';
import { tasksOf } from '../language/evaluation/tasks.js';
import type { Outcome, Task } from '../language/evaluation/tasks.js';
import { Cancelled } from './cancellation.js';
import { fileNameOf } from './files/uris.js';
import { withProgress } from './progress.js';
import type { ReportProgress } from './progress.js';
import type { Runnable } from './protocol.js';
import { nameOf, planFor } from './run.js';
import type { Run } from './run.js';
import type { JobOptions, Services } from './services.js';
import type { Shown } from './workspace.js';

/**
 * One state of a document's text and data, with all that has been computed from it. Results live here and
 * nowhere else, so none can outlive what it came from.
 */
export class Revision {
  /** Parallel to `tasksOf(analysis)`. */
  readonly outcomes: (Outcome | undefined)[];
  run?: Run;
  private readonly tasks: readonly Task[];
  private work = new AbortController();
  private judging?: Promise<void>;

  constructor(
    readonly analysis: Analysis,
    /** The version of the text. */
    readonly version: number,
    private readonly services: Services,
    private readonly onChange: () => void,
  ) {
    this.tasks = analysis.problem ? tasksOf(analysis) : [];
    this.outcomes = this.tasks.map(() => undefined);
  }

  /** For jobs on this revision: aborted when the text or the data changes, and when the user cancels. */
  get signal(): AbortSignal {
    return this.work.signal;
  }

  get isJudging(): boolean {
    return this.judging !== undefined;
  }

  get isJudged(): boolean {
    return !this.outcomes.includes(undefined);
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
    if (this.isJudged) return Promise.resolve();
    const title = `Checking ${fileNameOf(this.analysis.uri)}`;
    this.judging ??= withProgress(this.services.connection, title, (report, cancel) =>
      this.performTasks(report, AbortSignal.any([this.signal, cancel])),
    ).finally(() => {
      this.judging = undefined;
      this.onChange();
    });
    return this.judging;
  }

  /** Runs an allocation and shows it, in place of the last. Rejects with `Cancelled`. */
  async show(runnable: Runnable): Promise<Run> {
    this.run?.controller.abort(new Cancelled());
    const run: Run = { runnable, name: nameOf(runnable), controller: new AbortController() };
    this.run = run;
    this.onChange();
    try {
      run.outcome = await this.outcomeOf(() => {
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
    return this.outcomeOf(() => this.compute(plan, { title, signal: this.signal }));
  }

  private compute(plan: Plan, options: JobOptions): Promise<Outcome> {
    const task: Task = { kind: 'allocate', plan };
    return this.services.runJob('perform', { problem: this.requireProblem(), task }, options);
  }

  private async performTasks(report: ReportProgress, signal: AbortSignal): Promise<void> {
    const problem = this.requireProblem();
    let done = this.outcomes.filter(Boolean).length;
    const tally = (): string => `${done} of ${this.tasks.length} done`;
    const onProgress: ReportProgress = (activity, part) => report(`${tally()}; ${activity}`, part);
    report(tally());
    await Promise.allSettled(
      this.tasks.map(async (task, index) => {
        if (this.outcomes[index]) return;
        this.outcomes[index] = await this.outcomeOf(() =>
          this.services.background.run('perform', { problem, task }, { signal, onProgress }),
        );
        done++;
        report(tally());
        this.onChange();
      }),
    );
  }

  /** Whatever goes wrong, short of a cancel, is a refusal that can be shown. */
  private async outcomeOf(work: () => Promise<Outcome>): Promise<Outcome> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      if (error instanceof Refusal) return { kind: 'refused', code: error.code, message: error.message };
      return { kind: 'refused', code: 'invalid', message: this.services.reportFault(error) };
    }
  }
}
