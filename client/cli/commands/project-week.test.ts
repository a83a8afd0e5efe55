import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inFull } from '../../../language/testing/seeded.js';
import { ROOT } from '../../../tools/build/paths.js';
import { workFolder } from '../testing/command.js';

const DAYS = ['Monday', 'Tuesday', 'Wednesday'];
const example = (name) => readFileSync(join(ROOT, 'examples/project-week', name), 'utf8');
const rowsOf = (csv) =>
  csv
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','));

test.runIf(inFull)("the guide's project week goes from the form's export to a list for each course", () => {
  const names = ['answers.csv', 'courses.csv', 'pupils.csv'];
  const [answers, courses, pupils] = names.map((name) => rowsOf(example(name)));
  const { alloc, read, write } = workFolder(Object.fromEntries(names.map((name) => [name, example(name)])));
  const guide = readFileSync(join(ROOT, 'docs/guide/placing.md'), 'utf8').replace('lists.xlsx', 'lists.csv');
  const [init, draw] = guide
    .match(/^alloc .*week\.alloc.*/gm)
    .map((line) => line.replaceAll('"', '').split(' '));
  expect(alloc(...init.slice(1)).status).toBe(0);
  write('week.alloc', read('week.alloc').replace(/^(preferences .*)\)$/m, '$1, then: rest)'));
  expect(alloc(...draw.slice(1)).status).toBe(0);

  const places = rowsOf(read('lists.csv')).filter(([, , status]) => status === 'placed');
  const weekOf = (pupil) =>
    DAYS.map((day) => places.filter(([course, who]) => who === pupil && course.endsWith(`(${day})`)));
  const coursesOf = (pupil) => weekOf(pupil).map(([[course]]) => course.replace(/ \(.*/, ''));
  expect(pupils.flatMap(([pupil]) => weekOf(pupil).map(({ length }) => length))).toEqual(Array(900).fill(1));

  const outOfBounds = courses.flatMap(([course, day, seats, minimum]) => {
    const { length } = places.filter(([listed]) => listed === `${course} (${day})`);
    return length < +minimum || length > +seats ? [[course, length]] : [];
  });
  expect(outOfBounds).toEqual([['Bookbinding', 0]]);

  // The least sum is that of an integer program, solved by HiGHS. A course that she did not list counts 5.
  const ranks = answers.flatMap(([, pupil, ...choices]) =>
    coursesOf(pupil).map((course) => (choices.includes(course) ? 1 + (choices.indexOf(course) % 4) : 5)),
  );
  expect(ranks.reduce((sum, rank) => sum + rank)).toBe(1112);

  const groups = [...new Set(pupils.map(([, , group]) => group))].filter(Boolean);
  const weeksIn = (group) => pupils.filter((row) => row[2] === group).map(([pupil]) => `${coursesOf(pupil)}`);
  expect(groups.filter((group) => new Set(weeksIn(group)).size === 1).length).toBeGreaterThan(
    0.8 * groups.length,
  );
});
