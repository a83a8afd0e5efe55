/**
 * Orders where some agents are together. A *party* is those of a group who are in one tie class of `order:`. It goes
 * into the hat as one, with the tickets of the member who has most, and its members follow one another.
 */
import { groupBy } from '../../algorithms/group-by.js';
import type { TieLog } from '../../mechanisms/deterministic/matcher.js';
import { weightOf } from '../../model/problem.js';
import type { Randomization } from '../../model/sampling-job.js';
import { compareNames } from '../../names.js';
import type { RandomStream } from '../../random-stream.js';
import { drawByTickets } from './tickets.js';
import type { Hat } from './tickets.js';

/** It is `undefined` where every order is as likely as any other. */
export function hatOf({ problem, options }: Randomization): Hat | undefined {
  const { agents, weight, together } = problem;
  if (!weight && !together) return undefined;
  const tickets = Int32Array.from(agents, (_, agent) => weightOf(problem, agent));
  const partyOf = new Map<number, readonly number[]>();
  for (const members of together ?? []) {
    for (const party of groupBy(members, (agent) => options.order?.[agent]).values()) {
      party.sort((a, b) => compareNames(agents[a], agents[b]));
      const most = party.reduce((count, agent) => Math.max(count, tickets[agent]), 1);
      for (const agent of party) {
        tickets[agent] = most;
        partyOf.set(agent, party);
      }
    }
  }
  return { tickets, partyOf };
}

/** The agents, who are given by name, in a drawn order, as docs/reference/sampling.md specifies. */
export function drawFromHat(stream: RandomStream, agents: Int32Array, { tickets, partyOf }: Hat): Int32Array {
  if (partyOf.size === 0) return drawByTickets(stream, agents, tickets);
  const present = groupBy(
    agents.filter((agent) => partyOf.has(agent)),
    (agent) => partyOf.get(agent),
  );
  const membersWith = (agent: number): number[] | undefined => present.get(partyOf.get(agent));
  const leaders = agents.filter((agent) => (membersWith(agent)?.[0] ?? agent) === agent);
  const order = new Int32Array(agents.length);
  let filled = 0;
  for (const leader of drawByTickets(stream, leaders, tickets)) {
    const members = membersWith(leader);
    if (members) order.set(stream.shuffle(Int32Array.from(members)), filled);
    else order[filled] = leader;
    filled += members?.length ?? 1;
  }
  return order;
}

/** Where one member's place matters, the others' places are bound up with it, so they are noted too. */
export function notingParties(log: TieLog, { partyOf }: Hat): TieLog {
  if (partyOf.size === 0) return log;
  return {
    get open() {
      return log.open;
    },
    tied: (agent, other) => log.tied(agent, other),
    note(object, agent, other) {
      if (!log.note(object, agent, other)) return false;
      for (const one of [agent, other])
        for (const member of partyOf.get(one) ?? []) log.note(object, one, member);
      return true;
    },
  };
}
