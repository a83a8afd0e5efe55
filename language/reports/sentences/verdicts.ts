import type { Claim } from '../../engine/model/plan.js';
import { NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { findProperty } from '../../engine/properties/catalogue.js';
import type { Difference, Doubt, Gap, Lie, Verdict, Witness } from '../../engine/properties/verdict.js';
import { counted, ordinal } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { describeNoLottery } from './lotteries.js';
import { describeFairer, describeTrade } from './trades.js';
import { describeViolation } from './violations.js';
import { Wording } from './wording.js';
import { problemAt } from '../../engine/pools/view.js';

/**
 * The reason for a verdict, without a full stop, to follow "dc is not sd-efficient: ". It tells how things
 * are, so it fits the claim with or without `not`, whether that passed or failed.
 */
export function describeVerdict(
  problem: Problem,
  claim: Claim,
  { witness, viewpoint }: Verdict,
  notation?: Notation,
): string {
  const say = new Wording(
    problemAt(problem, viewpoint),
    notation ?? (witness?.kind === 'sampled' ? 'percentages' : undefined),
  );
  if (witness) return describeWitness(say, claim, witness);
  if (claim.kind === 'is') return findProperty(claim.property)!.meaning;
  if (claim.relation !== '=') return equallyWellOff(say, claim);
  return claim.agent === undefined
    ? 'every share is the same in both'
    : `${say.agent(claim.agent)} has the same shares in both`;
}

function describeWitness(say: Wording, claim: Claim, witness: Witness): string {
  switch (witness.kind) {
    case 'violation':
      return describeViolation(say.problem, witness.violation, say.notation);
    case 'fractional': {
      const share = say.share(witness.agent, witness.object);
      return `${share} is ${say.number(witness.share)}, but in one assignment every share is 0 or 1`;
    }
    case 'discrimination': {
      const { wait } = witness;
      const [agent, other, object] = [
        say.agent(wait.agent),
        say.agent(witness.other),
        say.object(wait.object),
      ];
      const [less, more] = say.numbers(witness.share, witness.otherShare);
      return (
        `${agent} and ${other} have equal priority at ${object}, and ${agent} ${say.waits(wait)}, but her ` +
        `share of ${object} is ${less} and ${other}'s is ${more}`
      );
    }
    case 'rank': {
      const { wait, place, otherPlace } = witness;
      const lower = otherPlace === undefined ? 'does not list it' : `ranks it only ${ordinal(otherPlace)}`;
      return (
        `${say.agent(wait.agent)} ranks ${say.object(wait.object)} ${ordinal(place)} and ${say.waits(wait)}, ` +
        `but a share of it goes to ${say.agent(witness.other)}, who ${lower}`
      );
    }
    case 'envy': {
      const [agent, other] = [say.agent(witness.agent), say.agent(witness.other)];
      const [own, theirs] = describeGap(say, witness.agent, witness.gap);
      return `${agent} envies ${other}: with her own odds she ${own}, and with ${other}'s she ${theirs}`;
    }
    case 'unequal': {
      const [agent, other] = [say.agent(witness.agent), say.agent(witness.other)];
      return (
        `${agent} and ${other} have the same preferences and priorities, but ${agent} gets ` +
        `${say.odds(witness.odds)}, and ${other} gets ${say.odds(witness.otherOdds)}`
      );
    }
    case 'quota':
      return describeQuotaClaim(say, witness);
    case 'trade':
      return describeTrade(say, witness);
    case 'fairer':
      return describeFairer(say, witness.side, witness.moves);
    case 'below-dc': {
      const [better, here] = describeGap(say, witness.agent, witness.gap);
      return (
        'it is ex-ante fair, but so is dc, which is as good for everyone; ' +
        `under dc ${say.agent(witness.agent)} ${better}, and here she ${here}`
      );
    }
    case 'lie':
      return describeLie(say, witness);
    case 'unfilled':
    case 'no-assignment':
    case 'no-lottery':
      return describeNoLottery(say, witness);
    case 'sampled':
    case 'budget':
      return describeDoubt(say, claim, witness);
    default:
      return describeDifference(say, claim, witness);
  }
}

/** What she gets on each side, to follow her name: `gets a or better for sure`, and `never does`. */
function describeGap(say: Wording, agent: number, { object, first, second }: Gap): [string, string] {
  if (object === NOTHING) {
    const [one, other] = say.quantities(first, second);
    return [`gets shares of unacceptable objects that total ${one}`, `gets ${other}`];
  }
  const [one, other] = say.frequencies(agent, first, second);
  return [say.reaches(object, one), other === '' ? 'never does' : `gets that ${other}`];
}

function describeQuotaClaim(
  say: Wording,
  { wait, other, held, otherReach }: Extract<Witness, { kind: 'quota' }>,
): string {
  const [agent, rival, object] = [say.agent(wait.agent), say.agent(other), say.object(wait.object)];
  const claim = `${agent} ${say.waits(wait)}, and ${object} has free seats, but part of its quota goes to ${say.object(held)}`;
  if (other === wait.agent) return `${claim} for ${agent} herself, who likes that less`;
  if (!otherReach) return `${claim} for ${rival}, who has lower priority`;
  const reach = say.reaches(held, say.frequencies(other, wait.reach, otherReach)[1]);
  return `${claim} for ${rival}, who ${reach}; the two have equal priority${say.weights(wait.agent, other)}`;
}

function describeLie(say: Wording, { agent, report, truthful, lying, gap, dominates }: Lie): string {
  const [before, after] = describeGap(say, agent, gap);
  return (
    `if ${say.agent(agent)} reports ${say.ranking(report)}, she gets (${say.odds(lying)}) instead of ` +
    `(${say.odds(truthful)}); with the truth she ${before}, and with the lie she ${after}` +
    (dominates ? ', at no cost to her' : '')
  );
}

function describeDifference(say: Wording, claim: Claim, witness: Difference): string {
  if (witness.kind === 'no-gain') return equallyWellOff(say, claim);
  if (witness.kind === 'different-share') {
    const [left, right] = say.numbers(witness.first, witness.second);
    return `${say.share(witness.agent, witness.object)} is ${left} in the first, and ${right} in the second`;
  }
  const [left, right] = describeGap(say, witness.agent, witness.gap);
  return `in the first ${say.agent(witness.agent)} ${left}, and in the second she ${right}`;
}

function equallyWellOff(say: Wording, claim: Claim): string {
  const who = claim.kind === 'compare' && claim.agent !== undefined ? say.agent(claim.agent) : 'everyone';
  return `${who} is exactly as well off in one as in the other`;
}

function describeDoubt(say: Wording, claim: Claim, doubt: Doubt): string {
  if (doubt.kind === 'sampled') {
    const reason = `the odds are estimated from ${counted(doubt.draws, 'draw')}, which cannot prove this either way`;
    return doubt.suggests
      ? `${reason}; in the sample, ${describeWitness(say, claim, doubt.suggests)}`
      : reason;
  }
  switch (doubt.of) {
    case 'lies':
      return `no lie paid among the ${counted(doubt.tried ?? 0, 'false report')} tried, but there are too many to try them all`;
    case 'assignments':
      return 'no quick test settles it, and too many assignments fit these odds to try them all';
    case 'cycles':
      return 'it is ex-ante fair, and no better fair odds were found, but with these ties none could be ruled out';
    case 'comparisons':
      return 'no fault was found, but there are too many agents to compare them all';
  }
}
