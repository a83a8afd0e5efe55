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
  /** Object `a` has the seats from `firstSeat[a]` up to `firstSeat[a + 1]`: once full, a heap, worst on top. */
  private readonly firstSeat: Int32Array;
  private readonly freeSeat: Int32Array;
  private readonly seatKey: Float64Array;
  private readonly seatAgent: Int32Array;
  /** For each object, the least key that it rejects at once. */
  private readonly bar: Float64Array;
  /** For each agent, the pair where she proposes or is held, or the end of her list. */
  private readonly held: Int32Array;
  /** The agents who propose next, with each one's object and key. */
  private readonly proposers: Int32Array;
  private readonly proposedObject: Int32Array;
  private readonly proposedKey: Float64Array;
  private placePairs?: (tieBreak: TieBreak) => Int32Array;

  constructor(private readonly problem: Problem) {
    this.firstSeat = seatStarts(problem);
    const seats = this.firstSeat[problem.objects.length];
    this.freeSeat = new Int32Array(problem.objects.length);
    this.seatKey = new Float64Array(seats);
    this.seatAgent = new Int32Array(seats);
    this.bar = new Float64Array(problem.objects.length);
    this.held = new Int32Array(problem.agents.length);
    this.proposers = new Int32Array(problem.agents.length);
    this.proposedObject = new Int32Array(problem.agents.length);
    this.proposedKey = new Float64Array(problem.agents.length);
  }

  run(tieBreak: TieBreak, award: Award, log: TieLog): void {
    const { firstSeat, freeSeat, bar, held } = this;
    const { start } = this.problem.preferences;
    for (let object = 0; object < bar.length; object++) {
      freeSeat[object] = firstSeat[object];
      bar[object] = firstSeat[object] < firstSeat[object + 1] ? INELIGIBLE * held.length : -1;
    }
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
    const { proposers, proposedObject, proposedKey, firstSeat, freeSeat, seatKey, seatAgent, bar, held } =
      this;
    let rejected = 0;
    for (let at = 0; at < count; at++) {
      const object = proposedObject[at];
      let loser = proposers[at];
      if (proposedKey[at] < bar[object]) {
        if (freeSeat[object] < firstSeat[object + 1]) {
          this.seat(object, loser, proposedKey[at]);
          continue;
        }
        const top = firstSeat[object];
        loser = seatAgent[top];
        this.siftDown(object, top, proposers[at], proposedKey[at]);
        bar[object] = seatKey[top];
      }
      if (log.open) this.noteRejection(object, loser, log);
      held[loser]++;
      proposers[rejected++] = loser;
    }
    return rejected;
  }

  private seat(object: number, agent: number, key: number): void {
    const { firstSeat, seatKey, seatAgent } = this;
    const seat = this.freeSeat[object]++;
    seatKey[seat] = key;
    seatAgent[seat] = agent;
    if (seat + 1 < firstSeat[object + 1]) return;
    const top = firstSeat[object];
    for (let at = top + ((seat - top - 1) >> 1); at >= top; at--) {
      this.siftDown(object, at, seatAgent[at], seatKey[at]);
    }
    this.bar[object] = seatKey[top];
  }

  /** Puts the agent in the object's heap, in place of whoever is at `from`. */
  private siftDown(object: number, from: number, agent: number, key: number): void {
    const { seatKey, seatAgent } = this;
    const top = this.firstSeat[object];
    const end = this.firstSeat[object + 1];
    let at = from;
    for (let child = 2 * at - top + 1; child < end; child = 2 * at - top + 1) {
      if (child + 1 < end) child += Number(seatKey[child + 1] > seatKey[child]);
      if (seatKey[child] < key) break;
      seatKey[at] = seatKey[child];
      seatAgent[at] = seatAgent[child];
      at = child;
    }
    seatKey[at] = key;
    seatAgent[at] = agent;
  }

  /** A rejection rests on the tie-break if the object holds someone of the same class. */
  private noteRejection(object: number, rejected: number, log: TieLog): void {
    const priorityClass = this.problem.pairClass[this.held[rejected]];
    const { firstSeat, seatKey, seatAgent } = this;
    const classStart = priorityClass * this.held.length;
    if (priorityClass === INELIGIBLE || this.bar[object] < classStart) return;
    if (!log.tied(rejected, seatAgent[firstSeat[object]])) return;
    for (let seat = firstSeat[object]; seat < firstSeat[object + 1] && log.open; seat++) {
      if (seatKey[seat] >= classStart) log.note(object, rejected, seatAgent[seat]);
    }
  }
}

/** Numbers the seats. Where they outnumber the pairs, those that nobody could fill are left out. */
function seatStarts({ capacity, preferences }: Problem): Int32Array {
  let seats = capacity;
  if (capacity.reduce((sum, count) => sum + count, 0) > preferences.object.length) {
    seats = new Int32Array(capacity.length);
    for (const object of preferences.object) if (seats[object] < capacity[object]) seats[object]++;
  }
  const starts = new Int32Array(capacity.length + 1);
  seats.forEach((count, object) => (starts[object + 1] = starts[object] + count));
  return starts;
}
