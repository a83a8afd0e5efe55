import { expect, test } from 'vitest';
import { analyze } from '../../analysis/analyze.js';
import { DataCache } from '../../analysis/sources/data-cache.js';
import { URI, memoryHost } from '../../analysis/testing/files.js';
import { OfficeWords } from './office-words.js';

async function wordsFor(text, files = {}) {
  const { problem, terms } = await analyze(URI, text, new DataCache(memoryHost(files)));
  return new OfficeWords(problem!, structuredClone(terms));
}

const PUPILS = {
  'pupils.csv': `Pupil ID,Zone,Sibling at,Year,Latitude,Longitude,1st choice
ana,N,Oak,1,1,1,Oak\nben,N,,2,1,2,Oak\ncy,S,,3,1,3,Oak\ndee,S,,4,1,4,Oak\n`,
  'schools.csv': 'School name,Zone,Latitude,Longitude\nOak,N,1,0\n',
};
const DISTRICT = `agents from "pupils.csv"\nobjects from "schools.csv"\npreferences from "pupils.csv"
class sibling where "Sibling at" = this\nclass in-zone where "Zone" = this."Zone"\n`;

test('the sides are called as the headings call them', async () => {
  const { agent, object } = await wordsFor(DISTRICT, PUPILS);
  expect([agent.many, object.one]).toEqual(['pupils', 'school']);
  const form = await wordsFor('preferences from "f.csv"', {
    'f.csv': 'Child,Rank the activities [House music],Rank the activities [Judo]\nana,1st,2nd\nben,2nd,1st\n',
  });
  expect([form.agent.many, form.object.many]).toEqual(['children', 'activities']);
  expect((await wordsFor('preferences { 1: a }')).agent.one).toBe('applicant');
});

test.each([
  ['sibling > in-zone by distance', ['siblings', 'pupils in the zone, nearest first', 'other pupils']],
  ['sibling & in-zone > rest', ['siblings who are also pupils in the zone', 'other pupils', 'other pupils']],
  ['sibling ~ in-zone > none', ['siblings and pupils in the zone', 'siblings and pupils in the zone', '']],
  ['rest by "Year" descending', Array(3).fill('all pupils, by Year, highest first')],
  ['ben > ana > rest', ['in a set order', 'in a set order', 'other pupils']],
])('the groups of %s have words, and name nobody', async (ranking, expected) => {
  const words = await wordsFor(`${DISTRICT}priorities { Oak: ${ranking} }`, PUPILS);
  const groups = [0, 1, 2].map((agent) => words.groupOf(agent, 0));
  expect(groups.map((group) => [group?.who, group?.order].filter(Boolean).join(', '))).toEqual(expected);
});

test.each([
  ['low-income', 'low-income pupils'],
  ['staff-child', 'staff children'],
  ['same-home-zone', 'pupils in the zone'],
  ['has-sibling', 'pupils in the group "has-sibling"'],
  ['seniors', 'seniors'],
  ['pupils with a plan', 'pupils with a plan'],
  ['band B', 'pupils in the group "band B"'],
])('the class %s is "%s"', async (name, expected) => {
  expect((await wordsFor(DISTRICT, PUPILS)).members(name)).toBe(expected);
});

test('a quota has the name of its row, or of its class', async () => {
  const words = await wordsFor(
    'preferences { 1: a > b > c > d > e }\nclass lab = c, d\nquotas from "q.csv"\nquotas { lab: 1; e: 1 }',
    { 'q.csv': 'Supervisor,Capacity,Projects\nDr Okafor,1,a; b\n' },
  );
  expect([0, 1, 2].map((quota) => words.quotaName(quota))).toEqual(['lab', undefined, 'Dr Okafor']);
});
