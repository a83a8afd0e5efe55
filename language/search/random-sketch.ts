import { NOTHING } from '../engine/model/problem.js';
import { UNLISTED, compact, upTo } from './sketch.js';
import type { AgentRow, Domain, Levels, ObjectRow, Size, Sketch } from './sketch.js';

/** A whole number from 0 up to a bound, which it never reaches. */
export type Dice = (bound: number) => number;

/**
 * A random problem. Any problem of the domain may come, but not with equal chance: counterexamples need
 * rivals and ties, so agents often copy a list, and objects often have few classes.
 */
export function randomSketch(domain: Domain, size: Size, below: Dice): Sketch {
  const objects: ObjectRow[] = [];
  while (objects.length < size.objects) {
    const quota = domain.quotas > 0 ? below(domain.quotas + 1) : 0;
    const sibling = quota > 0 ? objects.find((other) => other.quota === quota) : undefined;
    const levels = sibling?.levels ?? randomPriorities(domain, size.agents, below);
    objects.push({ levels, capacity: randomCount(domain.capacities, below), quota });
  }
  const vacant = objects.map(({ capacity }) => (domain.priorities === 'tenants' ? capacity : 0));
  const agents: AgentRow[] = [];
  while (agents.length < size.agents) {
    const copies = agents.length > 0 && below(4) === 0;
    const levels = copies ? agents[below(agents.length)].levels : randomList(domain, size.objects, below);
    const homes = upTo(size.objects).filter((object) => vacant[object] > 0 && levels[object] !== UNLISTED);
    const home = homes.length > 0 && below(3) > 0 ? homes[below(homes.length)] : NOTHING;
    if (home !== NOTHING) vacant[home]--;
    const weight = domain.weights > 1 ? randomCount(domain.weights, below) : 1;
    agents.push({ levels, home, weight, demand: randomCount(domain.demands, below) });
  }
  return { agents, objects };
}

/** More often 1 than not, as plenty leaves nothing to contend for. */
function randomCount(most: number, below: Dice): number {
  return below(2) === 0 ? 1 : 1 + below(most);
}

function randomList({ tiedPreferences, shortLists }: Domain, objects: number, below: Dice): Levels {
  const levels =
    tiedPreferences && below(2) === 0 ? inClasses(objects, objects, below) : shuffled(objects, below);
  const listed = shortLists && below(2) === 0 ? below(objects + 1) : objects;
  return levels.map((level) => (level < listed ? level : UNLISTED));
}

function randomPriorities({ priorities }: Domain, agents: number, below: Dice): Levels {
  if (priorities === 'strict') return shuffled(agents, below);
  if (priorities !== 'tied') return upTo(agents).fill(0);
  return inClasses(agents, 1 + below(below(2) === 0 ? 3 : 2 * agents), below);
}

function inClasses(ids: number, classes: number, below: Dice): Levels {
  return compact(upTo(ids).map(() => below(classes)));
}

function shuffled(ids: number, below: Dice): Levels {
  const order: number[] = [];
  for (let id = 0; id < ids; id++) order.splice(below(id + 1), 0, id);
  return order;
}
