import type { Problem } from '../../../model/problem.js';
import type { Award, Runner, TieLog } from '../matcher.js';
import type { TieBreak } from '../tie-break.js';

/** Gives agents their picks. A *block* is a stretch of turns whose order `order:` leaves open. */
export interface Picker {
  restart(award: Award, log: TieLog): void;
  /** Gives the agent one more unit, the best that she can get. False if there is none, now or later. */
  pick(agent: number): boolean;
  /** The agents from `from` up to `until` have had their turns, and the next block starts. */
  endBlock(agents: Int32Array, from: number, until: number): void;
  finish(tieBreak: TieBreak): void;
}

/** In a turn an agent picks all of her demand, or one unit of it. */
export type Turn = 'whole demand' | 'one unit';

/**
 * Serial dictatorship, of both kinds (Han, section 7.4): agents pick in turn. In a divided problem
 * everyone's part 1 has its turn before any part 2. It takes one pick for each unit given out.
 */
export function takeTurns(problem: Problem, parts: number, turn: Turn, picker: Picker): Runner {
  const { demand } = problem;
  const active = new Int32Array(demand.length);
  const exhausted = new Uint8Array(demand.length);

  /** Gives a turn to each of the first `count` active agents. */
  function pass(count: number, log: TieLog): void {
    let blockStart = 0;
    for (let at = 0; at < count; at++) {
      const agent = active[at];
      for (let units = turn === 'one unit' ? 1 : demand[agent]; units > 0 && !exhausted[agent]; units--) {
        if (!picker.pick(agent)) exhausted[agent] = 1;
      }
      if (log.open && (at + 1 === count || !log.tied(agent, active[at + 1]))) {
        picker.endBlock(active, blockStart, at + 1);
        blockStart = at + 1;
      }
    }
  }

  /** Keeps active those who can still pick, and want more than `units`. Returns their number. */
  function keep(count: number, units: number): number {
    let kept = 0;
    for (let at = 0; at < count; at++) {
      if (!exhausted[active[at]] && demand[active[at]] > units) active[kept++] = active[at];
    }
    return kept;
  }

  return (tieBreak, award, log) => {
    picker.restart(award, log);
    active.set(tieBreak.order);
    exhausted.fill(0);
    for (let round = 0, count = active.length; count > 0; round++) {
      for (let part = 0; part < parts && count > 0; part++) {
        pass(count, log);
        count = keep(count, part + 1 < parts ? round : round + 1);
      }
      if (turn === 'whole demand') break;
    }
    picker.finish(tieBreak);
  };
}
