/** Results and reports: every driver gets them from here. */
import type { Plan } from '../../engine/model/plan.js';
import { quote } from '../../engine/names.js';
import { Refusal } from '../../engine/refusal.js';
import { rosterColumn, rosterColumns } from '../../analysis/roster-columns.js';
import { fileNameOf } from '../../analysis/sources/data-cache.js';
import type { Outcome } from '../../analysis/tasks.js';
import type { Contents } from '../../reports/contents.js';
import { singlesOut } from '../../reports/measures/breakdown.js';
import type { Result, RunReport } from '../../reports/report.js';
import { methodOf, procedureOf } from '../../reports/sentences/method.js';
import { PLAIN_NOUNS } from '../../reports/sentences/nouns.js';
import type { Nouns } from '../../reports/sentences/nouns.js';
import { OfficeWords } from '../../reports/sentences/office-words.js';
import type { Caller, Revision } from '../revision.js';
import { nameOf, roundName } from '../subject.js';
import type { Subject } from '../subject.js';
import { PERFORM } from '../work/perform.js';

export function resultName(name: string, plan: Plan): string {
  return plan.kind === 'offers' ? roundName(plan.after) : name;
}

/** The result of an `allocate` task. Throws its refusal. */
export function resultFrom(name: string, plan: Plan, outcome: Outcome): Result {
  if (outcome.kind === 'refused') throw new Refusal(outcome.code, outcome.message);
  const { allocation, judgement, trace } = outcome as Extract<Outcome, { kind: 'allocated' }>;
  return {
    name: resultName(name, plan),
    method: methodOf(plan),
    procedure: procedureOf(plan),
    allocation,
    judgement,
    trace,
  };
}

/** Computes and judges an allocation, once for all who ask. It records as many `steps` as are asked for. */
export function resultOf(
  revision: Revision,
  subject: Subject & { readonly steps?: number },
  { signal }: Caller = {},
): Promise<Result> {
  const { of, seed, steps } = subject;
  return revision.shared.once(['result', of, seed, steps], signal, async (signal) => {
    const [name, plan] = [nameOf(of), revision.planOf(subject)];
    const outcome =
      (steps ? undefined : known(revision, subject, plan)) ??
      (await revision.job(PERFORM, { task: { kind: 'allocate', plan, steps } }, `Running ${name}`, signal));
    return { ...resultFrom(name, plan, outcome), terms: revision.analysis.terms };
  });
}

/** What a lens or the file's own judging has computed already. */
function known({ run, analysis, judging }: Revision, { of, seed }: Subject, plan: Plan): Outcome | undefined {
  if (seed === undefined && run?.outcome && JSON.stringify(run.runnable) === JSON.stringify(of))
    return run.outcome;
  return judging.outcomes[analysis.allocations.findIndex((each) => each.plan === plan)];
}

/** A text that comes from standard input is in the file `-`. */
export function titleOf({ analysis }: Revision): string {
  const name = fileNameOf(analysis.uri);
  return name === '-' ? 'Allocation' : name.replace(/\.alloc$/, '');
}

export function nounsOf({ problem, analysis }: Revision): Nouns {
  const { agent, object } = new OfficeWords(problem, analysis.terms, PLAIN_NOUNS);
  return { agent, object };
}

/** What every format is written from. A refusal says which allocation it is about. */
export async function reportOf(
  revision: Revision,
  subjects: readonly (Subject & { readonly steps?: number })[],
  caller?: Caller,
  contents: Contents = {},
): Promise<RunReport> {
  const layout = layoutOf(revision, contents);
  const results: Result[] = [];
  for (const subject of subjects) {
    const name = nameOf(subject.of);
    try {
      results.push(await resultOf(revision, subject, caller));
    } catch (error) {
      if (!(error instanceof Refusal) || error.message.startsWith(name)) throw error;
      throw new Refusal(error.code, `${name}: ${error.message}`);
    }
  }
  return {
    title: titleOf(revision),
    problem: revision.problem,
    nouns: nounsOf(revision),
    results,
    ...layout,
  };
}

/** Throws a `Refusal` for a column that the agents lack, or that would name them in an anonymous report. */
function layoutOf(
  { analysis, problem }: Revision,
  { columns, per, by: heading, anonymous }: Contents,
): Partial<RunReport> {
  const by = heading === undefined ? undefined : rosterColumn(analysis, heading);
  if (by && anonymous && singlesOut(problem, by)) {
    throw new Refusal(
      'invalid',
      `The values of ${quote(by.heading)} single agents out, so a summary by them would not be anonymous. Choose a column whose values many share.`,
    );
  }
  return {
    columns: rosterColumns(analysis, columns),
    by,
    perObject: per === 'object',
    anonymous,
  };
}
