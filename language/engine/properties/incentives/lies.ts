import type { Ranking, ReportedList } from '../../model/build-problem.js';
import { rankingOf } from '../../model/problem.js';
import { justifiedEnvy } from '../violations/justified-envy.js';
import { ABSENT } from '../standings/standings.js';
import type { Standings } from '../standings/standings.js';

/** How many of the likely lies of one kind are tried, for one agent or in all. */
const MOST_OF_A_KIND = 4;

/**
 * False reports for these agents, the likely ones first, so that a large problem gives up its lie within a
 * few runs. In the end it is every report: every list of any objects, with ties if `tied`, shortest first.
 * A report may come twice.
 */
export function* lies(
  standings: Standings,
  agents: readonly number[],
  tied: boolean,
): Generator<ReportedList> {
  const { problem } = standings;
  const envy = justifiedEnvy(standings);
  const envious = Math.min(MOST_OF_A_KIND, envy.agents.length);
  for (let index = 0; index < envious; index++) {
    const { agent, object } = envy.at(Math.floor((index * envy.agents.length) / envious));
    yield { agent, ranking: promoted(rankingOf(problem, agent), object) };
  }
  for (const agent of agents) for (const ranking of likelyLies(standings, agent)) yield { agent, ranking };
  if (agents.length === 0) return;
  for (let length = 0; length <= problem.objects.length; length++) {
    for (const agent of agents) {
      for (const list of arrangements(problem.objects.length, length)) {
        for (const ranking of tied ? groupings(list) : [list.map((object) => [object])])
          yield { agent, ranking };
      }
    }
  }
}

/** The known ways to gain: refuse a fallback, ask first for what is contested, or add a decoy. */
function* likelyLies(standings: Standings, agent: number): Generator<Ranking> {
  const { problem, entryOfPair } = standings;
  const { start, object, rank } = problem.preferences;
  const truth = rankingOf(problem, agent);
  const later: number[] = [];
  for (let pair = start[agent]; pair < start[agent + 1]; pair++) if (rank[pair] > 0) later.push(pair);
  const fallbacks = later.filter((pair) => entryOfPair[pair] !== ABSENT).slice(0, MOST_OF_A_KIND);
  const missed = later.filter(
    (pair) => entryOfPair[pair] === ABSENT && standings.reach(pair) < standings.units(problem.demand[agent]),
  );

  for (const pair of [...fallbacks, ...missed.slice(0, MOST_OF_A_KIND)]) yield promoted(truth, object[pair]);
  for (const pair of fallbacks) {
    const at = rank[pair];
    yield truth.slice(0, at);
    if (at > 1) yield [...truth.slice(0, at - 1), truth[at], truth[at - 1], ...truth.slice(at + 1)];
  }
  const listed = new Set(truth.flat());
  const decoy = problem.capacity.findIndex((_, at) => !listed.has(at) && standings.spareCapacity(at) <= 0n);
  if (decoy >= 0) yield [...truth, [decoy]];
}

function promoted(ranking: Ranking, object: number): Ranking {
  const others = ranking.map((tie) => tie.filter((listed) => listed !== object));
  return [[object], ...others.filter((tie) => tie.length > 0)];
}

/** Every list of that many different objects. The budget ends the search long before the lists grow long. */
function* arrangements(objects: number, length: number): Generator<number[]> {
  if (length === 0) return yield [];
  for (const list of arrangements(objects, length - 1)) {
    for (let object = 0; object < objects; object++) if (!list.includes(object)) yield [...list, object];
  }
}

/** Every way to tie neighbours in a list. Ties are in ascending order, so that no ranking comes twice. */
function groupings(list: readonly number[]): Ranking[] {
  let rankings: Ranking[] = [[]];
  list.forEach((object, at) => {
    rankings = rankings.flatMap((ranking) => {
      const apart = [...ranking, [object]];
      return at > 0 && list[at - 1] < object
        ? [apart, [...ranking.slice(0, -1), [...ranking.at(-1)!, object]]]
        : [apart];
    });
  });
  return rankings;
}
