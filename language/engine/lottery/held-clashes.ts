import { groupBy } from '../algorithms/group-by.js';
import { amountAt } from '../model/allocation.js';
import type { Allocation } from '../model/allocation.js';
import type { Problem } from '../model/problem.js';
import { spell } from '../names.js';
import { clashesOf } from '../placing/clashes.js';
import { Refusal } from '../refusal.js';

/** Two or more of an agent's entries, whose objects clash. */
export interface HeldClash {
  readonly entries: readonly number[];
  readonly total: bigint;
}

/** The clashes among an agent's entries, in their order. Throws a `Refusal` where no rounding can keep them all. */
export function clashesAmong(
  problem: Problem,
  odds: Allocation,
  agent: number,
  entries: readonly number[],
): HeldClash[] {
  const clashes = clashesOf(problem);
  const memberships = entries.flatMap(
    (entry) => clashes?.[odds.object[entry]].map((clash) => ({ clash, entry })) ?? [],
  );
  const held = Array.from(groupBy(memberships, ({ clash }) => clash).values(), (members) => ({
    entries: members.map(({ entry }) => entry),
    total: members.reduce((sum, { entry }) => sum + amountAt(odds, entry), 0n),
  })).filter((clash) => clash.entries.length > 1);
  const who = spell(problem.agents[agent]);
  const named = (entry: number): string => spell(problem.objects[odds.object[entry]]);
  const broken = held.find(({ total }) => total > odds.denominator);
  if (broken) {
    const reason = `${who}'s shares of ${named(broken.entries[0])} and what clashes with it add up to more than 1`;
    throw new Refusal('domain', `No lottery has these odds, because ${reason}.`);
  }
  const twice = entries.find((entry) => held.filter((clash) => clash.entries.includes(entry)).length > 1);
  if (twice === undefined) return held;
  throw new Refusal(
    'domain',
    `Rounding these odds could give ${who} a clash, as the clashes overlap at ${named(twice)}. Draw from random(round-robin) or random(sd).`,
  );
}
