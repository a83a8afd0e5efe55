import {
  buildProblem,
  classTable,
  preferencesFrom,
  EMPTY_TABLE,
} from '../../../language/engine/model/build-problem.js';
import { FIRST_CLASS, classOf, rankingOf } from '../../../language/engine/model/problem.js';
import type { Problem } from '../../../language/engine/model/problem.js';
import { upTo } from '../../../language/search/sketch.js';
import { compare, gapOf, meanOf } from './gap.js';
import type { Gap, Odds } from './gap.js';

/** The market with that many copies of each agent, who tie wherever she ties with herself, and of each seat. */
export function replicate(market: Problem, copies: number): Problem {
  const originals = upTo(copies).flatMap(() => [...market.agents.keys()]);
  return buildProblem({
    agents: originals.map((_, agent) => `${agent}`),
    objects: market.objects,
    preferences: preferencesFrom(originals.map((agent) => rankingOf(market, agent))),
    priorities: market.objects.map((_, object) => ({
      own: classTable(
        new Map(originals.map((original, agent) => [agent, classOf(market, original, object)])),
      ),
      shared: EMPTY_TABLE,
      otherwise: FIRST_CLASS,
    })),
    capacity: market.capacity.map((seats) => seats * copies),
  });
}

/** An agent's copies have the same odds under both mechanisms, so their samples are pooled. */
export function replicaGap(market: Problem, replica: Problem, draws: number, seed: string): Gap {
  const pairs = market.pairClass.length;
  const pooled = (odds: Odds): Odds =>
    meanOf(upTo(odds.length / pairs).map((copy) => odds.subarray(copy * pairs, (copy + 1) * pairs)));
  const { fair, usual } = compare(replica, draws, seed);
  return gapOf(market, { fair: pooled(fair), usual: usual.map(pooled) });
}
