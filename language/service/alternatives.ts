/** What to offer in one click, where a built-in mechanism does not take a problem as it is. */
import { findMechanism } from '../engine/mechanisms/catalogue.js';
import type { Mechanism } from '../engine/mechanisms/mechanism.js';
import type { Problem } from '../engine/model/problem.js';
import { spell } from '../engine/names.js';
import { ignoredBy, spellWay, wayToRun, waysToRun } from '../engine/operators/advice.js';
import type { Analysis } from '../analysis/analysis.js';
import type { Runnable } from './subject.js';

export interface Alternative {
  readonly title: string;
  readonly expression: string;
}

/** A notification has room for about this many buttons. */
const MOST_OFFERED = 3;

/** The ways to make the mechanism run, or else the file's own allocations. Then the nearest other mechanism. */
export function alternativesTo(runnable: Runnable, { problem, allocations }: Analysis): Alternative[] {
  const mechanism = 'builtIn' in runnable ? findMechanism(runnable.builtIn) : undefined;
  if (!problem || !mechanism) return [];
  const mended = mendings(problem, mechanism);
  const own = allocations.map((each) => ({ title: `Run ${each.name}`, expression: spell(each.name) }));
  const first = mended.length > 0 ? mended : own;
  return [...first, ...nearest(problem, mechanism).map(toRun)].slice(0, MOST_OFFERED);
}

function mendings(problem: Problem, mechanism: Mechanism): Alternative[] {
  const way = wayToRun(problem, mechanism);
  if (!way?.tiesBroken) return way?.byLot ? [toRun(spellWay(way))] : [];
  return [
    { title: 'Break ties at random', expression: spellWay(way) },
    { title: 'Break ties as listed', expression: spellWay(way, 'listed') },
  ];
}

/** The first other mechanism that takes the problem as it is, and sets aside just what this one would. */
function nearest(problem: Problem, refused: Mechanism): string[] {
  const ignored = ignoredBy(refused, problem).join();
  const way = waysToRun(problem).find(
    ({ mechanism, tiesBroken }) =>
      mechanism !== refused && !tiesBroken && ignoredBy(mechanism, problem).join() === ignored,
  );
  return way ? [spellWay(way)] : [];
}

function toRun(expression: string): Alternative {
  return { title: `Run ${expression}`, expression };
}
