import { indices, sortedBy } from '../../../algorithms/counting-sort.js';
import { INELIGIBLE, classOf } from '../../../model/problem.js';
import type { ClassTable, Problem } from '../../../model/problem.js';
import { Cursor, Line } from './priority-lines.js';
import type { Remaining } from './priority-lines.js';
import type { TieBreak } from '../tie-break.js';

/** Where the objects point in top trading cycles. Some remaining agent must be eligible for the object. */
export interface Pointers {
  /** The agent whose part is the object's best of those that remain. */
  target(object: number): number;
  /** Which of her parts that was. */
  part(object: number): number;
  /** The remaining agents of her class, in the order of the tie-break. */
  classmates(object: number): ArrayLike<number>;
}

/**
 * Pointers under one order for all objects. An object's priorities are up to three sorted lines (its own
 * table, a shared one, and everybody else), and it points to the best of their heads.
 */
export class SinglePointers implements Pointers {
  private readonly ownLines: (Line | undefined)[];
  private readonly sharedLines = new Map<ClassTable, Line>();
  private readonly everybody: Line;
  private readonly cursors: (Cursor[] | undefined)[];
  private readonly leading: Cursor[];
  private readonly targets: Int32Array;
  private readonly parts: Int32Array;
  /** While an undivided object's own table leads alone, it points along `front` from `at` up to `until`. */
  private readonly front: Int32Array[];
  private readonly at: Int32Array;
  private readonly until: Int32Array;
  private tieBreak!: TieBreak;

  /** `tenantClass` has, for each object, the class whose parts it takes last to first, or -1. */
  constructor(
    private readonly problem: Problem,
    private readonly remaining: Remaining,
    private readonly tenantClass: Int32Array,
  ) {
    const agents = indices(problem.agents.length);
    this.everybody = new Line({ agents, classes: new Int32Array(agents.length) }, remaining.present);
    for (const { shared } of problem.priorities) {
      if (shared.agents.length > 0 && !this.sharedLines.has(shared)) {
        this.sharedLines.set(shared, new Line(shared, remaining.present));
      }
    }
    const objects = problem.objects.length;
    this.ownLines = new Array(objects);
    this.cursors = new Array(objects);
    this.leading = new Array(objects);
    this.targets = new Int32Array(objects);
    this.parts = new Int32Array(objects);
    this.front = new Array(objects).fill(agents);
    this.at = new Int32Array(objects);
    this.until = new Int32Array(objects);
  }

  restart(tieBreak: TieBreak): this {
    this.tieBreak = tieBreak;
    this.everybody.share(tieBreak);
    for (const line of this.sharedLines.values()) line.share(tieBreak);
    this.cursors.fill(undefined);
    this.targets.fill(-1);
    this.until.fill(0);
    return this;
  }

  target(object: number): number {
    const { first, end, present } = this.remaining;
    const front = this.front[object];
    for (let at = this.at[object], until = this.until[object]; at < until; at++) {
      if (present[front[at]]) return front[(this.at[object] = at)];
    }
    const agent = this.targets[object];
    const stays = agent >= 0 && first[agent] <= this.parts[object] && this.parts[object] < end[agent];
    return stays ? agent : this.repoint(object);
  }

  part(object: number): number {
    return this.parts[object];
  }

  classmates(object: number): number[] {
    const { priorityClass } = this.leading[object];
    const { place } = this.tieBreak;
    return this.cursors[object]!.filter((cursor) => cursor.priorityClass === priorityClass)
      .flatMap((cursor) => cursor.classmates())
      .sort((a, b) => place[a] - place[b]);
  }

  private repoint(object: number): number {
    const { place } = this.tieBreak;
    let best: Cursor | undefined;
    let target = -1;
    for (const cursor of (this.cursors[object] ??= this.cursorsOf(object))) {
      if (best && best.priorityClass < cursor.priorityClass) continue;
      const agent = cursor.head();
      if (agent < 0) continue;
      const lead = best && (best.priorityClass - cursor.priorityClass || best.row - cursor.row);
      if (lead === undefined || lead > 0 || (lead === 0 && place[agent] < place[target])) {
        best = cursor;
        target = agent;
      }
    }
    this.leading[object] = best!;
    this.parts[object] = best!.part;
    this.openFront(object, best!);
    return (this.targets[object] = target);
  }

  private openFront(object: number, leader: Cursor): void {
    const { line, at, priorityClass } = leader;
    const alone =
      this.remaining.parts === 1 &&
      line === this.ownLines[object] &&
      this.cursors[object]!.every((cursor) => cursor === leader || cursor.priorityClass > priorityClass);
    let until = at;
    while (alone && until < line.sortedUntil && line.classes[until] === priorityClass) until++;
    this.front[object] = line.agents;
    this.at[object] = at;
    this.until[object] = until;
  }

  private cursorsOf(object: number): Cursor[] {
    const { own, shared, otherwise } = this.problem.priorities[object];
    const cursors: Cursor[] = [];
    const overriding: ClassTable[] = [];
    const read = (line: Line, classOffset: number): void => {
      const reading = { overriddenBy: [...overriding], classOffset, reversedClass: this.tenantClass[object] };
      cursors.push(new Cursor(line, this.remaining, reading));
    };
    if (own.agents.length > 0) {
      read((this.ownLines[object] ??= new Line(own, this.remaining.present)).restart(this.tieBreak), 0);
      overriding.push(own);
    }
    if (shared.agents.length > 0) {
      read(this.sharedLines.get(shared)!, 0);
      overriding.push(shared);
    }
    if (otherwise !== INELIGIBLE) read(this.everybody, otherwise);
    return cursors;
  }
}

/** How many agents the objects' queues may hold between them. */
const QUEUED_AGENTS = 4_000_000;

/**
 * Pointers where each object has its own order of everybody, and agents are undivided. An object keeps only
 * the front of its queue, and asks for its order again when those agents have left.
 */
export class MultiplePointers implements Pointers {
  private readonly queues: (Int32Array | undefined)[] = [];
  private readonly at: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly present: Uint8Array,
    private readonly orderAt: (object: number) => Int32Array,
  ) {
    this.at = new Int32Array(problem.objects.length);
  }

  target(object: number): number {
    const queue = this.queues[object] ?? [];
    while (this.at[object] < queue.length && !this.present[queue[this.at[object]]]) this.at[object]++;
    if (this.at[object] < queue.length) return queue[this.at[object]];
    const front = this.queueOf(object).slice(0, Math.ceil(QUEUED_AGENTS / this.at.length));
    this.queues[object] = front;
    this.at[object] = 0;
    return front[0];
  }

  part(): number {
    return 0;
  }

  classmates(object: number): Int32Array {
    const best = classOf(this.problem, this.target(object), object);
    return this.queueOf(object).filter((agent) => classOf(this.problem, agent, object) === best);
  }

  private queueOf(object: number): Int32Array {
    const agents = this.orderAt(object).filter((agent) => this.present[agent]);
    const classes = agents.map((agent) => classOf(this.problem, agent, object));
    return sortedBy(indices(agents.length), classes).map((index) => agents[index]);
  }
}
