import { NOTHING } from '../engine/model/problem.js';
import { UNLISTED, compact, minimumsFor, upTo } from './sketch.js';
import type { AgentRow, Domain, Levels, ObjectRow, Size, Sketch } from './sketch.js';

/** A whole number from 0 up to a bound, which it never reaches. */
export type Dice = (bound: number) => number;

/**
 * A random problem. Any problem of the domain may come, but not with equal chance: counterexamples need
 * rivals and ties, so agents often copy a list, and objects often have few classes.
 */
export function randomSketch(domain: Domain, size: Size, below: Dice): Sketch {
  const objects = randomObjects(domain, size, below);
  const vacant = objects.map(({ capacity }) => capacity);
  /** Takes a seat of one of these objects, in so many cases of three. */
  const seatAmong = (candidates: number[], thirds: number): number => {
    const free = candidates.filter((object) => vacant[object] > 0);
    if (free.length === 0 || below(3) < 3 - thirds) return NOTHING;
    const object = free[below(free.length)];
    vacant[object]--;
    return object;
  };
  const agents: AgentRow[] = [];
  while (agents.length < size.agents) {
    const copies = agents.length > 0 && below(4) === 0;
    const levels = copies ? agents[below(agents.length)].levels : randomList(domain, size.objects, below);
    const listed = upTo(size.objects).filter((object) => levels[object] !== UNLISTED);
    const home = domain.priorities === 'tenants' ? seatAmong(listed, 2) : NOTHING;
    const fixed = domain.fixed && home === NOTHING ? seatAmong(upTo(size.objects), 1) : NOTHING;
    const weight = domain.weights > 1 ? randomCount(domain.weights, below) : 1;
    const grouped = domain.together && below(2) === 0;
    agents.push({ levels, home, fixed, grouped, weight, demand: randomCount(domain.demands, below) });
  }
  return { agents, objects };
}

function randomObjects(domain: Domain, size: Size, below: Dice): ObjectRow[] {
  const objects: ObjectRow[] = [];
  while (objects.length < size.objects) {
    const quota = domain.quotas > 0 ? below(domain.quotas + 1) : 0;
    const sibling = quota > 0 ? objects.find((other) => other.quota === quota) : undefined;
    const levels = sibling?.levels ?? randomPriorities(domain, size.agents, below);
    const capacity =
      domain.minimums > 0 ? 1 + below(domain.capacities) : randomCount(domain.capacities, below);
    const minimums = minimumsFor(domain, capacity);
    const minimum = minimums.length > 1 ? minimums[below(minimums.length)] : 0;
    const clashes = domain.clashes > 0 ? below(2 ** domain.clashes) : 0;
    objects.push({ levels, capacity, quota, minimum, clashes });
  }
  return objects;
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
