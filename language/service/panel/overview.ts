import { findMechanism } from '../../engine/mechanisms/catalogue.js';
import { isBeyondPaper } from '../../engine/mechanisms/tied-dc/solve.js';
import { planKey } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import { spellWay, wayToRun } from '../../engine/operators/advice.js';
import { Refusal } from '../../engine/refusal.js';
import type { Analysis } from '../../analysis/analysis.js';
import { builtIn } from '../../analysis/expressions/standalone.js';
import { sizeOf } from '../../reports/sentences/notes.js';
import type { Caller, Revision } from '../revision.js';
import { statusOf } from '../shown-run.js';
import { nameOf, OFFERS, planFor, roundName, runnableOf } from '../subject.js';
import type { Runnable } from '../subject.js';
import type { Cell, CellNames, Overview } from './shapes.js';

/** With more agents, a lottery over orders takes too long to be sampled unasked. */
const MOST_TO_SAMPLE = 2000;

const USUAL_COUNT = 4;
const COMPARED = { mechanisms: 3, allocations: 2 };

/** A built-in as it must be written for this problem, or `undefined` if no option or lottery makes it run. */
function fitted(problem: Problem, name: string, mayBeSampled = true): Runnable | undefined {
  const plan = builtIn(name);
  const inner = plan.kind === 'random' ? plan.of : plan;
  const way = inner.kind === 'mechanism' ? wayToRun(problem, findMechanism(inner.name)!) : undefined;
  if (!way || (way.byLot && !mayBeSampled)) return undefined;
  const byLot = way.byLot && plan === inner;
  return byLot || way.tiesBroken
    ? { expression: spellWay({ ...way, byLot }, undefined, name) }
    : { builtIn: name };
}

/** `min-rank` by lot where that is quick, as its odds are then what a draw would give. */
export function mostPlacing(problem: Problem): Runnable | undefined {
  const runnable = fitted(problem, 'min-rank');
  return runnable && problem.agents.length <= MOST_TO_SAMPLE / 10
    ? { expression: 'random(min-rank)' }
    : runnable;
}

/** The first few of the usual mechanisms that can take the problem. */
function usualFor(problem: Problem, sampled: boolean): Runnable[] {
  const [da, dictatorship] = sampled ? ['da-stb', 'rsd'] : ['da', 'sd'];
  const names = ['dc', 'ps', 'ttc', da, 'ps-heo', 'ps-kojima', 'round-robin', dictatorship];
  return names.flatMap((name) => fitted(problem, name, sampled) ?? []).slice(0, USUAL_COUNT);
}

/** The mechanisms of the lenses, and then those of the file's allocations that are something else. */
function firstCompared(analysis: Analysis, usual: readonly Runnable[]): Runnable[] {
  const mechanisms = usual.slice(0, COMPARED.mechanisms);
  const keys = mechanisms.map((of) => planKey(planFor(analysis, { of })));
  const own = analysis.allocations.filter(({ plan }) => !keys.includes(planKey(plan)));
  return [...mechanisms, ...own.slice(0, COMPARED.allocations).map(runnableOf)];
}

function cellNamed({ agents, objects }: Problem, { agent, object }: CellNames): Cell {
  const idIn = (names: readonly string[], name?: string): number | undefined => {
    const id = name === undefined ? -1 : names.indexOf(name);
    return id < 0 ? undefined : id;
  };
  const cell = { agent: idIn(agents, agent), object: idIn(objects, object) };
  return agent !== undefined && cell.agent === undefined ? {} : cell;
}

/** By these, the next overview finds the cell again. */
export function names({ problem }: Revision, { agent = -1, object = -1 }: Cell): CellNames {
  return { agent: problem.agents[agent], object: problem.objects[object] };
}

/** Names a state of the text, the data and the settings. */
export function stampOf({ id }: Revision, { notation }: Caller): string {
  return `${id}-${notation ?? 'exact'}`;
}

export function overview(
  revision: Revision,
  { selected = {} }: { selected?: CellNames },
  caller: Caller,
): Overview {
  const stamp = stampOf(revision, caller);
  const { analysis, run } = revision;
  try {
    const problem = revision.problem;
    const usual = usualFor(problem, problem.agents.length <= MOST_TO_SAMPLE);
    return {
      stamp,
      size: sizeOf(problem),
      agents: problem.agents.length,
      objects: problem.objects.length,
      allocations: analysis.allocations.map((each) => ({ name: each.name, runnable: runnableOf(each) })),
      offers: analysis.after && { name: roundName(analysis.after), runnable: OFFERS },
      run: run && { ...statusOf(run, analysis), runnable: run.runnable },
      usual,
      compared: firstCompared(analysis, usual),
      selected: cellNamed(problem, selected),
      longestAgent: problem.agents.reduce(
        (longest, name) => (name.length > longest.length ? name : longest),
        '',
      ),
      stepwise: usualFor(problem, false).filter((each) => !isBeyondPaper(problem) || nameOf(each) !== 'DC'),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      stamp,
      error: error.message,
      size: '',
      agents: 0,
      objects: 0,
      allocations: [],
      usual: [],
      compared: [],
      selected: {},
      longestAgent: '',
      stepwise: [],
    };
  }
}

/** The mechanism, with the option or the lottery that it needs on this problem. */
export function fit({ problem }: Revision, { runnable }: { runnable: Runnable }): Runnable {
  return ('builtIn' in runnable && fitted(problem, runnable.builtIn)) || runnable;
}
