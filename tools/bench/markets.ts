/** Synthetic markets as an office would have them: data files, and the lines of a problem that reads them. */
import { analyze } from '../../language/analysis/analyze.js';
import { DataCache } from '../../language/analysis/sources/data-cache.js';
import type { Problem } from '../../language/engine/model/problem.js';
import { seededUniform } from '../../language/engine/seeded-uniform.js';
import { shuffled } from './baseline.js';
import type { Files } from './command.js';

type Random = () => number;

const GRADES = 6;
const LISTED = ['agents from "people.csv"', 'objects from "objects.csv"'];
const CHOICES = 'preferences from "choices.csv"';
const TIERS = 'preferences from "tiers.csv" as ranks';
const SEATS = 'capacities from "objects.csv"';

export const PLAIN = [...LISTED, CHOICES, SEATS];
export const TIED = [...LISTED, TIERS, SEATS];
export const BY_GRADE = [...LISTED, CHOICES, 'capacities from "grades.csv" per "Grade"'];
export const OWNERS = 'owners from "people.csv" (columns: {"Room"})';

/** The problem that one of the files states. */
export async function problemIn(files: Files, name: string): Promise<Problem> {
  const data = new DataCache({
    locate: (path) => path,
    version: async () => '',
    read: async (path) => new TextEncoder().encode(files[path].join('\n')),
  });
  return (await analyze(name, files[name].join('\n'), data)).problem!;
}

/**
 * Schools on a square grid, 114 pupils to a school, and 5% spare seats. A pupil lists 12 schools, the nearer and the
 * better liked the likelier. Every three schools are a group, which can share a quota.
 */
export function schools(pupils: number, seed: string): Files {
  const random = seededUniform(seed);
  const side = Math.round(Math.sqrt(pupils / 114));
  const appeal = appeals(side ** 2, random);
  const homes = Array.from({ length: pupils }, () => [side * random(), side * random()]);
  const lists = homes.map(([x, y]) =>
    distinct(12, () => {
      const [distance, angle] = [-1.25 * Math.log(random() * random()), 2 * Math.PI * random()];
      const [column, row] = [x + distance * Math.cos(angle), y + distance * Math.sin(angle)].map(Math.floor);
      const isOnMap = Math.min(column, row) >= 0 && Math.max(column, row) < side;
      return isOnMap && 8 * random() < appeal[row * side + column] ? row * side + column : undefined;
    }),
  );
  const place = ([x, y]: number[]): string =>
    `Z${Math.floor(x / 3)}x${Math.floor(y / 3)},${(40 + y / 100).toFixed(5)},${(x / 100).toFixed(5)}`;
  const seats = appeal.map(() => Math.floor((pupils / side ** 2) * (0.55 + random())));
  const site = (school: number): string => place([(school % side) + 0.5, Math.floor(school / side) + 0.5]);
  const people = homes.map((home, pupil) => {
    const sibling = random() < 0.15 ? `o${lists[pupil][0]}` : '';
    const twins = pupil % 50 < 2 ? `f${Math.floor(pupil / 50)}` : '';
    return `s${pupil},${place(home)},${sibling},${1 + Math.floor(GRADES * random())},${random() < 0.3 ? 'yes' : 'no'},${twins}`;
  });
  for (let twin = 1; twin < pupils; twin += 50) {
    lists[twin] = lists[twin - 1];
    people[twin] = people[twin - 1].replace(/^s\d+/, `s${twin}`);
  }
  return {
    ...listFiles(lists),
    'people.csv': ['Student,Zone,Latitude,Longitude,Sibling at,Grade,Low income,Family', ...people],
    'objects.csv': [
      'Name,Zone,Latitude,Longitude,Seats',
      ...seats.map((count, at) => `o${at},${site(at)},${count}`),
    ],
    'grades.csv': [
      'School,Grade,Seats',
      ...seats.flatMap((count, at) =>
        Array.from(
          { length: GRADES },
          (_, grade) => `o${at},${grade + 1},${Math.floor((count + grade) / GRADES)}`,
        ),
      ),
    ],
    'quotas.csv': [
      'Supervisor,Capacity,Projects',
      ...Array.from({ length: Math.floor(seats.length / 3) }, (_, group) => {
        const members = [3 * group, 3 * group + 1, 3 * group + 2];
        const total = members.reduce((sum, at) => sum + seats[at], 0);
        return `g${group},${Math.floor(0.9 * total)},${members.map((at) => `o${at}`).join('; ')}`;
      }),
    ],
  };
}

