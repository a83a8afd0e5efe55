import { groupByKey } from '../algorithms/counting-sort.js';
import { IntList, gather } from '../algorithms/int-list.js';
import { MatrixBuilder } from '../algorithms/linear/sparse-matrix.js';
import type { SparseMatrix } from '../algorithms/linear/sparse-matrix.js';
import { NOTHING } from '../model/problem.js';
import type { Ranking } from './cutoffs.js';
import type { Market } from './market.js';

const CELLS_PER_ENTRY = 8;

/** Who consumes what, from one level until another. Agent `i` has the entries from `start[i]`, in order. */
export interface Schedule {
  readonly start: Int32Array;
  readonly pair: Int32Array;
  readonly object: Int32Array;
  readonly from: Int32Array;
  readonly until: Int32Array;
}

/** At every moment, each agent consumes the best object whose cutoff still admits her. One pass. */
export function scheduleOf(market: Market, { tier, level, top }: Ranking): Schedule {
  const { pairTier, object: listed } = market;
  const start = new Int32Array(market.agents + 1);
  const [pairs, object, from, until] = Array.from({ length: 4 }, () => new IntList(2 * market.agents));
  for (let agent = 0; agent < market.agents; agent++) {
    let reached = 0;
    for (let pair = market.start[agent], end = market.start[agent + 1]; pair < end && reached < top; pair++) {
      const wanted = listed[pair];
      if (pairTier[pair] > tier[wanted]) continue;
      const offered = pairTier[pair] < tier[wanted] ? top : level[wanted];
      if (offered <= reached) continue;
      pairs.push(pair);
      object.push(wanted);
      from.push(reached);
      until.push((reached = offered));
    }
    start[agent + 1] = pairs.length;
  }
  return { start, pair: pairs.view(), object: object.view(), from: from.view(), until: until.view() };
}

/** Demand as a linear function of the levels' times. Each entry counts towards the row `rowOf[entry]`. */
export function demandMatrix(schedule: Schedule, rowOf: Int32Array, rows: number, top: number): SparseMatrix {
  if (rows * top <= CELLS_PER_ENTRY * rowOf.length) return demandByTable(schedule, rowOf, rows, top + 1);
  const { start, members } = groupByKey(rowOf, rows);
  const matrix = new MatrixBuilder(top + 1);
  for (let row = 0; row < rows; row++) {
    for (let at = start[row]; at < start[row + 1]; at++) {
      const entry = members[at];
      matrix.add(schedule.until[entry], 1);
      if (schedule.from[entry] > 0) matrix.add(schedule.from[entry], -1);
    }
    matrix.endRow();
  }
  return matrix.finish();
}

/** Reads the entries in order, which is quicker where the table is not much larger than they are. */
function demandByTable(
  { from, until }: Schedule,
  rowOf: Int32Array,
  rows: number,
  levels: number,
): SparseMatrix {
  const table = new Int32Array(rows * levels);
  for (let entry = 0; entry < rowOf.length; entry++) {
    table[rowOf[entry] * levels + until[entry]]++;
    table[rowOf[entry] * levels + from[entry]]--;
  }
  const matrix = new MatrixBuilder(levels);
  for (let row = 0; row < rows; row++) {
    for (let level = 1; level < levels; level++) {
      if (table[row * levels + level] !== 0) matrix.add(level, table[row * levels + level]);
    }
    matrix.endRow();
  }
  return matrix.finish();
}

/** The demand for each level's objects, taken together. Between levels 0 and `top` it is a flow matrix. */
export function levelMatrix(schedule: Schedule, { level, top }: Ranking): SparseMatrix {
  return demandMatrix(schedule, gather(level, schedule.object), top + 1, top);
}

/**
 * Visits, with repeats, the pairs of objects whose order in time matters to some agent: she is cut off at
 * both, and `leader` lasts longest of those that she likes better than `rival`. Times of 0 are left out.
 */
export function forEachRace(
  market: Market,
  tier: Int32Array,
  time: ArrayLike<number>,
  visit: (leader: number, rival: number) => void,
): void {
  const { start, object, pairTier } = market;
  for (let agent = 0; agent < market.agents; agent++) {
    let leader = NOTHING;
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
      const rival = object[pair];
      if (pairTier[pair] < tier[rival]) break;
      if (pairTier[pair] > tier[rival] || time[rival] === 0) continue;
      if (leader !== NOTHING) visit(leader, rival);
      if (leader === NOTHING || time[rival] > time[leader]) leader = rival;
    }
  }
}
