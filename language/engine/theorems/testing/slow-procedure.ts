/** Section 4's procedure as the paper tells it, in fractions. It shares no code with the engine. */
import Fraction from 'fraction.js';
import { listOf, zeros } from '../../mechanisms/eating/testing/harness.js';
import type { Market } from '../../testing/markets.js';
import type { Matrix } from './definitions.js';
import { ONE, ZERO, sum } from '../../testing/arithmetic.js';

interface Proposal {
  agent: number;
  from: Fraction;
  until: Fraction;
}

const later = (a: Fraction, b: Fraction) => (a.gt(b) ? a : b);
const earlier = (a: Fraction, b: Fraction) => (a.lt(b) ? a : b);

const consumedBy = (proposals: Proposal[], time: Fraction) =>
  sum(proposals.map(({ from, until }) => later(ZERO, earlier(until, time).sub(from))));

/** The last moment by which these proposals have consumed no more than `supply`. */
function exhaustion(proposals: Proposal[], supply: Fraction): Fraction {
  if (consumedBy(proposals, ONE).lte(supply)) return ONE;
  const moments = proposals.flatMap(({ from, until }) => [from, until]);
  const last = moments.filter((time) => consumedBy(proposals, time).lte(supply)).reduce(later);
  const consumers = proposals.filter(({ from, until }) => from.lte(last) && until.gt(last));
  return last.add(supply.sub(consumedBy(proposals, last)).div(consumers.length));
}

/** The choice rule: class after class, and first come, first served within each. */
function choose(market: Market, object: number, proposals: Proposal[]) {
  const classes = market.classes[object];
  const [kept, rejected]: Proposal[][] = [[], []];
  for (const level of [...new Set(classes)].sort((a, b) => a - b)) {
    const equals = proposals.filter(({ agent }) => classes[agent] === level);
    const end = exhaustion(equals, new Fraction(market.capacity[object]).sub(consumedBy(kept, ONE)));
    for (const { agent, from, until } of equals) {
      if (from.lt(end)) kept.push({ agent, from, until: earlier(until, end) });
      if (until.gt(end)) rejected.push({ agent, from: later(from, end), until });
    }
  }
  return { kept, rejected };
}

export interface SlowStep {
  /** M^k: the choice sets once the agents have proposed. */
  proposed: Matrix;
  held: Matrix;
  /** The measure of all that was rejected. The procedure stops where it is 0. */
  rejected: Fraction;
}

export function* slowProcedure(market: Market): Generator<SlowStep> {
  let choiceSets: Proposal[][] = market.capacity.map(() => []);
  const propose = (object: number | undefined, proposal: Proposal) => {
    const old = choiceSets[object]?.find(({ agent }) => agent === proposal.agent);
    if (old)
      Object.assign(old, { from: earlier(old.from, proposal.from), until: later(old.until, proposal.until) });
    else choiceSets[object]?.push(proposal);
  };
  const matrix = () => {
    const shares = zeros(market);
    choiceSets.forEach((set, a) =>
      set.forEach(({ agent, from, until }) => (shares[agent][a] = until.sub(from))),
    );
    return shares;
  };
  const lists = market.preferences.map((_, agent) =>
    listOf(market, agent).filter((a) => market.capacity[a] > 0),
  );
  lists.forEach((list, agent) => propose(list[0], { agent, from: ZERO, until: ONE }));
  for (;;) {
    const proposed = matrix();
    const choices = choiceSets.map((set, object) => choose(market, object, set));
    choiceSets = choices.map(({ kept }) => kept);
    const rejected = sum(choices.map((choice) => consumedBy(choice.rejected, ONE)));
    yield { proposed, held: matrix(), rejected };
    if (rejected.equals(0)) return;
    choices.forEach((choice, object) => {
      for (const proposal of choice.rejected) {
        const list = lists[proposal.agent];
        propose(list[list.indexOf(object) + 1], proposal);
      }
    });
  }
}
