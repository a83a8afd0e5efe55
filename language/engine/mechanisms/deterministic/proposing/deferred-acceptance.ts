import { BoundedHeaps } from '../../../algorithms/heaps/bounded-heaps.js';
import { INELIGIBLE } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import type { Award, TieLog } from '../matcher.js';
import { pairPlacer } from '../tie-break.js';
import type { TieBreak } from '../tie-break.js';

/**
 * Agent-proposing deferred acceptance (Gale and Shapley 1962): an agent proposes down her list, and each
 * object holds its best proposers up to its capacity. A proposal costs at most the logarithm of the capacity.
 *
 * A proposal's *key* is its priority class and then its place in the tie-break, as one number.
 */
export class DeferredAcceptance {
  /** For each object, the agents whom it holds. */
  private readonly seats: BoundedHeaps;
  /** For each agent, the pair where she proposes or is held, or the end of her list. */
  private readonly held: Int32Array;
  /** The agents who propose next, with each one's object and key. */
  private readonly proposers: Int32Array;
  private readonly proposedObject: Int32Array;
  private readonly proposedKey: Float64Array;
  private placePairs?: (tieBreak: TieBreak) => Int32Array;

  constructor(private readonly problem: Problem) {
    this.seats = new BoundedHeaps(usableSeats(problem));
    this.held = new Int32Array(problem.agents.length);
    this.proposers = new Int32Array(problem.agents.length);
    this.proposedObject = new Int32Array(problem.agents.length);
    this.proposedKey = new Float64Array(problem.agents.length);
  }

  run(tieBreak: TieBreak, award: Award, log: TieLog): void {
    const { held } = this;
    const { start } = this.problem.preferences;
    this.seats.clear(INELIGIBLE * held.length);
    const places = tieBreak.orderAt && (this.placePairs ??= pairPlacer(this.problem))(tieBreak);
    for (let agent = 0; agent < held.length; agent++) held[agent] = start[agent];
    this.proposers.set(tieBreak.order);
    for (let rejected = held.length; rejected > 0;) {
      rejected = this.answer(this.propose(rejected, tieBreak.place, places), log);
    }
    for (let agent = 0; agent < held.length; agent++) {
      if (held[agent] < start[agent + 1]) award(agent, held[agent], 1);
    }
  }

  /**
   * Looks up a round's proposals, and returns their number. Doing so apart from the answers lets the processor
   * fetch many lists at once, which saves a third of the time in a city.
   */
  private propose(count: number, place: Int32Array, places: Int32Array | undefined): number {
    const { proposers, proposedObject, proposedKey, held } = this;
    const { pairClass, preferences } = this.problem;
    const { start, object } = preferences;
    let proposals = 0;
    for (let at = 0; at < count; at++) {
      const agent = proposers[at];
      const pair = held[agent];
      if (pair === start[agent + 1]) continue;
      proposers[proposals] = agent;
      proposedObject[proposals] = object[pair];
      proposedKey[proposals++] = pairClass[pair] * held.length + (places ? places[pair] : place[agent]);
    }
    return proposals;
  }

  /** Answers the proposals. The rejected are the next proposers, and their number is returned. */
  private answer(count: number, log: TieLog): number {
    const { proposers, proposedObject, proposedKey, seats, held } = this;
    let rejected = 0;
    for (let at = 0; at < count; at++) {
      const object = proposedObject[at];
      const loser = seats.offer(object, proposers[at], proposedKey[at]);
      if (loser < 0) continue;
      if (log.open) this.noteRejection(object, loser, log);
      held[loser]++;
      proposers[rejected++] = loser;
    }
    return rejected;
  }

  /** A rejection rests on the tie-break if the object holds someone of the same class. */
  private noteRejection(object: number, rejected: number, log: TieLog): void {
    const priorityClass = this.problem.pairClass[this.held[rejected]];
    const { first, keys, items, bar } = this.seats;
    const classStart = priorityClass * this.held.length;
    if (priorityClass === INELIGIBLE || bar[object] < classStart) return;
    if (!log.tied(rejected, items[first[object]])) return;
    for (let seat = first[object]; seat < first[object + 1] && log.open; seat++) {
      if (keys[seat] >= classStart) log.note(object, rejected, items[seat]);
    }
  }
}

/** Where the seats outnumber the pairs, those that nobody could fill are left out. */
function usableSeats({ capacity, preferences }: Problem): Int32Array {
  if (capacity.reduce((sum, count) => sum + count, 0) <= preferences.object.length) return capacity;
  const seats = new Int32Array(capacity.length);
  for (const object of preferences.object) if (seats[object] < capacity[object]) seats[object]++;
  return seats;
}
