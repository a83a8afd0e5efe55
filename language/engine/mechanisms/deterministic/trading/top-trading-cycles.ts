import { INELIGIBLE, NOTHING, classOf } from '../../../model/problem.js';
import type { Ownership, Problem } from '../../../model/problem.js';
import { Refusal } from '../../../refusal.js';
import { tenantsOf } from '../../tenants.js';
import { MultiplePointers, SinglePointers } from './pointers.js';
import type { Pointers } from './pointers.js';
import type { Remaining } from './priority-lines.js';
import { NO_LOG, noteAll } from '../matcher.js';
import type { Award, TieLog } from '../matcher.js';
import type { TieBreak } from '../tie-break.js';

/**
 * Top trading cycles (Abdulkadiroğlu and Sönmez 2003; Han, section 7.2): each agent points to her best
 * object with a free seat, each object to its best remaining agent, and those in a cycle get what they point
 * to and leave. The outcome does not depend on which cycle goes first, so one path is followed until it
 * closes. Linear in the pairs and the priority tables, once those are sorted.
 *
 * In a divided problem an agent's parts all point to one object, and leave first to last, except through an
 * object of which she is a tenant: that takes them last to first, as in section 7.2's modified problem.
 */
export class TopTradingCycles {
  private readonly remaining: Remaining;
  private readonly room: Float64Array;
  /** For each agent, the pair to which she last pointed, and its object. */
  private readonly choice: Int32Array;
  private readonly chosen: Int32Array;
  private readonly path: Int32Array;
  /** For each agent, one more than her index in the path, or 0. */
  private readonly depth: Int32Array;
  /** For each object, the last class whose tie is in the log. */
  private readonly notedClass: Int32Array;
  private single?: SinglePointers;
  private pointers!: Pointers;

  constructor(
    private readonly problem: Problem,
    parts: number,
  ) {
    const agents = problem.agents.length;
    this.remaining = {
      parts,
      first: new Int32Array(agents),
      end: new Int32Array(agents),
      present: new Uint8Array(agents),
    };
    this.room = new Float64Array(problem.objects.length);
    this.choice = new Int32Array(agents);
    this.chosen = new Int32Array(agents);
    this.path = new Int32Array(agents);
    this.depth = new Int32Array(agents);
    this.notedClass = new Int32Array(problem.objects.length);
  }

  run(tieBreak: TieBreak, award: Award, log: TieLog): void {
    this.restart(tieBreak);
    const ties = log.open && this.firstChoicesClash() ? log : NO_LOG;
    const { present } = this.remaining;
    const { order } = tieBreak;
    for (let at = 0; at < order.length; at++) {
      while (present[order[at]]) this.followPath(order[at], award, ties);
    }
  }

  restart(tieBreak: TieBreak): void {
    const { problem, remaining } = this;
    remaining.first.fill(0);
    remaining.end.fill(remaining.parts);
    remaining.present.fill(1);
    problem.capacity.forEach((seats, object) => (this.room[object] = seats * remaining.parts));
    for (let agent = 0; agent < this.choice.length; agent++)
      this.choose(agent, problem.preferences.start[agent]);
    this.notedClass.fill(-1);
    if (tieBreak.orderAt) {
      this.pointers = new MultiplePointers(problem, remaining.present, tieBreak.orderAt);
    } else {
      this.single ??= new SinglePointers(problem, remaining, tenantClasses(problem, remaining.parts));
      this.pointers = this.single.restart(tieBreak);
    }
  }

  /** The object to which the agent points, or `NOTHING`. */
  choiceOf(agent: number): number {
    const object = this.chosen[agent];
    return object === NOTHING || this.room[object] > 0 ? object : this.choose(agent, this.choice[agent] + 1);
  }

  targetOf(object: number): number {
    return this.pointers.target(object);
  }

  leaveWithNothing(agent: number): void {
    this.remaining.present[agent] = 0;
    this.remaining.end[agent] = 0;
  }

  /** One part of the agent to whom the object points leaves, and one part of a seat with it. */
  trade(object: number, target: number): void {
    const { first, end, present } = this.remaining;
    if (this.pointers.part(object) === first[target]) first[target]++;
    else end[target]--;
    if (first[target] === end[target]) present[target] = 0;
    this.room[object]--;
  }

  /** Points the agent to her first pair from `from` on that she can have. */
  private choose(agent: number, from: number): number {
    const { pairClass, preferences } = this.problem;
    const { start, object } = preferences;
    for (let pair = from; pair < start[agent + 1]; pair++) {
      if (this.room[object[pair]] === 0 || pairClass[pair] === INELIGIBLE) continue;
      this.choice[agent] = pair;
      return (this.chosen[agent] = object[pair]);
    }
    return (this.chosen[agent] = NOTHING);
  }

  /** Follows the pointers from the agent, and clears cycles until one of her parts has left. */
  private followPath(from: number, award: Award, log: TieLog): void {
    const { path, depth } = this;
    let length = 0;
    path[length++] = from;
    depth[from] = length;
    while (length > 0) {
      const agent = path[length - 1];
      const object = this.choiceOf(agent);
      if (object === NOTHING) {
        this.leaveWithNothing(agent);
        depth[agent] = 0;
        length--;
        continue;
      }
      const next = this.pointers.target(object);
      if (depth[next] === 0) {
        path[length++] = next;
        depth[next] = length;
      } else {
        const cycleStart = depth[next] - 1;
        this.clearCycle(cycleStart, length, award, log);
        length = cycleStart;
      }
    }
  }

  private clearCycle(from: number, until: number, award: Award, log: TieLog): void {
    const { path, choice, chosen } = this;
    for (let at = from; at < until && log.open; at++) this.noteTie(chosen[path[at]], log);
    for (let at = from; at < until; at++) {
      const agent = path[at];
      award(agent, choice[agent], 1);
      this.depth[agent] = 0;
      this.trade(chosen[agent], path[at + 1 < until ? at + 1 : from]);
    }
  }

  private noteTie(object: number, log: TieLog): void {
    const priorityClass = classOf(this.problem, this.pointers.target(object), object);
    if (this.notedClass[object] === priorityClass) return;
    this.notedClass[object] = priorityClass;
    noteAll(log, object, this.pointers.classmates(object));
  }

  /** If they do not, everybody gets hers under any tie-break. */
  private firstChoicesClash(): boolean {
    const wanted = new Int32Array(this.room.length);
    for (let agent = 0; agent < this.choice.length; agent++) {
      const object = this.choiceOf(agent);
      if (object !== NOTHING && ++wanted[object] > this.problem.capacity[object]) return true;
    }
    return false;
  }
}

function tenantClasses(problem: Problem, parts: number): Int32Array {
  const classes = new Int32Array(problem.objects.length).fill(-1);
  if (parts === 1) return classes;
  for (const { agent, object } of tenantsIfAny(problem)) classes[object] = classOf(problem, agent, object);
  return classes;
}

/** Priorities of any other kind have no tenants but the declared owners. */
function tenantsIfAny(problem: Problem): readonly Ownership[] {
  try {
    return tenantsOf(problem);
  } catch (error) {
    if (error instanceof Refusal) return problem.owners;
    throw error;
  }
}
