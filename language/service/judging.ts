import type { Problem } from '../engine/model/problem.js';
import type { Analysis } from '../analysis/analysis.js';
import { fileNameOf } from '../analysis/sources/data-cache.js';
import { tasksOf } from '../analysis/tasks.js';
import type { Outcome, Task } from '../analysis/tasks.js';
import { Cancelled, pause } from './work/cancellation.js';
import { PERFORM } from './work/perform.js';
import { outcomeOf } from './work/runner.js';
import type { JobRunner, ReportProgress } from './work/runner.js';

/** What was slow before the last edit waits this long: the quick go first, and typing starts no workers. */
const SLOW_TASK_PAUSE_MS = 400;

interface Listener {
  readonly signal: AbortSignal;
  readonly onProgress: ReportProgress;
}

/** Judges the allocations and checks that one analysis holds, in the background. */
export class Judging {
  /** Parallel to `tasksOf(analysis)`. */
  readonly outcomes: (Outcome | undefined)[];
  private readonly tasks: readonly Task[];
  /** The tasks in the file's words, which mostly survive an edit. */
  private readonly labels: readonly string[];
  private readonly slow: Set<string>;
  private underWay?: Promise<void>;

  constructor(
    private readonly analysis: Analysis,
    private readonly runner: JobRunner,
    private readonly onChange: () => void,
    wereSlow: ReadonlySet<string>,
  ) {
    const { allocations, checks } = analysis;
    this.tasks = tasksOf(analysis);
    this.outcomes = this.tasks.map(() => undefined);
    this.labels = [
      ...allocations.map(({ name }) => name),
      ...checks.flatMap(({ claims }) => claims.map(({ text }) => text)),
    ];
    this.slow = new Set(analysis.problem ? this.labels.filter((label) => wereSlow.has(label)) : wereSlow);
  }

  get isDone(): boolean {
    return !this.outcomes.includes(undefined);
  }

  /** For the judging of the next text. */
  get slowTasks(): ReadonlySet<string> {
    return this.slow;
  }

  /** Does what is still to do. Ends early if cancelled. */
  async finish(signal: AbortSignal): Promise<void> {
    const { problem, uri } = this.analysis;
    if (!problem || this.isDone) return;
    this.underWay ??= this.runner
      .withProgress(`Checking ${fileNameOf(uri)}`, (report, cancel) =>
        this.performAll(problem, report, AbortSignal.any([signal, cancel])),
      )
      .finally(() => (this.underWay = undefined));
    await this.underWay;
  }

  private async performAll(problem: Problem, report: ReportProgress, signal: AbortSignal): Promise<void> {
    const open = [...this.tasks.keys()].filter((index) => !this.outcomes[index]);
    let done = this.tasks.length - open.length;
    const tally = (): string => `${done} of ${this.tasks.length} done`;
    const onProgress: ReportProgress = (activity, part) => report(`${tally()}. ${activity}`, part);
    report(tally());
    const judge = async (index: number): Promise<void> => {
      try {
        this.outcomes[index] = await outcomeOf(this.runner, () =>
          this.perform(problem, index, { signal, onProgress }),
        );
      } catch (error) {
        if (error instanceof Cancelled) return;
        throw error;
      }
      done++;
      report(tally());
      this.onChange();
    };
    await Promise.all(open.map(judge));
  }

  private async perform(problem: Problem, index: number, listener: Listener): Promise<Outcome> {
    const label = this.labels[index];
    if (this.slow.has(label)) await pause(SLOW_TASK_PAUSE_MS);
    let isSlow = false;
    const onSlow = (): void => {
      isSlow = true;
      this.slow.add(label);
    };
    const input = { problem, task: this.tasks[index] };
    const outcome = await this.runner.runInBackground(PERFORM, input, { ...listener, onSlow });
    if (!isSlow) this.slow.delete(label);
    return outcome;
  }
}
