import { INELIGIBLE } from '../../problem.js';
import type { Problem } from '../../problem.js';
import type { TieLog } from './procedure.js';
import { pairPlacer } from './tie-break.js';
import type { TieBreak } from './tie-break.js';

/**
 * Agent-proposing deferred acceptance (Gale and Shapley 1962): an agent proposes down her list, and each
 * object holds its best proposers up to its capacity. The outcome does not depend on who proposes when
 * (McVitie and Wilson 1971), so agents enter in the order of the tie-break, and a newcomer loses most
 * contests in one comparison. A proposal costs at most the logarithm of the capacity.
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
  /** For each agent, the pair where she is held, or the end of her list. */
  private readonly held: Int32Array;
  private placePairs?: (tieBreak: TieBreak) => Int32Array;

  constructor(private readonly problem: Problem) {
    this.firstSeat = seatStarts(problem);
    const seats = this.firstSeat[problem.objects.length];
    this.freeSeat = new Int32Array(problem.objects.length);
    this.seatKey = new Float64Array(seats);
    this.seatAgent = new Int32Array(seats);
    this.bar = new Float64Array(problem.objects.length);
    this.held = new Int32Array(problem.agents.length);
  }

  run(tieBreak: TieBreak, tally: Int32Array, log: TieLog): void {
    const { firstSeat, freeSeat, bar, held } = this;
    const { start } = this.problem.preferences;
    for (let object = 0; object < bar.length; object++) {
      freeSeat[object] = firstSeat[object];
      bar[object] = firstSeat[object] < firstSeat[object + 1] ? INELIGIBLE * held.length : -1;
    }
    const places = tieBreak.orderAt && (this.placePairs ??= pairPlacer(this.problem))(tieBreak);
    const { order, place } = tieBreak;
    for (let at = 0; at < order.length; at++) this.enter(order[at], place, places, log);
    for (let agent = 0; agent < held.length; agent++) {
      if (held[agent] < start[agent + 1]) tally[held[agent]]++;
    }
  }

  /** Lets the newcomer propose, and then each agent whom that displaces. */
  private enter(newcomer: number, place: Int32Array, places: Int32Array | undefined, log: TieLog): void {
    const { firstSeat, freeSeat, seatKey, seatAgent, bar, held } = this;
    const { pairClass, preferences } = this.problem;
    const { start, object: objectOf } = preferences;
    let agent = newcomer;
    let pair = start[agent];
    while (pair < start[agent + 1]) {
      const object = objectOf[pair];
      const key = pairClass[pair] * held.length + (places ? places[pair] : place[agent]);
      if (key < bar[object]) {
        held[agent] = pair;
        if (freeSeat[object] < firstSeat[object + 1]) return this.seat(object, agent, key);
        const top = firstSeat[object];
        const displaced = seatAgent[top];
        this.siftDown(object, top, agent, key);
        bar[object] = seatKey[top];
        agent = displaced;
        pair = held[displaced];
      }
      if (log.open) this.noteRejection(object, agent, pairClass[pair], log);
      pair++;
    }
    held[agent] = pair;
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
  private noteRejection(object: number, rejected: number, priorityClass: number, log: TieLog): void {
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
