/** What to run where a mechanism refuses a problem. All of it is worked out from what each mechanism supports. */
import { MECHANISMS } from '../mechanisms/catalogue.js';
import { breaksTies, supportOf } from '../mechanisms/mechanism.js';
import type { Mechanism } from '../mechanisms/mechanism.js';
import { FEATURES, featuresOf } from '../model/features.js';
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
  /** The features of the problem that it sets aside. */
  readonly ignored: readonly Feature[];
}

/** Gives the plainest way to run a mechanism on the problem, or `undefined` if there is none. */
export function waysOn(problem: Problem): (mechanism: Mechanism, options?: MechanismOptions) => Way | undefined {
  const features = featuresOf(problem);
  const strict = features.includes('tiedPreferences') ? withoutTies(problem) : undefined;
  return (mechanism, options = {}) => {
    const ignored = features.filter((feature) => mechanism.ignores?.includes(feature));
    for (const input of strict && breaksTies(mechanism) ? [problem, strict] : [problem]) {
      for (const byLot of mechanism.deterministic ? [false, true] : [false]) {
        if (accepts(supportOf(mechanism, options, byLot ? BY_LOT : []), input))
          return { mechanism, byLot, tiesBroken: input === strict, ignored };
      }
    }
    return undefined;
  };
}

/** The expression, with ties broken as given if they must be. */
export function spellWay({ mechanism, byLot, tiesBroken }: Way, indifferences = 'random, seed: 1'): string {
  const call = tiesBroken ? `${mechanism.name}(indifferences: ${indifferences})` : mechanism.name;
  return byLot ? `random(${call})` : call;
}

/** Sentences that name what works. A mechanism that ignores a feature of the problem is never recommended. */
export function advice(problem: Problem, refused: Mechanism, options: MechanismOptions): string {
  const wayOf = waysOn(problem);
  const ways = MECHANISMS.flatMap((mechanism) => wayOf(mechanism) ?? []);
  const faithful = ways.filter(({ ignored }) => ignored.length === 0);
  const asItIs = faithful.filter(({ tiesBroken }) => !tiesBroken);
  const own = wayOf(refused, options);
  if (own) {
    const others = asItIs.filter(({ mechanism }) => mechanism !== refused);
    return mend(own) + (others.length > 0 ? ` Or use ${anyOf(others)}.` : '');
  }
  if (faithful.length > 0) return `Use ${anyOf(asItIs.length > 0 ? asItIs : faithful)}.`;
  const none = `No mechanism keeps to these ${titlesOf(featuresOf(problem))} together.`;
  if (ways.length === 0) return none;
  return `${none} ${spellWay(ways[0])} runs, but it ignores the ${titlesOf(ways[0].ignored)}.`;
}

function mend(way: Way): string {
  return way.tiesBroken
    ? `Write ${spellWay(way, 'listed')} to take ties in their written order, or ${spellWay(way)} to break them at random.`
    : `Write ${spellWay(way)}, to draw the order of the agents by lot.`;
}

function anyOf(ways: readonly Way[]): string {
  return wordList(
    ways.map((way) => spellWay(way)),
    'or',
  );
}

function titlesOf(features: readonly Feature[]): string {
  return wordList(features.map((feature) => FEATURES[feature].title));
}
