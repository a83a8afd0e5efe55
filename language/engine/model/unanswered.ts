/** Those who did not answer come after all who did, in the order that each object gives them. Owners stay first. */
import { indices } from '../algorithms/counting-sort.js';
import { INELIGIBLE, OWNER, classIn } from './problem.js';
import type { ClassTable, Priority } from './problem.js';

export function withUnansweredLast(priorities: readonly Priority[], unanswered: Uint8Array): Priority[] {
  // One shift for all the objects, so that those with the same ranking keep it.
  const shift = lastClassOf(priorities);
  const lowered = (agent: number, level: number): number =>
    unanswered[agent] && level !== OWNER && level !== INELIGIBLE ? level + shift : level;
  const late = indices(unanswered.length).filter((agent) => unanswered[agent]);
  const known = new Map<ClassTable, Map<number, ClassTable>>();
  /** The shared table names them all now, as they no longer fall under `otherwise`. */
  const sharedOf = ({ shared, otherwise }: Priority): ClassTable => {
    const variants = known.get(shared) ?? new Map<number, ClassTable>();
    known.set(shared, variants);
    if (!variants.has(otherwise)) {
      const agents = Int32Array.from(new Set([...shared.agents, ...late])).sort();
      const classes = agents.map((agent) => {
        const level = classIn(shared, agent);
        return lowered(agent, level < 0 ? otherwise : level);
      });
      variants.set(otherwise, { agents, classes });
    }
    return variants.get(otherwise)!;
  };
  return priorities.map((priority) => {
    const { agents, classes } = priority.own;
    const own = { agents, classes: classes.map((level, row) => lowered(agents[row], level)) };
    return { ...priority, own, shared: sharedOf(priority) };
  });
}

function lastClassOf(priorities: readonly Priority[]): number {
  let last = OWNER;
  const meet = (level: number): void => {
    if (level !== INELIGIBLE && level > last) last = level;
  };
  for (const { otherwise } of priorities) meet(otherwise);
  for (const { classes } of new Set(priorities.flatMap(({ own, shared }) => [own, shared])))
    classes.forEach(meet);
  return last;
}
