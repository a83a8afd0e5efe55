import { NOTHING } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import { indices } from '../../../algorithms/counting-sort.js';
import type { Award, TieLog } from '../matcher.js';
import { Applications, pairPlacer } from '../tie-break.js';
import type { TieBreak } from '../tie-break.js';
import { DeferredAcceptance } from './deferred-acceptance.js';

/**
 * Efficiency-adjusted deferred acceptance with everyone consenting (Kesten 2010), by the rotations of Faenza and
 * Zhang (2022). After deferred acceptance, each object points to the first agent who would rather have it, and she to
 * her own object. A cycle trades. An object that nobody wants is *settled*, and an agent there, or with nothing, can
 * gain no more and gives up her claims. Linear in the ranked pairs, once each object's line is sorted.
 */
export class EfficiencyAdjustment {
  /** For each agent, the pair that she has, or the end of her list. */
  private readonly held: Int32Array;
  private readonly acceptance: DeferredAcceptance;
  private readonly applications: Applications;
  private readonly placePairs: (tieBreak: TieBreak) => Int32Array;
  /** For each object, the pairs of those who want it, the first in line last. */
  private lines: number[][] = [];

  constructor(private readonly problem: Problem) {
    this.held = new Int32Array(problem.agents.length);
    this.acceptance = new DeferredAcceptance(problem);
    this.applications = new Applications(problem, indices(problem.agents.length));
    this.placePairs = pairPlacer(problem);
  }

  run(tieBreak: TieBreak, award: Award, log: TieLog): void {
    const { start } = this.problem.preferences;
    this.accept(tieBreak, log);
    const trades = this.trades();
    while (!trades.next().done);
    this.held.forEach((pair, agent) => pair < start[agent + 1] && award(agent, pair, 1));
  }

  /** Runs deferred acceptance, and lines up those whom it rejected. */
  accept(tieBreak: TieBreak, log: TieLog): void {
    const { held, applications } = this;
    const { objects, pairClass, preferences } = this.problem;
    const { agent } = applications;
    held.set(preferences.start.subarray(1));
    this.acceptance.run(tieBreak, (holder, pair) => (held[holder] = pair), log);
    const places = this.placePairs(tieBreak);
    this.lines = objects.map((_, object) => {
      const line: number[] = [];
      for (const pair of applications.at(object)) if (pair < held[agent[pair]]) line.push(pair);
      line.sort((a, b) => pairClass[b] - pairClass[a] || places[b] - places[a]);
      for (let at = 1; at < line.length && log.open; at++) {
        if (pairClass[line[at]] === pairClass[line[at - 1]])
          log.note(object, agent[line[at]], agent[line[at - 1]]);
      }
      return line;
    });
  }

  /** Makes one trade after another, and gives the agents of each. Each gets what the one before her had. */
  *trades(): Generator<number[]> {
    const { held, lines } = this;
    const { agent } = this.applications;
    const onPath = new Uint8Array(lines.length);
    for (let root = 0; root < lines.length; root++) {
      const path: number[] = [];
      while (path.length > 0 || lines[root].length > 0) {
        if (path.length === 0) path.push(root);
        const object = path.at(-1)!;
        const next = this.targetOf(object);
        onPath[object] = Number(next !== NOTHING);
        if (next === NOTHING) {
          path.pop();
        } else if (!onPath[next]) {
          path.push(next);
        } else {
          yield path.splice(path.lastIndexOf(next)).map((each) => {
            const pair = lines[each].pop()!;
            onPath[each] = 0;
            held[agent[pair]] = pair;
            return agent[pair];
          });
        }
      }
    }
  }

  objectOf(agent: number): number {
    const { start, object } = this.problem.preferences;
    return this.held[agent] < start[agent + 1] ? object[this.held[agent]] : NOTHING;
  }

  /** The object of the first in line who can still gain, or `NOTHING` if this object is settled. */
  private targetOf(object: number): number {
    const line = this.lines[object];
    for (; line.length > 0; line.pop()) {
      const pair = line.at(-1)!;
      const agent = this.applications.agent[pair];
      const own = this.objectOf(agent);
      if (pair < this.held[agent] && own !== NOTHING && this.lines[own].length > 0) return own;
    }
    return NOTHING;
  }
}
