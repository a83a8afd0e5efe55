import { placedMessage, problemError } from '../analysis/causes.js';
import type { Plan } from '../engine/model/plan.js';
import type { Problem } from '../engine/model/problem.js';
import { Refusal } from '../engine/refusal.js';
import type { Analysis } from '../analysis/analysis.js';
import { analyze } from '../analysis/analyze.js';
import type { DataCache } from '../analysis/sources/data-cache.js';
import type { Outcome } from '../analysis/tasks.js';
import type { Notation } from '../engine/text/numbers.js';
import { Judging } from './judging.js';
import type { Run, Shown } from './shown-run.js';
import { nameOf, planFor } from './subject.js';
import type { Runnable, Subject } from './subject.js';
import { Cancelled } from './work/cancellation.js';
import { PERFORM } from './work/perform.js';
import { outcomeOf, runShown } from './work/runner.js';
import type { Job, JobRunner } from './work/runner.js';
import { SharedWork } from './work/shared-work.js';

/** What an operation knows of whoever asked for it. */
export interface Caller {
  /** Aborted when the answer is no longer wanted. */
  readonly signal?: AbortSignal;
  /** By default it suits each result. */
  readonly notation?: Notation;
}

/** What an editor adds, as it makes one revision after another. */
interface Editing {
  /** Of the text. */
  readonly version?: number;
  /** Called whenever a result comes or goes. */
  readonly onChange?: () => void;
  /** As the judging of the revision before found them. */
  readonly slowTasks?: ReadonlySet<string>;
}

/** So that no id from an earlier process is taken for one of this. */
const STARTED = Date.now().toString(36);
let made = 0;

/**
 * One state of a document's text and data, with all that has been computed from it. Results live here and
 * nowhere else, so none can outlive what it came from.
 */
export class Revision {
  readonly id = `${STARTED}-${++made}`;
  readonly version?: number;
  readonly judging: Judging;
  readonly shared = new SharedWork();
  run?: Run;
  private readonly onChange: () => void;
  private work = new AbortController();

  private constructor(
    readonly analysis: Analysis,
    private readonly runner: JobRunner,
    { version, onChange = () => undefined, slowTasks = new Set() }: Editing,
  ) {
    this.version = version;
    this.onChange = onChange;
    this.judging = new Judging(analysis, runner, onChange, slowTasks);
  }

  /** Reads a text, and its data files through the cache's `Host`. Whatever is wrong becomes a diagnostic. */
  static async open(
    uri: string,
    text: string,
    data: DataCache,
    runner: JobRunner,
    editing: Editing = {},
  ): Promise<Revision> {
    return new Revision(await analyze(uri, text, data), runner, editing);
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
  get problem(): Problem {
    const { problem } = this.analysis;
    if (problem) return problem;
    const error = problemError(this.analysis);
    const cause = error ? ` ${placedMessage(error)}` : '';
    throw new Refusal('invalid', `The problem has an error to correct first.${cause}`);
  }

  /** Throws a `Refusal` where the problem or the subject has an error. */
  planOf(subject: Subject): Plan {
    void this.problem;
    return planFor(this.analysis, subject);
  }

  /** Whether the problem is whole, and has all the names that this uses. */
  canRun(runnable: Runnable): boolean {
    try {
      this.planOf({ of: runnable });
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  }

  /** Runs a job on the problem, under a title that shows if it takes long. Rejects with `Cancelled` or a `Refusal`. */
  job<Input extends { problem: Problem }, Output>(
    job: Job<Input, Output>,
    input: NoInfer<Omit<Input, 'problem'>>,
    title: string,
    signal = this.signal,
    onStart?: () => void,
  ): Promise<Output> {
    const options = { title, signal: AbortSignal.any([signal, this.signal]), onStart };
    return runShown(this.runner, job, { ...input, problem: this.problem } as Input, options);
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
  async show(runnable: Runnable, signal?: AbortSignal): Promise<Run> {
    signal?.throwIfAborted();
    this.run?.controller.abort(new Cancelled());
    const run: Run = { runnable, name: nameOf(runnable), controller: new AbortController() };
    signal?.addEventListener('abort', () => run.controller.abort(signal.reason));
    this.run = run;
    this.onChange();
    try {
      run.outcome = await outcomeOf(this.runner, () => {
        run.plan = this.planOf({ of: runnable });
        const task = { kind: 'allocate', plan: run.plan } as const;
        const onStart = (): void => void (run.startedAt = Date.now());
        return this.job(PERFORM, { task }, `Running ${run.name}`, run.controller.signal, onStart);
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
  allocate(plan: Plan, title: string, signal?: AbortSignal): Promise<Outcome> {
    return outcomeOf(this.runner, () =>
      this.job(PERFORM, { task: { kind: 'allocate', plan } }, title, signal),
    );
  }
}
