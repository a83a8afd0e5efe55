/** Parts of a problem that have no bearing on each other, as the slots of a project week. Each is solved by itself. */
import { DisjointSets } from '../../algorithms/graphs/disjoint-sets.js';
import { groupBy } from '../../algorithms/group-by.js';
import { INELIGIBLE, NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { idsByName } from '../../names.js';
import type { PlacingRules } from './rules.js';

/** Some objects and those who list them, both by name. */
export interface Part {
  readonly agents: Iterable<number>;
  readonly objects: readonly number[];
}

export function wholeOf({ agents, objects }: Problem): Part {
  return { agents: idsByName(agents), objects: Array.from(idsByName(objects)) };
}

/** The time to choose what closes grows with the product of the parts' choices, unless they are searched apart. */
export function independentParts(problem: Problem, rules: PlacingRules): Part[] {
  const whole = wholeOf(problem);
  const closable = whole.objects.filter((object) => needsDecision(rules, object));
  if (closable.length === 0) return [whole];
  const linked = linkedObjects(problem, rules);
  const searched = new Set(closable.map((object) => linked.rootOf(object)));
  const partOf = (object: number): number =>
    searched.has(linked.rootOf(object)) ? linked.rootOf(object) : NOTHING;
  const objectsOf = groupBy(whole.objects, partOf);
  const agentsOf = new Map(Array.from(objectsOf.keys(), (part): [number, Set<number>] => [part, new Set()]));
  for (const agent of whole.agents)
    for (const object of optionsOf(problem, agent)) agentsOf.get(partOf(object))!.add(agent);
  return Array.from(objectsOf, ([part, objects]) => ({ agents: agentsOf.get(part)!, objects }));
}

/** Whether the object may close, and could be short with somebody in it. */
export function needsDecision({ minimum, neverCloses }: PlacingRules, object: number): boolean {
  return (minimum?.[object] ?? 0) > 1 && !neverCloses?.[object];
}

/** How many of these objects one agent can have at once. */
export function mostPlaces({ clashOf }: PlacingRules, objects: readonly number[]): number {
  if (!clashOf) return objects.length;
  const clashes = objects.map((object) => clashOf[object]).filter((clash) => clash !== NOTHING);
  return objects.length - clashes.length + new Set(clashes).size;
}

/** Objects are linked by a quota, by a clash, and by the list of an owner or of one who must choose among them. */
function linkedObjects(problem: Problem, rules: PlacingRules): DisjointSets {
  const sets = new DisjointSets(problem.objects.length);
  const link = (objects: readonly number[]): void => objects.forEach((other) => sets.join(objects[0], other));
  for (const setOf of [problem.quotaOf, rules.clashOf ?? new Int32Array()]) {
    for (const [set, objects] of groupBy(setOf.keys(), (object) => setOf[object]))
      if (set !== NOTHING) link(objects);
  }
  for (const { agent } of problem.owners) link(optionsOf(problem, agent));
  problem.demand.forEach((demand, agent) => {
    const options = optionsOf(problem, agent);
    if (demand < mostPlaces(rules, options)) link(options);
  });
  return sets;
}

function optionsOf({ preferences: { start, object }, pairClass }: Problem, agent: number): number[] {
  const options: number[] = [];
  for (let pair = start[agent]; pair < start[agent + 1]; pair++)
    if (pairClass[pair] !== INELIGIBLE) options.push(object[pair]);
  return options;
}
