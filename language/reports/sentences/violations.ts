import type { Problem } from '../../engine/model/problem.js';
import type { Infeasibility, Irrationality, Violation } from '../../engine/properties/violation.js';
import { counted } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { Wording, together } from './wording.js';
import { asFound } from '../../engine/pools/view.js';
import { isAnonymous, mention } from '../names.js';

/** A violation as a sentence with its numbers, without a full stop. */
export function describeViolation(problem: Problem, violation: Violation, notation?: Notation): string {
  if (isAnonymous(problem)) return withoutAgents(problem, violation);
  if (violation.found) return describeViolation(...asFound(problem, violation), notation);
  const say = new Wording(problem, notation);
  if (violation.code === 'infeasible') return infeasibility(say, violation);
  if (violation.code === 'not-individually-rational') return irrationality(say, violation);
  const [agent, object] = [say.agent(violation.agent), say.object(violation.object)];
  switch (violation.code) {
    case 'waste': {
      const { n, d } = violation.room;
      const room =
        n % d === 0n ? counted(Number(n / d), 'free seat') : `room for ${say.quantity(violation.room)} more`;
      return `${agent} ${say.waits(violation)}, and ${object} has ${room}`;
    }
    case 'justified-envy': {
      const other = say.agent(violation.other);
      const claim = `${agent} has higher priority than ${other} at ${object} and ${say.waits(violation)}`;
      return `${claim}, but ${other} ${say.gets(object, violation.otherShare)}`;
    }
    case 'ordinal-unfairness': {
      const other = say.agent(violation.other);
      const [less, more] = say.frequencies(violation.agent, violation.reach, violation.otherReach);
      const gap = `${agent} ${say.reaches(violation.object, less)}, and ${other} ${less ? '' : 'does '}${more}`;
      return `${agent} and ${other} have equal priority at ${object}${say.weights(violation.agent, violation.other)}, but ${gap}`;
    }
  }
}

/** True of every violation of that kind at that object. */
function withoutAgents({ objects }: Problem, { code, object }: Violation): string {
  const at = object === undefined ? '' : ` at ${mention('object', objects[object])}`;
  return {
    infeasible: `a limit is not kept${at}`,
    'not-individually-rational': `somebody has a place that she should not, or loses one that she owns,${at}`,
    waste: `somebody waits${at}, where there is room`,
    'justified-envy': `somebody is passed over${at} for someone with lower priority`,
    'ordinal-unfairness': `two with equal priority${at} are not treated alike`,
  }[code];
}

function infeasibility(say: Wording, violation: Infeasibility): string {
  const { problem } = say;
  const above = (limit: number): string => say.quantities(violation.total, { n: BigInt(limit), d: 1n })[0];
  switch (violation.cause) {
    case 'share': {
      const share = say.share(violation.agent, violation.object);
      return `${share} is ${say.quantity(violation.total)}, but a share must be between 0 and 1`;
    }
    case 'fixed': {
      const [agent, object] = [say.agent(violation.agent), say.object(violation.object)];
      return `${agent} has a fixed place at ${object}, but ${violation.total.n === 0n ? 'never gets it' : say.gets('it', violation.total)}`;
    }
    case 'minimum': {
      const least = problem.minimum![violation.object];
      const open = problem.staysOpen![violation.object]
        ? ', and its owners or fixed places keep it open'
        : '';
      return `the shares of ${say.object(violation.object)} add up to ${above(least)}, but it needs at least ${least}${open}`;
    }
    case 'clash': {
      const names = together(violation.objects.map((object) => say.object(object)));
      return `${say.agent(violation.agent)}'s shares of ${names} add up to ${above(1)}, but they clash`;
    }
    case 'demand': {
      const demand = problem.demand[violation.agent];
      const most = counted(demand, 'object');
      return `${say.agent(violation.agent)}'s shares add up to ${above(demand)}, but she may have only ${most}`;
    }
    case 'capacity': {
      const capacity = problem.capacity[violation.object];
      const grade = problem.pools?.[violation.object].gradeText;
      return `the shares of ${say.object(violation.object)}${grade ? ` in ${grade}` : ''} add up to ${above(capacity)}, but it has ${seats(capacity)}`;
    }
    case 'quota': {
      const members = [...problem.quotaOf.keys()].filter(
        (object) => problem.quotaOf[object] === violation.quota,
      );
      const quota = problem.quotaSeats[violation.quota];
      const names = together([
        ...new Set(members.map((object) => mention('object', problem.objects[object]))),
      ]);
      return `the shares of ${names} add up to ${above(quota)}, but their quota has ${seats(quota)}`;
    }
  }
}

function seats(count: number): string {
  return count === 0 ? 'no seats' : `only ${counted(count, 'seat')}`;
}

function irrationality(say: Wording, violation: Irrationality): string {
  const [agent, object] = [say.agent(violation.agent), say.object(violation.object)];
  if (violation.cause !== 'owner') {
    const reason =
      violation.cause === 'unacceptable' ? 'it is not on her list' : 'she is not eligible for it';
    return `${agent} ${say.gets(object, violation.share)}, but ${reason}`;
  }
  const others = violation.owned > 1 ? ` and ${counted(violation.owned - 1, 'other')} at least as good` : '';
  if (violation.reach.n === 0n)
    return `${agent} owns ${object}${others}, but gets neither it nor anything as good`;
  const [often] = say.frequencies(violation.agent, violation.reach, { n: BigInt(violation.owned), d: 1n });
  return `${agent} owns ${object}${others}, but ${say.reaches(violation.object, often)}, so she may end up worse off`;
}
