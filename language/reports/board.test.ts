// What a board reads. The expected chances are worked out by hand, beside each case.
import { expect, test } from 'vitest';
import { MECHANISMS } from '../engine/mechanisms/catalogue.js';
import { opened } from '../service/testing/revisions.js';
import { IN_PLAIN_WORDS } from './sentences/method.js';
import { withNouns } from './sentences/nouns.js';

const PUPILS = `Pupil,Zone,Sibling at,Low income,Grade
ana,North,Oak,no,K
ben,North,,yes,K
cy,North,,yes,K
dee,North,,no,K
eli,North,,no,K
fay,South,,no,K
`;
const files = {
  'pupils.csv': PUPILS,
  'schools.csv': 'School,Zone,Seats\nOak,North,3\n',
  'walk.csv': 'Pupil,School,Distance\nana,Oak,9\nben,Oak,1\ncy,Oak,2\ndee,Oak,2\neli,Oak,3\nfay,Oak,4\n',
};
const CLASSES = `agents from "pupils.csv"
objects from "schools.csv"
capacities from "schools.csv"
preferences { rest: Oak }
class sibling where "Sibling at" = this
class in-zone where "Zone" = this."Zone"
class low-income where "Low income" = "yes"
`;
const DISTRICT = `${CLASSES}priorities { rest: sibling > in-zone > rest }\n`;

async function html(text, { expression = 'dc', seed = undefined, ...contents } = {}) {
  const { ask } = await opened(text, files);
  return (await ask('report', { subjects: [{ of: { expression }, seed }], format: 'html', ...contents }))
    .contents;
}

const prose = (page) =>
  page
    .slice(page.indexOf('<body>'))
    .replace(/<[^>]*>/g, ' ')
    .replaceAll('&quot;', '"')
    .replaceAll('&#39;', "'")
    .replace(/\s+/g, ' ');

test.each([
  // The sibling leaves two seats for four.
  [DISTRICT, {}, 'pupils in the zone: 50%'],
  [DISTRICT, { seed: '1' }, 'pupils in the zone: 2 of 4'],
  // A fixed place takes one of the two, and does not move the cutoff to its holder's group.
  [`${DISTRICT}fixed { fay: Oak }`, {}, 'pupils in the zone: 25%'],
  // Two seats for weights 2, 2, 1 and 1.
  [`${DISTRICT}weights { low-income: 2 }`, {}, 'pupils in the zone: 33.3% at weight 1'],
  // Ben and Cy share one seat.
  [`${DISTRICT}reserves { Oak: low-income = 1 }`, {}, 'among low-income pupils, pupils in the zone: 50%'],
  // They leave one to the sibling.
  [`${DISTRICT}reserves { Oak: low-income = 3 }`, {}, 'low-income pupils: all'],
  [`${CLASSES}reserves { Oak: low-income = 1 }`, {}, 'low-income pupils: 50%'],
  // After Ana and Ben, Cy and Dee are equally far.
  [
    `${CLASSES}distances from "walk.csv"\npriorities { rest: sibling > rest by distance }`,
    {},
    'other pupils within a distance of 2 (at that distance: 50%)',
  ],
  [`${CLASSES}priorities { Oak: ana > ben > cy ~ dee }`, {}, 'priority group 3: 50%'],
  [DISTRICT, { expression: 'ps' }, 'all pupils: up to 50%'],
  [`${CLASSES}quotas { Oak: 2 }`, {}, 'its quota is full'],
  [`${CLASSES}priorities { Oak: sibling > none }\nminimums { Oak: 2 }`, {}, 'closed, with too few to run'],
])('cutoff %#', async (text, options, cutoff) => {
  expect(await html(text, options)).toContain(`>${cutoff}</td>`);
});

test('it states the method and the policy, in the words of the files', async () => {
  const more =
    'reserves (first: open) { rest: low-income = 40% }\nweights { low-income: 3 }\ntogether { dee, eli }';
  const text = prose(await html(DISTRICT + more));
  for (const sentence of [
    '6 pupils, 1 school, 3 seats. This report names pupils.',
    'Deferred consumption. Each school serves its applicants in order of priority.',
    'At every school, priority goes to siblings, then to pupils in the zone, then to other pupils.',
    'Pupils in the zone are those whose "Zone" is the school\'s "Zone".',
    '40% of the seats (rounded down) for low-income pupils. The open seats are given first',
    '2 pupils (low-income pupils) have a weight of 3.',
    'A draw keeps 1 group of pupils together',
  ])
    expect(text).toContain(sentence);
  expect(text).not.toMatch(/agent|object/i);
  expect(prose(await html(DISTRICT, { expression: 'rsd' }))).toContain('Priorities play no part.');
  expect(prose(await html(`${CLASSES}priorities { Oak: in-zone > none }`))).toContain(
    'priority goes to pupils in the zone, and nobody else is eligible.',
  );
});

test('every mechanism has plain words', () => {
  expect(MECHANISMS.map(({ name }) => name).filter((name) => !IN_PLAIN_WORDS.has(name))).toEqual([]);
});

test("the office's nouns leave users' names alone", () => {
  const nouns = { agent: { one: 'pupil', many: 'pupils' }, object: { one: 'elective', many: 'electives' } };
  expect(withNouns('An agent wants an object: 2 agents list "Secret agent" and object-art.', nouns)).toBe(
    'A pupil wants an elective: 2 pupils list "Secret agent" and object-art.',
  );
});

test('odds at ten schools are a list, and a table that is too wide for paper is set in blocks', async () => {
  const ten = await html('agents p1..p30\nobjects s1..s10\npreferences { rest: s10 > s9 }');
  expect(ten).toContain('s10 3.3%, s9 3.3%');
  const headings = Array.from({ length: 12 }, (_, at) => `Heading${at}`);
  const { ask } = await opened('agents from "a.csv"\npreferences { rest: a }', {
    'a.csv': `Pupil,${headings}\nana,${headings}\n`,
  });
  const { contents } = await ask('report', {
    subjects: [{ of: { expression: 'dc' } }],
    format: 'html',
    columns: headings,
  });
  expect(contents).toMatch(/class="table wide"[^]*<td data-label="Heading11">Heading11</);
});