/** As many one-seat rooms as students, who list 20 of them. Half of the students have a room already. */
export function rooms(students: number, seed: string): Files {
  const random = seededUniform(seed);
  const lists = listsByAppeal(students, students, 20, random);
  const homes = shuffled(students, random);
  return {
    ...listFiles(lists),
    'people.csv': [
      'Student,Room',
      ...lists.map((_, at) => `s${at},${2 * at < students ? `o${homes[at]}` : ''}`),
    ],
    'objects.csv': ['Name,Seats', ...lists.map((_, room) => `o${room},1`)],
  };
}

/** Each student wants 5 courses of the 12 that she lists. There are 10% spare seats. */
export function courses(students: number, count: number, seed: string): Files {
  const random = seededUniform(seed);
  const lists = listsByAppeal(students, count, 12, random);
  const seats = (): number => Math.floor(((5 * students) / count) * (0.6 + random()));
  return {
    ...listFiles(lists),
    'people.csv': ['Student', ...lists.map((_, student) => `s${student}`)],
    'objects.csv': ['Name,Seats', ...Array.from({ length: count }, (_, course) => `o${course},${seats()}`)],
  };
}

/**
 * Three slots, each with a course for every 20 pupils, which runs with 8 to 24. A pupil ranks four in each. One pupil in
 * a hundred has a fixed place, and one in five a friend with the same lists.
 */
export function projectWeek(pupils: number, seed: string): Files {
  const random = seededUniform(seed);
  const count = pupils / 20;
  const slots = [0, 1, 2].map(() => listsByAppeal(pupils, count, 4, random));
  const everyone = Array.from({ length: pupils }, (_, pupil) => pupil);
  const choicesOf = (pupil: number): string[] =>
    slots.flatMap((lists, slot) =>
      lists[pupil - Number(pupil % 10 === 1)].map(
        (course, at) => `s${pupil},o${slot * count + course},${at + 1}`,
      ),
    );
  return {
    'tiers.csv': ['Student,Object,Rank', ...everyone.flatMap(choicesOf)],
    'people.csv': [
      'Student,Friends,Fixed',
      ...everyone.map(
        (at) =>
          `s${at},${at % 10 < 2 ? `f${Math.floor(at / 10)}` : ''},${at % 100 === 5 ? `o${slots[0][at][0]}` : ''}`,
      ),
    ],
    'objects.csv': [
      'Name,Slot,Seats,Minimum',
      ...Array.from({ length: 3 * count }, (_, course) => `o${course},t${Math.floor(course / count)},24,8`),
    ],
  };
}

/** The lists as they are, and as tiers of four ties. */
function listFiles(lists: readonly number[][]): Files {
  return {
    'choices.csv': [
      ['Student', ...lists[0].map((_, at) => `Choice ${at + 1}`)].join(),
      ...lists.map((list, agent) => `s${agent},o${list.join(',o')}`),
    ],
    'tiers.csv': [
      'Student,Object,Rank',
      ...lists.map((list, agent) =>
        list.map((object, at) => `s${agent},o${object},${1 + (at >> 2)}`).join('\n'),
      ),
    ],
  };
}

/** Log-normal, by Box and Muller's method. */
function appeals(objects: number, random: Random): number[] {
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return Array.from({ length: objects }, () => Math.exp(normal()));
}

function listsByAppeal(agents: number, objects: number, length: number, random: Random): number[][] {
  const tickets = appeals(objects, random).flatMap((appeal, object) =>
    new Array<number>(Math.ceil(30 * appeal)).fill(object),
  );
  return Array.from({ length: agents }, () =>
    distinct(length, () => tickets[Math.floor(random() * tickets.length)]),
  );
}

function distinct(length: number, pick: () => number | undefined): number[] {
  const picked = new Set<number>();
  while (picked.size < length) {
    const next = pick();
    if (next !== undefined) picked.add(next);
  }
  return [...picked];
}
