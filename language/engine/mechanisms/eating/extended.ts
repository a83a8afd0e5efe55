import type { Allocation } from '../../model/allocation.js';
import { idsByName } from '../../names.js';
import { INELIGIBLE } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { approximate, ratio } from '../../ratio.js';
import type { Ratio } from '../../ratio.js';
import type { StepEvent } from '../../model/steps.js';
import { groupBy } from '../../algorithms/group-by.js';
import { Ledger, START } from './ledger.js';
import type { Stepper } from './stepper.js';
import { groupsOf } from '../../algorithms/counting-sort.js';
import { preferFirstOptions } from '../../algorithms/flows/first-options.js';
import { Transport, fillingFlow } from '../../algorithms/flows/transport.js';

/** The agents whose best remaining objects are the same. Objects are numbered here by their order of name. */
interface Table {
  /** In ascending order. */
  readonly objects: readonly number[];
  readonly agents: number[];
  /** The sum of the times at which they sat down, over the present denominator. */
  arrivals: bigint;
}

/** The agents at a table who sat down at the same level. */
interface Cohort {
  readonly objects: readonly number[];
  readonly agents: readonly number[];
  readonly from: number;
}

/**
 * Extended probabilistic serial (Katta and Sethuraman 2006; Han, section 7.1). Everyone eats from her best
 * remaining objects, and which of them she had is left open until a *bottleneck*: the largest set of agents
 * who have then eaten all of theirs. Each step uses up an object, and takes a few maximum flows: Newton's
 * method (Dinkelbach 1967) lowers the time to that of the worst overfull set until everything fits.
 */
export class ExtendedEating implements Stepper {
  private readonly ledger: Ledger;
  private readonly byName: Int32Array;
  private readonly placeByName: Int32Array;
  /** By order of name. An object has all its seats until it is used up. */
  private readonly seats: number[];
  private readonly tables = new Map<string, Table>();
  private readonly nextPair: Int32Array;
  private readonly from: Int32Array;
  private now: Ratio = { n: 0n, d: 1n };

  constructor(private readonly problem: Problem) {
    this.ledger = new Ledger(problem.agents.length);
    this.byName = idsByName(problem.objects);
    this.placeByName = new Int32Array(this.byName.length);
    this.byName.forEach((object, place) => (this.placeByName[object] = place));
    this.seats = Array.from(this.byName, (object) => problem.capacity[object]);
    this.nextPair = problem.preferences.start.slice();
    this.from = new Int32Array(problem.agents.length);
    for (const agent of problem.agents.keys()) this.seat(agent, START);
  }

  get finished(): boolean {
    return this.tables.size === 0;
  }

  get done(): number {
    return approximate(this.now);
  }

  holdings(): Allocation {
    return this.ledger.toAllocation();
  }

  step(events?: StepEvent[]): void {
    const { bottleneck, time } = this.findBottleneck();
    for (const table of this.tables.values()) table.arrivals *= time.d;
    this.now = { n: time.n, d: this.now.d * time.d };
    const level = this.ledger.addLevel(this.now);
    this.serve(bottleneck, level, events);
    if (this.now.n === this.now.d) return this.tables.clear();
    for (const place of new Set(bottleneck.flatMap((table) => table.objects))) {
      this.seats[place] = 0;
      events?.push({ kind: 'exhaust', object: this.byName[place], at: this.now });
    }
    for (const [key, table] of [...this.tables]) {
      const objects = table.objects.filter((place) => this.seats[place] > 0);
      if (objects.length === table.objects.length) continue;
      this.tables.delete(key);
      if (objects.length > 0) this.join(objects, table.agents, table.arrivals);
      else for (const agent of table.agents) this.seat(agent, level);
    }
  }

  /** Seats an agent at her best tie class that has an object left, if there is one. */
  private seat(agent: number, level: number): void {
    const { preferences, pairClass } = this.problem;
    const objects: number[] = [];
    let pair = this.nextPair[agent];
    for (; pair < preferences.start[agent + 1]; pair++) {
      if (objects.length > 0 && preferences.rank[pair] !== preferences.rank[pair - 1]) break;
      const place = this.placeByName[preferences.object[pair]];
      if (this.seats[place] > 0 && pairClass[pair] !== INELIGIBLE) objects.push(place);
    }
    this.nextPair[agent] = pair;
    this.from[agent] = level;
    objects.sort((a, b) => a - b);
    if (objects.length > 0) this.join(objects, [agent], this.now.n);
  }

