/**
 * What holds of some draws, from the definitions. A *world* is one assignment with its probability:
 * `places[pupil]` lists her `{ school, reserve }`. A letter about a draw has one world, and one about odds has all.
 */
import { sum } from '../../../engine/testing/arithmetic.js';
import { CLASH, QUOTA, priorityOf } from './districts.js';

const INELIGIBLE = 9;
export const compare = (a, b) => a.map((part, at) => part - (b[at] ?? 0)).find(Boolean) ?? 0;

export class Facts {
  constructor(district, worlds) {
    Object.assign(this, district, { district, worlds });
    this.ids = [...this.pupils.keys()];
  }

  /** The expected number of her places that fit. */
  mean(id, fits) {
    return sum(this.worlds.map(({ weight, places }) => weight.mul(places[id].filter(fits).length)));
  }

  chance = (id, school) => this.mean(id, (place) => place.school === school);
  reach = (id, school) =>
    this.mean(id, (place) => this.pupils[id].ranks[place.school] <= this.pupils[id].ranks[school]);
  priority = (id, school) => priorityOf(this.district, this.pupils[id], school);
  total = (school) => sum(this.ids.map((id) => this.chance(id, school)));
  isClosed = (school) => this.has.minimum && school === this.at && this.total(school).equals(0);

  clashes(id, school) {
    const { ranks, fixed } = this.pupils[id];
    const isRival = (place) =>
      CLASH.includes(place.school) && (ranks[place.school] <= ranks[school] || place.school === fixed);
    return this.has.demand && CLASH.includes(school) && this.mean(id, isRival).gte(1);
  }

  waits(id, school) {
    const { ranks, demand, fixed, left } = this.pupils[id];
    const mayHave =
      ranks[school] < Infinity &&
      this.priority(id, school).key &&
      !left &&
      (fixed === undefined || demand > 1);
    return (
      Boolean(mayHave) &&
      this.chance(id, school).lt(1) &&
      this.reach(id, school).lt(demand) &&
      !this.clashes(id, school)
    );
  }

  applicants(id, school) {
    const { grade } = this.pupils[id];
    const applies = (other) => other.grade === grade && other.ranks[school] < Infinity && !other.left;
    return this.ids.filter((other) => applies(this.pupils[other]) && this.priority(other, school).key);
  }

  /** Those who hold the seats that she is told of, those who wait for them, and how any two compare there. */
  contest(id, school, seats) {
    const schools = seats.of === 'quota' ? QUOTA.schools : [school];
    const fits = (other) => (place) =>
      schools.includes(place.school) &&
      (seats.of === 'quota' ||
        (this.pupils[other].grade === this.pupils[id].grade && place.reserve === seats.reserve));
    const all = this.ids.flatMap((other) =>
      schools
        .filter((at) => this.mean(other, (place) => place.school === at && fits(other)(place)).gt(0))
        .map((at) => ({ id: other, at })),
    );
    const keyOf = ({ id: other, at }) => [
      Number(seats.of === 'reserve' && !this.pupils[other].low && this.pupils[other].owns !== at),
      ...(this.priority(other, at).key ?? [INELIGIBLE]),
    ];
    const holders = all
      .filter(({ id: other, at }) => this.pupils[other].fixed !== at)
      .sort((a, b) => compare(keyOf(a), keyOf(b)));
    const versusLast = (other, at = school) => compare(keyOf({ id: other, at }), keyOf(holders.at(-1)));
    const filled = sum(this.ids.map((other) => this.mean(other, fits(other))));
    const stated = seats.of === 'quota' ? QUOTA.seats : seats.of === 'object' ? this.seats[school] : 1;
    return {
      holders,
      versusLast,
      waiting: this.applicants(id, school).filter(
        (other) => this.waits(other, school) && (seats.of !== 'reserve' || this.pupils[other].low),
      ),
      isFull: filled.gte(stated) && filled.equals(seats.count) && all.length - holders.length === seats.fixed,
    };
  }
}
