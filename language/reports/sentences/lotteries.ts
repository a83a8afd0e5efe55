import type { NoLottery } from '../../engine/properties/verdict.js';
import { counted } from '../../engine/text/numbers.js';
import { together } from './wording.js';
import type { Wording } from './wording.js';

/** Why no lottery over stable, or efficient, assignments has these odds. */
export function describeNoLottery(say: Wording, witness: NoLottery): string {
  const { ideal } = witness;
  const fitting = 'that keeps to what these odds make certain';
  switch (witness.kind) {
    case 'unfilled': {
      const { agent, object, reach } = witness.wait;
      const misses = { n: reach.d - reach.n, d: reach.d };
      const needed = { n: misses.n * BigInt(say.problem.capacity[object]), d: misses.d };
      const [need, have] = say.quantities(needed, witness.rivalShares);
      const often = reach.n === 0n ? 'for sure' : `with chance ${say.number(misses)}`;
      const rivals = ideal === 'stable' ? 'others of at least her priority' : 'others';
      return (
        `${say.agent(agent)} does worse than ${say.object(object)} ${often}, and ` +
        `every ${ideal} assignment in which she does fills it with ${rivals}; their shares of it would have ` +
        `to add up to at least ${need}, but come to ${have}`
      );
    }
    case 'no-assignment': {
      if (!witness.pair) return `there is no ${ideal} assignment ${fitting}`;
      const { agent, object, share } = witness.pair;
      return `${say.agent(agent)} ${say.gets(say.object(object), share)}, but in no ${ideal} assignment ${fitting}`;
    }
    case 'no-lottery': {
      const points = witness.points.map(
        ({ agent, object, points }) => `${points} if ${say.agent(agent)} gets ${say.object(object)}`,
      );
      const [most, average] = say.quantities({ n: witness.most, d: 1n }, witness.average);
      return (
        `count points, ${together(points)}: then no ${ideal} assignment ${fitting} scores more than ${most} (of ` +
        `${counted(witness.assignments, 'such assignment')}), but these odds score ${average} on average`
      );
    }
  }
}
