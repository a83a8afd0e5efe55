import { INELIGIBLE, classIn } from '../../problem.js';
import type { ClassTable } from '../../problem.js';
import { identity, sortedBy } from './tie-break.js';
import type { TieBreak } from './tie-break.js';

/** Agent `i` still has in the market her parts from `first[i]` up to `end[i]`. */
export interface Remaining {
  readonly parts: number;
  readonly first: Int32Array;
  readonly end: Int32Array;
}

/** The eligible agents of a table, by class and then by the tie-break. Each class is sorted when reached. */
export class Line {
  readonly agents: Int32Array;
  readonly classes: Int32Array;
  private sortedUntil = 0;
  private tieBreak: TieBreak | undefined;
  /** In a line that many objects read: from an agent who has left, a later index to try. */
  private skip: Int32Array | undefined;

  constructor(
    table: ClassTable,
    private readonly remaining: Remaining,
  ) {
    const rows = sortedBy(identity(table.agents.length), table.classes);
    let eligible = rows.length;
    while (eligible > 0 && table.classes[rows[eligible - 1]] === INELIGIBLE) eligible--;
    this.agents = rows.subarray(0, eligible);
    this.classes = new Int32Array(eligible);
    for (let at = 0; at < eligible; at++) {
      this.classes[at] = table.classes[rows[at]];
      this.agents[at] = table.agents[rows[at]];
    }
  }

  /** Starts a run. Without a tie-break, each class stays in the table's order. */
  restart(tieBreak?: TieBreak): this {
    this.tieBreak = tieBreak;
    this.sortedUntil = 0;
    return this;
  }

  /** Starts a run in which many objects read the line, and none should pass the same leavers again. */
  share(tieBreak: TieBreak): void {
    this.restart(tieBreak);
    while (this.sortedUntil < this.agents.length) this.sortNextClass();
    this.skip ??= new Int32Array(this.agents.length);
    for (let at = 0; at < this.skip.length; at++) this.skip[at] = at + 1;
  }

  /** The first index from `from` on whose agent has not left, or the length. */
  nextPresent(from: number): number {
    const { agents, skip } = this;
    const { first, end } = this.remaining;
    let at = from;
    for (; at < agents.length; at = skip ? skip[at] : at + 1) {
      if (at === this.sortedUntil) this.sortNextClass();
      if (first[agents[at]] < end[agents[at]]) break;
    }
    for (let passed = from; skip && passed < at;) {
      const next = skip[passed];
      skip[passed] = at;
      passed = next;
    }
    return at;
  }

  private sortNextClass(): void {
    const { agents, classes, tieBreak, sortedUntil: from } = this;
    let until = from + 1;
    let sorted = true;
    for (; until < agents.length && classes[until] === classes[from]; until++) {
      if (tieBreak && tieBreak.place[agents[until]] < tieBreak.place[agents[until - 1]]) sorted = false;
    }
    this.sortedUntil = until;
    if (sorted || !tieBreak) return;
    if (until - from === tieBreak.order.length) return agents.set(tieBreak.order);
    for (let at = from; at < until; at++) agents[at] = tieBreak.place[agents[at]];
    agents.subarray(from, until).sort();
    for (let at = from; at < until; at++) agents[at] = tieBreak.order[agents[at]];
  }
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
  private at = 0;
  private classStart = 0;
  private metSomeone = false;

  constructor(
    private readonly line: Line,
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
      } else if (at < line.agents.length) {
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
    const { classes } = this.line;
    return at < classes.length && classes[at] + this.reading.classOffset === this.priorityClass;
  }

  private overridden(agent: number): boolean {
    for (const table of this.reading.overriddenBy) if (classIn(table, agent) >= 0) return true;
    return false;
  }
}
