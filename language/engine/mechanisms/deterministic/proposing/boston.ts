import { INELIGIBLE } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import { PartQueue } from './part-queue.js';
import type { PairOrder } from './part-queue.js';
import type { Award, TieLog } from '../matcher.js';
import { pairPlacer } from '../tie-break.js';
import type { TieBreak } from '../tie-break.js';

/**
 * The Boston mechanism (Abdulkadiroğlu and Sönmez 2003; Han, section 7.3): in round k every unplaced
 * agent applies to her k-th choice, and each object accepts its best applicants for good, while it has
 * room. Linear in the applications, but for one sort of each object's applicants in the round it fills.
 */
export class Boston {
  private readonly agent: Int32Array;
  /** For each pair that has applied, its place in the tie-break. */
  private readonly singlePlaces: Int32Array;
  private placePairs?: (tieBreak: TieBreak) => Int32Array;
  /** For each agent, how many of her parts are placed. They are always her first. */
  private readonly placed: Int32Array;
  private readonly room: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly parts: number,
  ) {
    this.agent = new Int32Array(problem.pairClass.length);
    this.singlePlaces = new Int32Array(problem.pairClass.length);
    this.placed = new Int32Array(problem.agents.length);
    this.room = new Float64Array(problem.objects.length);
  }

  run(tieBreak: TieBreak, award: Award, log: TieLog): void {
    const { problem, parts, placed } = this;
    const { start } = problem.preferences;
    const places = tieBreak.orderAt ? (this.placePairs ??= pairPlacer(problem))(tieBreak) : this.singlePlaces;
    const order = { agent: this.agent, pairClass: problem.pairClass, places };
    problem.capacity.forEach((seats, object) => (this.room[object] = seats * parts));
    placed.fill(0);
    let unplaced = Array.from(tieBreak.order);
    for (let round = 0; unplaced.length > 0; round++) {
      unplaced = unplaced.filter((agent) => placed[agent] < parts && start[agent] + round < start[agent + 1]);
      for (const [object, pairs] of this.applications(unplaced, round, tieBreak)) {
        const wanted = pairs.reduce((sum, pair) => sum + parts - placed[this.agent[pair]], 0);
        if (wanted > this.room[object]) this.acceptBest(object, pairs, order, award, log);
        else for (const pair of pairs) this.accept(pair, parts - placed[this.agent[pair]], award);
      }
    }
  }

  /** The round's eligible applications to each object that has room. */
  private applications(agents: readonly number[], round: number, { place }: TieBreak): Map<number, number[]> {
    const { preferences, pairClass } = this.problem;
    const byObject = new Map<number, number[]>();
    for (const agent of agents) {
      const pair = preferences.start[agent] + round;
      const object = preferences.object[pair];
      if (this.room[object] === 0 || pairClass[pair] === INELIGIBLE) continue;
      this.agent[pair] = agent;
      this.singlePlaces[pair] = place[agent];
      const pairs = byObject.get(object);
      if (pairs) pairs.push(pair);
      else byObject.set(object, [pair]);
    }
    return byObject;
  }

  private acceptBest(object: number, pairs: number[], order: PairOrder, award: Award, log: TieLog): void {
    const queue = new PartQueue(Int32Array.from(pairs), order, this.parts, 'best first');
    for (; this.room[object] > 0; queue.advance()) {
      if (this.placed[this.agent[queue.pair]] === queue.part) this.accept(queue.pair, 1, award);
    }
    queue.noteStop(object, log);
  }

  private accept(pair: number, parts: number, award: Award): void {
    award(this.agent[pair], pair, parts);
    this.placed[this.agent[pair]] += parts;
    this.room[this.problem.preferences.object[pair]] -= parts;
  }
}
