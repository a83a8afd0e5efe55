import { sortedBy } from '../../../algorithms/counting-sort.js';
import { FIRST_CLASS, INELIGIBLE, OWNER, classIn } from '../../../model/problem.js';
import type { ClassTable } from '../../../model/problem.js';
import type { TieBreak } from '../tie-break.js';

/** Agent `i` still has in the market her parts from `first[i]` up to `end[i]`. */
export interface Remaining {
  readonly parts: number;
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** 1 while she has any. */
  readonly present: Uint8Array;
}

/** The eligible agents of a table, by class and then by the tie-break. Each class is sorted when reached. */
export class Line {
  readonly agents: Int32Array;
  readonly classes: Int32Array;
  /** The end of the last class that has been reached in this run. */
  sortedUntil = 0;
  /** How many agents have been taken from the table: its best class is one take, and the rest another. */
  private length = 0;
  private takes = 0;
  private runs = 0;
  private tieBreak!: TieBreak;
  /** In a line that many objects read: from an agent who has left, a later index to try. */
  private skip: Int32Array | undefined;

  constructor(
    private readonly table: ClassTable,
    private readonly present: Uint8Array,
  ) {
    this.agents = new Int32Array(table.agents.length);
    this.classes = new Int32Array(table.agents.length);
  }

  restart(tieBreak: TieBreak): this {
    this.tieBreak = tieBreak;
    this.sortedUntil = 0;
    // The first run leaves out those who have gone. Later ones take everybody, and share that work.
    if (++this.runs === 2) this.length = this.takes = 0;
    return this;
  }

  /** Starts a run in which many objects read the line, and none should pass the same leavers again. */
  share(tieBreak: TieBreak): void {
    this.restart(tieBreak);
    while (this.reachNextClass());
    this.skip ??= new Int32Array(this.length);
    for (let at = 0; at < this.length; at++) this.skip[at] = at + 1;
  }

  /** The first index from `from` on whose agent has not left. If there is none, `sortedUntil`. */
  nextPresent(from: number): number {
    const { agents, skip, present } = this;
    let at = from;
    while ((at < this.sortedUntil || this.reachNextClass()) && !present[agents[at]])
      at = skip ? skip[at] : at + 1;
    for (let passed = from; skip && passed < at;) {
      const next = skip[passed];
      skip[passed] = at;
      passed = next;
    }
    return at;
  }

  /** False if there is none. */
  private reachNextClass(): boolean {
    const { agents, classes, sortedUntil: from } = this;
    const { order, place } = this.tieBreak;
    if (from === this.length && this.takes < 2) {
      if (this.takes++ === 0) this.takeBestClass();
      else this.takeOtherClasses();
    }
    if (from === this.length) return false;
    let until = from + 1;
    let sorted = true;
    for (; until < this.length && classes[until] === classes[from]; until++) {
      if (place[agents[until]] < place[agents[until - 1]]) sorted = false;
    }
    this.sortedUntil = until;
    if (until - from === order.length) {
      agents.set(order);
    } else if (!sorted) {
      for (let at = from; at < until; at++) agents[at] = place[agents[at]];
      agents.subarray(from, until).sort();
      for (let at = from; at < until; at++) agents[at] = order[agents[at]];
    }
    return true;
  }

  private takeBestClass(): void {
    const { agents, classes } = this.table;
    const best = leastOf(classes);
    if (best === INELIGIBLE) return;
    const line = this.agents;
    let length = 0;
    // Every agent is written, and kept only if she is wanted: a branch here would be mispredicted often.
    for (let row = 0; row < agents.length; row++) {
      line[length] = agents[row];
      length += Number(classes[row] === best);
    }
    this.classes.fill(best, 0, length);
    this.length = length;
  }

  /** By the time an object's best class has gone, so have most of the others. */
  private takeOtherClasses(): void {
    if (this.length === 0) return;
    const { agents, classes } = this.table;
    const { present, agents: line, length: taken } = this;
    const best = this.classes[0];
    const takesAll = this.runs > 1;
    let length = taken;
    for (let row = 0; row < agents.length; row++) {
      if (!takesAll && !present[agents[row]]) continue;
      if (classes[row] !== best && classes[row] !== INELIGIBLE) line[length++] = row;
    }
    const rows = sortedBy(line.subarray(taken, length), classes);
    for (let at = 0; at < rows.length; at++) {
      line[taken + at] = agents[rows[at]];
      this.classes[taken + at] = classes[rows[at]];
    }
    this.length = length;
  }
}

function leastOf(classes: Int32Array): number {
  // The built-in search is several times as fast as a loop.
  for (const likely of [OWNER, FIRST_CLASS]) if (classes.includes(likely)) return likely;
  let least = INELIGIBLE;
  for (let row = 0; row < classes.length; row++) if (classes[row] < least) least = classes[row];
  return least;
}

/** How one object reads a line. */
export interface Reading {
  /** Tables whose agents have another class at this object, and so are passed over. */
  readonly overriddenBy: readonly ClassTable[];
  /** Added to the line's classes. */
  readonly classOffset: number;
  /** The class whose parts come last to first: a tenant's, in a divided problem. */
  readonly reversedClass: number;
}

/** An object's walk along a line's remaining parts: by class, then by part, then by the tie-break. */
export class Cursor {
  /** The head's class, and how many rows of parts in that class are behind it. */
  priorityClass = -1;
  row = 0;
  /** The head's index in the line. */
  at = 0;
  private classStart = 0;
  private metSomeone = false;

  constructor(
    readonly line: Line,
    private readonly remaining: Remaining,
    private readonly reading: Reading,
  ) {}

  /** The number of the head's part. */
  get part(): number {
    return this.priorityClass === this.reading.reversedClass ? this.remaining.parts - 1 - this.row : this.row;
  }

  /** The agent whose part is the best that remains, or -1. */
  head(): number {
    const { line, remaining } = this;
    for (;;) {
      const at = line.nextPresent(this.at);
      if (this.inClass(at)) {
        const agent = line.agents[at];
        this.at = at;
        if (!this.overridden(agent)) {
          this.metSomeone = true;
          if (remaining.first[agent] <= this.part && this.part < remaining.end[agent]) return agent;
        }
        this.at++;
      } else if (this.metSomeone && this.row + 1 < remaining.parts) {
        this.startRow(this.row + 1);
      } else if (at < line.sortedUntil) {
        this.priorityClass = line.classes[at] + this.reading.classOffset;
        this.classStart = at;
        this.startRow(0);
      } else {
        this.at = at;
        return -1;
      }
    }
  }

  /** The remaining agents of the head's class. */
  classmates(): number[] {
    const { line } = this;
    const agents: number[] = [];
    for (let at = line.nextPresent(this.classStart); this.inClass(at); at = line.nextPresent(at + 1)) {
      if (!this.overridden(line.agents[at])) agents.push(line.agents[at]);
    }
    return agents;
  }

  private startRow(row: number): void {
    this.row = row;
    this.at = this.classStart;
    this.metSomeone = false;
  }

  private inClass(at: number): boolean {
    const { classes, sortedUntil } = this.line;
    return at < sortedUntil && classes[at] + this.reading.classOffset === this.priorityClass;
  }

  private overridden(agent: number): boolean {
    for (const table of this.reading.overriddenBy) if (classIn(table, agent) >= 0) return true;
    return false;
  }
}
