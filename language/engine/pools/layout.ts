/** Which pools a problem's seats fall into. It does not depend on anybody's list. */
import type { Ownership, Problem } from '../model/problem.js';
import { isMember, reservedSeats } from '../model/seats.js';
import type { Grades, Pool, Reserve } from '../model/seats.js';
import { compareNames, spell } from '../names.js';
import { Refusal } from '../refusal.js';
import { counted, wholeText } from '../text/numbers.js';

/** The fields of a problem that decide its pools. */
export type Seating = Pick<Problem, 'objects' | 'grades' | 'reserves'> & {
  readonly capacity: ArrayLike<number>;
};

export function hasPools({ grades, reserves }: Pick<Problem, 'grades' | 'reserves'>): boolean {
  return grades !== undefined || reserves !== undefined;
}

export function gradeCount({ grades }: Pick<Problem, 'grades'>): number {
  return grades?.names.length ?? 1;
}

export function gradeOf({ grades }: Pick<Problem, 'grades'>, agent: number): number {
  return grades?.of[agent] ?? 0;
}

/** Where the object's seats for the agent's grade stand in `grades.seats`, or without grades in `capacity`. */
export function seatIndex(problem: Pick<Problem, 'grades'>, object: number, agent: number): number {
  return object * gradeCount(problem) + gradeOf(problem, agent);
}

/** An object's seats in one grade. */
export function seatsIn(problem: Seating, object: number, grade: number): number {
  return (problem.grades?.seats ?? problem.capacity)[object * gradeCount(problem) + grade];
}

/** Each object's capacity, from its seats in each of so many grades. */
export function totalSeats(seats: Int32Array, grades: number): Int32Array {
  return Int32Array.from({ length: seats.length / grades }, (_, object) =>
    Math.min(
      2 ** 31 - 1,
      seats.subarray(object * grades, (object + 1) * grades).reduce((sum, each) => sum + each, 0),
    ),
  );
}

/** `Grade K` */
export function gradeText({ column, names }: Grades, grade: number): string {
  return names[grade].toLowerCase().includes(column.toLowerCase())
    ? names[grade]
    : `${column} ${names[grade]}`;
}

/** `Oak`, or `Oak in Grade K` */
function placeText({ objects, grades }: Seating, object: number, grade: number): string {
  return spell(objects[object]) + (grades ? ` in ${gradeText(grades, grade)}` : '');
}

/** Why an object cannot have these reserves, as a sentence, if it cannot. */
export function excessOf(problem: Seating, object: number, reserves: readonly Reserve[]): string | undefined {
  for (let grade = 0; grade < gradeCount(problem); grade++) {
    const seats = seatsIn(problem, object, grade);
    const reserved = reserves.reduce((sum, reserve) => sum + reservedSeats(reserve, seats), 0);
    if (reserved > seats)
      return `${placeText(problem, object, grade)} has ${counted(seats, 'seat')}, and its reserves take ${wholeText(reserved)}.`;
  }
  return undefined;
}

/**
 * The pools go by object, then by grade, then in the order in which they are tried. Each object and grade has
 * an open pool, even of no seats, and a pool for each reserve that comes to a seat or more.
 */
export class PoolLayout {
  readonly pools: Pool[] = [];
  readonly seats: number[] = [];
  private readonly start: Int32Array;
  private readonly gradeTexts?: readonly string[];

  /** Throws a `Refusal` where reserves take more seats than there are. */
  constructor(private readonly problem: Seating) {
    const grades = gradeCount(problem);
    this.gradeTexts = problem.grades?.names.map((_, grade) => gradeText(problem.grades!, grade));
    this.start = new Int32Array(problem.objects.length * grades + 1);
    for (let object = 0; object < problem.objects.length; object++) {
      const reserves = problem.reserves?.at[object] ?? [];
      const excess = excessOf(problem, object, reserves);
      if (excess) throw new Refusal('invalid', excess);
      for (let grade = 0; grade < grades; grade++) {
        this.divide(object, grade, reserves);
        this.start[object * grades + grade + 1] = this.pools.length;
      }
    }
  }

  /** The first pool of the object that is open to the agent's grade. The others follow, up to `end`. */
  first(object: number, agent: number): number {
    return this.start[seatIndex(this.problem, object, agent)];
  }

  end(object: number, agent: number): number {
    return this.start[seatIndex(this.problem, object, agent) + 1];
  }

  /**
   * A pool for each of these claims on a seat: a reserve of her class while one has room, else the open pool, else
   * any. Throws a `Refusal` where they do not fit.
   */
  seat(claims: readonly Ownership[], names: readonly string[]): Ownership[] {
    return this.seatIn([...this.seats], claims, names, ({ agent, object }) => {
      const place = placeText(this.problem, object, gradeOf(this.problem, agent));
      throw new Refusal('invalid', `${place} has more owners than seats.`);
    });
  }

  /** As `seat`, after the owners. One that does not fit is an open one. */
  seatFixed(
    fixed: readonly Ownership[],
    owners: readonly Ownership[],
    names: readonly string[],
  ): Ownership[] {
    const room = [...this.seats];
    const moving = new Set(fixed.map(({ agent }) => agent));
    for (const { agent, object } of this.seat(owners, names)) if (!moving.has(agent)) room[object]--;
    return this.seatIn(room, fixed, names, (_, pools) => pools.find((pool) => !this.pools[pool].reserve)!);
  }

  private seatIn(
    room: number[],
    claims: readonly Ownership[],
    names: readonly string[],
    overflow: (claim: Ownership, pools: number[]) => number,
  ): Ownership[] {
    const optionsOf = ({ agent, object }: Ownership): number[] => {
      const pools = Array.from(
        { length: this.end(object, agent) - this.first(object, agent) },
        (_, at) => this.first(object, agent) + at,
      );
      const fit = (pool: number): number => {
        const { reserve } = this.pools[pool];
        return reserve ? (isMember(reserve, agent) ? 0 : 2) : 1;
      };
      return pools.sort((a, b) => fit(a) - fit(b));
    };
    const byName = [...claims].sort((a, b) => compareNames(names[a.agent], names[b.agent]));
    return byName.map((claim) => {
      const pools = optionsOf(claim);
      const pool = pools.find((each) => room[each] > 0) ?? overflow(claim, pools);
      room[pool]--;
      return { agent: claim.agent, object: pool };
    });
  }

  private divide(object: number, grade: number, reserves: readonly Reserve[]): void {
    const seats = seatsIn(this.problem, object, grade);
    const reserved = reserves
      .map((reserve) => ({ reserve, size: reservedSeats(reserve, seats) }))
      .filter(({ size }) => size > 0);
    const open = { reserve: undefined, size: reserved.reduce((left, { size }) => left - size, seats) };
    for (const { reserve, size } of this.problem.reserves?.openFirst
      ? [open, ...reserved]
      : [...reserved, open]) {
      this.pools.push({ object, grade, gradeText: this.gradeTexts?.[grade], reserve });
      this.seats.push(size);
    }
  }
}
