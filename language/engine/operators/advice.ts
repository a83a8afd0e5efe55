/** What to run where a mechanism refuses a problem. All of it is worked out from what each mechanism supports. */
import { MECHANISMS } from '../mechanisms/catalogue.js';
import { breaksTies, supportOf } from '../mechanisms/mechanism.js';
import type { Mechanism } from '../mechanisms/mechanism.js';
import { FEATURES, featuresOf, hasFeature } from '../model/features.js';
import type { Feature } from '../model/features.js';
import type { MechanismOptions } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { accepts } from '../model/support.js';
import { wordList } from '../text/word-list.js';
import { BY_LOT } from './catalogue.js';
import { withoutTies } from './indifferences.js';

/** How a mechanism can be made to run on a problem. */
export interface Way {
  readonly mechanism: Mechanism;
  /** It must be inside `random`. */
  readonly byLot: boolean;
  /** It needs `indifferences:`. */
  readonly tiesBroken: boolean;
}

/** The catalogue has the usual mechanisms first. */
const MOST_NAMED = 4;

const strictCopies = new WeakMap<Problem, Problem>();

function strictCopy(problem: Problem): Problem {
  if (!strictCopies.has(problem)) strictCopies.set(problem, withoutTies(problem));
  return strictCopies.get(problem)!;
}

/** The plainest way to run the mechanism on the problem, or `undefined` if there is none. */
export function wayToRun(
  problem: Problem,
  mechanism: Mechanism,
  options: MechanismOptions = {},
): Way | undefined {
  const breakable = breaksTies(mechanism) && hasFeature(problem, 'tiedPreferences');
  for (const tiesBroken of breakable ? [false, true] : [false]) {
    for (const byLot of mechanism.deterministic ? [false, true] : [false]) {
      const support = supportOf(mechanism, options, byLot ? BY_LOT : []);
      if (accepts(support, tiesBroken ? strictCopy(problem) : problem))
        return { mechanism, byLot, tiesBroken };
    }
  }
  return undefined;
}

/** A way for each mechanism that has one, in the order of the catalogue. */
export function waysToRun(problem: Problem): Way[] {
  return MECHANISMS.flatMap((mechanism) => wayToRun(problem, mechanism) ?? []);
}

/** The features of the problem that the mechanism sets aside. */
export function ignoredBy({ ignores = [] }: Mechanism, problem: Problem): Feature[] {
  return ignores.filter((feature) => hasFeature(problem, feature));
}

/** The expression, with ties broken as given if they must be. `name` may be a shorthand for the mechanism. */
export function spellWay(
  { mechanism, byLot, tiesBroken }: Way,
  indifferences = 'random, seed: 1',
  name = mechanism.name,
): string {
  const call = tiesBroken ? `${name}(indifferences: ${indifferences})` : name;
  return byLot ? `random(${call})` : call;
}

/** Sentences that name what works. A mechanism that ignores a feature of the problem is never recommended. */
export function advice(problem: Problem, refused: Mechanism, options: MechanismOptions): string {
  const ways = waysToRun(problem);
  const faithful = ways.filter(({ mechanism }) => ignoredBy(mechanism, problem).length === 0);
  const asItIs = faithful.filter(({ tiesBroken }) => !tiesBroken);
  const own = wayToRun(problem, refused, options);
  if (own) {
    const others = asItIs.filter(({ mechanism }) => mechanism !== refused);
    return mend(own) + (others.length > 0 ? ` Or use ${anyOf(others)}.` : '');
  }
  if (faithful.length > 0) return `Use ${anyOf(asItIs.length > 0 ? asItIs : faithful)}.`;
  const none = `No mechanism keeps to these ${titlesOf(featuresOf(problem))} together.`;
  if (ways.length === 0) return none;
  return `${none} ${spellWay(ways[0])} runs, but it ignores the ${titlesOf(ignoredBy(ways[0].mechanism, problem))}.`;
}

function mend(way: Way): string {
  return way.tiesBroken
    ? `Write ${spellWay(way, 'listed')} to take ties in their written order, or ${spellWay(way)} to break them at random.`
    : `Write ${spellWay(way)}, to draw the order of the agents by lot.`;
}

function anyOf(ways: readonly Way[]): string {
  return wordList(
    ways.slice(0, MOST_NAMED).map((way) => spellWay(way)),
    'or',
  );
}

function titlesOf(features: readonly Feature[]): string {
  return wordList(features.map((feature) => FEATURES[feature].title));
}
