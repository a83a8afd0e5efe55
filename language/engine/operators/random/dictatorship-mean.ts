import { addToSum } from '../../algorithms/add-to-sum.js';
import type { Allocation } from '../../model/allocation.js';
import { poolSizes, quotaPool } from '../../mechanisms/deterministic/picking/greedy-picker.js';
import type { Twins } from '../../mechanisms/deterministic/rivals.js';
import { INELIGIBLE, NOTHING, weightOf } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { orderByName } from './sampling.js';
import type { Randomization } from '../../model/sampling-job.js';
import { hatSizes, productOf } from './tickets.js';
import { sharedAmongTwins } from './twins.js';

/** The budget, in turns taken from one state. Enough for about twelve agents who all differ. */
const TURNS = 2_000_000;
/** A chance has a factor for each agent, so these are capped too. */
const MAX_AGENTS = 2000;
/** Weights give a chance more factors. A turn counts once for so many, or for one to an agent if that is more. */
const FACTORS_PER_TURN = 200;

/** A count within a state's number. */
interface Digit {
  readonly unit: number;
  readonly base: number;
}

/** A set of twins. Their digit counts those who have had their turn. */
interface Kind extends Digit {
  readonly agent: number;
  readonly tickets: number;
}

/**
 * Random serial dictatorship under strict preferences, exactly. What an agent picks depends only on who has
 * had a turn and which seats are gone, so all the orders that lead to one such state are counted together.
 * The problem is #P-hard (Aziz, Brandt and Brill 2013): past the budget this returns `undefined`.
 */
export function dictatorshipMean(randomization: Randomization, twins: Twins): Allocation | undefined {
  const { problem } = randomization;
  if (problem.agents.length > MAX_AGENTS) return undefined;
  const turns = new Turns(problem);
  for (const tier of tiersOf(randomization, twins)) if (!turns.giveTo(tier)) return undefined;
  return sharedAmongTwins(problem, twins, turns.whole, (pair) => turns.totals.get(pair) ?? 0n);
}

/** The sets of twins in each tie class of `order:`, first class first. */
function tiersOf(randomization: Randomization, { members }: Twins): (readonly number[])[][] {
  const tiers = new Map<number | undefined, (readonly number[])[]>();
  for (const agent of orderByName(randomization).order) {
    const tier = randomization.options.order?.[agent];
    if (!tiers.has(tier)) tiers.set(tier, []);
    if (members.has(agent)) tiers.get(tier)!.push(members.get(agent)!);
  }
  return [...tiers.values()];
}

class Turns {
  /** The denominator of the chances below. */
  whole = 1n;
  /** For each pair of a set's first twin: how many of the set get the object, on average. */
  readonly totals = new Map<number, bigint>();
  /** For each state, the chance of reaching it. */
  private states = new Map([[0, 1n]]);
  /** For each pool that can run out, the count of its seats that are gone. */
  private readonly pools: (Digit | undefined)[];
  private poolStates = 1;
  private taken = 0;

  constructor(private readonly problem: Problem) {
    const wanted = new Float64Array(problem.objects.length + problem.quotaSeats.length);
    problem.preferences.object.forEach((object, pair) => {
      if (problem.pairClass[pair] === INELIGIBLE) return;
      wanted[object]++;
      if (problem.quotaOf[object] !== NOTHING) wanted[quotaPool(problem, object)]++;
    });
    this.pools = Array.from(poolSizes(problem, 1), (seats, pool) => {
      if (wanted[pool] <= seats) return undefined;
      const digit = { unit: this.poolStates, base: seats + 1 };
      this.poolStates *= digit.base;
      return digit;
    });
  }

  /** Lets these agents pick, in every order. False if that is past the budget. */
  giveTo(tier: readonly (readonly number[])[]): boolean {
    let unit = this.poolStates;
    const kinds = tier.map((twins): Kind => {
      const kind = {
        agent: twins[0],
        tickets: weightOf(this.problem, twins[0]),
        unit,
        base: twins.length + 1,
      };
      unit *= kind.base;
      return kind;
    });
    const leastTurns = (kinds.length * (unit / this.poolStates)) / 2;
    if (unit > Number.MAX_SAFE_INTEGER || leastTurns > TURNS) return false;
    const agents = tier.flat();
    const sizes = hatSizes(agents.map((agent) => weightOf(this.problem, agent)));
    const cost = Math.ceil(sizes.length / Math.max(agents.length, FACTORS_PER_TURN));
    if (leastTurns * cost > TURNS) return false;
    this.refine(productOf(sizes));
    for (let left = agents.length; left > 0; left--) if (!this.nextTurn(kinds, cost)) return false;
    this.states = new Map(Array.from(this.states, ([state, chance]) => [state % this.poolStates, chance]));
    return true;
  }

  /** Multiplies the denominator, so that the coming divisions leave no remainder. */
  private refine(factor: bigint): void {
    this.whole *= factor;
    for (const amounts of [this.totals, this.states]) {
      for (const [key, amount] of amounts) amounts.set(key, amount * factor);
    }
  }

  private nextTurn(kinds: readonly Kind[], cost: number): boolean {
    const next = new Map<number, bigint>();
    for (const [state, chance] of this.states) {
      let inHat = 0;
      for (const kind of kinds) inHat += spare(state, kind) * kind.tickets;
      const perTicket = chance / BigInt(inHat);
      for (const kind of kinds) {
        const tickets = spare(state, kind) * kind.tickets;
        if (tickets === 0) continue;
        if ((this.taken += cost) > TURNS) return false;
        const drawn = tickets === 1 ? perTicket : perTicket * BigInt(tickets);
        addToSum(next, this.pick(kind.agent, state + kind.unit, drawn), drawn);
      }
    }
    this.states = next;
    return true;
  }

  /** Gives the agent her picks, and returns the state after them. */
  private pick(agent: number, before: number, chance: bigint): number {
    const { problem, pools } = this;
    const { start, object } = problem.preferences;
    let state = before;
    for (
      let pair = start[agent], units = problem.demand[agent];
      pair < start[agent + 1] && units > 0;
      pair++
    ) {
      const seats = pools[object[pair]];
      const quota =
        problem.quotaOf[object[pair]] === NOTHING ? undefined : pools[quotaPool(problem, object[pair])];
      if (problem.pairClass[pair] === INELIGIBLE) continue;
      if ((seats && spare(state, seats) === 0) || (quota && spare(state, quota) === 0)) continue;
      state += (seats?.unit ?? 0) + (quota?.unit ?? 0);
      addToSum(this.totals, pair, chance);
      units--;
    }
    return state;
  }
}

/** How much further the digit can count. */
function spare(state: number, { unit, base }: Digit): number {
  return base - 1 - (Math.floor(state / unit) % base);
}
