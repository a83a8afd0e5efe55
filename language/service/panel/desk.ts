import type { Plan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import { Refusal } from '../../engine/refusal.js';
import { drawPlan } from '../../analysis/draws.js';
import type { Outcome } from '../../analysis/tasks.js';
import type { Result } from '../../reports/report.js';
import type { Revision } from '../revision.js';
import { nameOf, planFor } from '../run.js';
import type { Services } from '../../../server/connection/environment.js';
import type { JobInput, JobKind, JobOutput } from '../jobs.js';
import type { ParamsOf, Query, Subject, ValueOf } from './queries.js';
import { Recent } from '../work/recent.js';
import type { Surveyed } from './digest.js';

/** How some of the queries are answered. The signal is aborted when the panel no longer wants the answer. */
export type Answers<Names extends Query> = {
  [Name in Names]: (
    desk: Desk,
    params: ParamsOf<Name>,
    signal: AbortSignal,
  ) => ValueOf<Name> | Promise<ValueOf<Name>>;
};

/** Enough for a comparison of many mechanisms. A city's allocation takes a few megabytes. */
const MOST_KEPT = 120;
/** So that no stamp of an earlier server is taken for one of this. */
const STARTED = Date.now().toString(36);

const desks = new WeakMap<Revision, Desk>();
let made = 0;

export function deskOf(revision: Revision, services: Services): Desk {
  const desk = desks.get(revision);
  if (desk && desk.digits === services.settings.digits) return desk;
  return desks.set(revision, new Desk(revision, services)).get(revision)!;
}

interface Work {
  readonly result: Promise<unknown>;
  readonly controller: AbortController;
  waiting: number;
}

/** All that has been worked out for the panel from one revision. It goes when the revision does. */
export class Desk {
  readonly stamp = `${STARTED}-${++made}`;
  readonly digits?: number;
  private readonly works = new Recent<Work>(MOST_KEPT);

  constructor(
    readonly revision: Revision,
    private readonly services: Services,
  ) {
    this.digits = services.settings.digits;
  }

  get problem(): Problem {
    return this.revision.requireProblem();
  }

  /** Does a piece of work once for all who ask. It is stopped when the last of them gives up. */
  async once<Value>(
    key: unknown,
    signal: AbortSignal,
    start: (signal: AbortSignal) => Promise<Value>,
  ): Promise<Value> {
    signal.throwIfAborted();
    const work = this.works.obtain(key, (): Work => {
      const controller = new AbortController();
      return { result: start(controller.signal), controller, waiting: 0 };
    });
    const giveUp = (): void => {
      if (--work.waiting === 0) work.controller.abort(signal.reason);
    };
    work.waiting++;
    signal.addEventListener('abort', giveUp);
    try {
      return (await work.result) as Value;
    } catch (error) {
      if (!(error instanceof Refusal)) this.works.delete(key);
      throw error;
    } finally {
      signal.removeEventListener('abort', giveUp);
    }
  }

  /** Runs a job on the problem, in a worker. */
  job<Kind extends JobKind>(
    kind: Kind,
    input: Omit<JobInput<Kind>, 'problem'>,
    title: string,
    signal: AbortSignal,
  ): Promise<JobOutput<Kind>> {
    const options = { title, signal: AbortSignal.any([signal, this.revision.signal]) };
    return this.services.runJob(kind, { ...input, problem: this.problem } as JobInput<Kind>, options);
  }

  planOf({ of, seed }: Subject): Plan {
    this.revision.requireProblem();
    const plan = planFor(this.revision.analysis, of);
    if (seed === undefined) return plan;
    if (seed === '') throw new Refusal('invalid', 'The seed is empty. Give it some text.');
    return drawPlan(plan, seed.normalize('NFC'));
  }

  resultOf(subject: Subject, signal: AbortSignal): Promise<Result> {
    return this.once(['result', subject.of, subject.seed], signal, async (signal) => {
      const [name, plan] = [nameOf(subject.of), this.planOf(subject)];
      const outcome =
        this.known(subject, plan) ??
        (await this.job('perform', { task: { kind: 'allocate', plan } }, `Running ${name}`, signal));
      if (outcome.kind === 'refused') throw new Refusal(outcome.code, outcome.message);
      const { allocation, judgement } = outcome as Extract<Outcome, { kind: 'allocated' }>;
      return { name, allocation, judgement };
    });
  }

  surveyOf(subject: Subject, signal: AbortSignal): Promise<Surveyed> {
    return this.once(['survey', subject.of, subject.seed], signal, async (signal) => {
      const result = await this.resultOf(subject, signal);
      return this.job('survey', { result, digits: this.digits }, `Summing up ${result.name}`, signal);
    });
  }

  /** What a lens or the file's own judging has computed already. */
  private known({ of, seed }: Subject, plan: Plan): Outcome | undefined {
    const { run, analysis, judging } = this.revision;
    if (seed === undefined && run?.outcome && JSON.stringify(run.runnable) === JSON.stringify(of))
      return run.outcome;
    return judging.outcomes[analysis.allocations.findIndex((each) => each.plan === plan)];
  }
}