  private join(objects: readonly number[], agents: readonly number[], arrivals: bigint): void {
    const key = objects.join();
    const table = this.tables.get(key) ?? { objects, agents: [], arrivals: 0n };
    this.tables.set(key, table);
    for (const agent of agents) table.agents.push(agent);
    table.arrivals += arrivals;
  }

  /** The time is over the present denominator. At time 1, the bottleneck is everyone. */
  private findBottleneck(): { bottleneck: Table[]; time: Ratio } {
    let tables = [...this.tables.values()];
    let time: Ratio = { n: this.now.d, d: 1n };
    for (let everyone = true; ; everyone = false) {
      const options = groupsOf(tables.map((table) => table.objects));
      const claims = tables.map((table) => claimOf(table, time));
      const flow = new Transport(options, claims, this.room(this.now.d * time.d));
      if (flow.fits) {
        if (everyone) return { bottleneck: tables, time };
        const { isLoose } = flow.leeway();
        return { bottleneck: tables.filter((table) => !table.objects.some(isLoose)), time };
      }
      // The bottleneck lies within the worst overfull set of any later time.
      tables = tables.filter((table) => table.objects.every((place) => flow.isBlocked(place)));
      const seats = this.seats.reduce((sum, more, place) => (flow.isBlocked(place) ? sum + more : sum), 0);
      time = ratio(
        tables.reduce((sum, table) => sum + table.arrivals, BigInt(seats) * this.now.d),
        BigInt(tables.reduce((sum, table) => sum + table.agents.length, 0)),
      );
    }
  }

  /** Cohort after cohort takes as much as the later ones allow of its first object, then of its second, … */
  private serve(tables: readonly Table[], until: number, events?: StepEvent[]): void {
    const cohorts = tables
      .flatMap(({ objects, agents }) =>
        Array.from(
          groupBy(agents, (agent) => this.from[agent]),
          ([from, members]) => ({ objects, agents: members, from }),
        ),
      )
      .sort(compareCohorts);
    const claims = cohorts.map(
      ({ agents, from }) => (this.now.n - this.timeOf(from)) * BigInt(agents.length),
    );
    const options = groupsOf(cohorts.map((cohort) => cohort.objects));
    const amounts = preferFirstOptions(
      fillingFlow(options, claims, this.room(this.now.d), [...this.seats.keys()])!,
    );
    cohorts.forEach((cohort, index) =>
      this.shareOut(cohort, amounts.slice(options.start[index], options.start[index + 1]), until, events),
    );
  }

  /** Gives each member an equal part of the cohort's amounts. */
  private shareOut(cohort: Cohort, amounts: readonly bigint[], end: number, events?: StepEvent[]): void {
    const size = BigInt(cohort.agents.length);
    let [from, reached] = [cohort.from, this.timeOf(cohort.from) * size];
    amounts.forEach((amount, index) => {
      if (amount === 0n) return;
      reached += amount;
      const part = ratio(reached, size);
      const last = reached === this.now.n * size;
      const until = last ? end : this.ledger.addLevel({ n: part.n, d: this.now.d * part.d });
      const object = this.byName[cohort.objects[index]];
      for (const agent of cohort.agents) {
        this.ledger.record(agent, object, from, until);
        events?.push({ kind: 'eat', agent, object, span: this.ledger.span(from, until) });
      }
      from = until;
    });
  }

  private timeOf(level: number): bigint {
    const { n, d } = this.ledger.valueAt(level);
    return n * (this.now.d / d);
  }

  private room(denominator: bigint): bigint[] {
    return this.seats.map((seats) => BigInt(seats) * denominator);
  }
}

function claimOf({ agents, arrivals }: Table, time: Ratio): bigint {
  return BigInt(agents.length) * time.n - arrivals * time.d;
}

/** By their objects, as words are ordered in a dictionary, and then earliest first. */
function compareCohorts(a: Cohort, b: Cohort): number {
  const at = a.objects.findIndex((place, index) => place !== b.objects[index]);
  if (at >= 0 && at < b.objects.length) return a.objects[at] - b.objects[at];
  return a.objects.length - b.objects.length || a.from - b.from;
}
