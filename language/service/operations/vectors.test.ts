import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { drawn } from '../testing/season.js';

const PAGE = readFileSync(new URL('../../../docs/reference/test-vectors.md', import.meta.url), 'utf8');

const [district, later, courses] = PAGE.split('\n## ')
  .slice(1)
  .map((section) => ({
    text: /```alloc\n([^]*?)```/.exec(section)[1],
    fields: JSON.parse(/```json\n([^]*?)```/.exec(section)[1]),
    rows: Array.from(section.matchAll(/^\| (`.*) \|$/gm), ([, row]) => row.replaceAll('`', '').split(' | ')),
  }));

const inGrade = (grade, names) => names.split(' ').map((name) => `${name},${grade}\n`);
const PUPILS = [
  'Pupil,Grade\n',
  ...inGrade('K', 'ana ben cy dee eve fay'),
  ...inGrade(1, 'gus hal ida Zoë'),
].join('');

/** `Elm: ben; Oak: ana, cy` */
const listed = (namesAt) =>
  Object.keys(namesAt)
    .filter((object) => namesAt[object].length > 0)
    .sort()
    .map((object) => `${object}: ${namesAt[object].join(', ')}`)
    .join('; ');

/** Holds each row of a section against its draw, and gives the result of the first. */
async function expectVectors({ rows, fields }, text, files) {
  const results = [];
  for (const [expression, seed, ...expected] of rows) {
    const result = await drawn(text, { files, expression, seed });
    const { places, record, waitingLists } = result;
    const holdersOf = (object) =>
      Object.keys(places)
        .filter((agent) => places[agent].includes(object))
        .sort()
        .map((agent) => (record.reserves?.[agent] ? `${agent} (${record.reserves[agent]})` : agent));
    expect([
      listed(Object.fromEntries(Object.keys(waitingLists).map((object) => [object, holdersOf(object)]))),
      record.order.join(', '),
      listed(waitingLists),
      JSON.parse(await result.receipt()).checksum.slice(0, 12),
    ]).toEqual(expected);
    results.push(result);
  }
  expect(JSON.parse(await results[0].receipt())).toMatchObject(fields);
  return results[0];
}

test('the published vectors of a district and its later round hold', async () => {
  const first = await expectVectors(district, district.text, { 'pupils.csv': PUPILS });
  const files = { 'pupils.csv': PUPILS + inGrade('K', 'kim lee').join(''), 'round-1.json': first.json };
  await expectVectors(later, district.text + later.text, files);
});

test('the published rules hold', async () => {
  const rules = JSON.parse(/these rules:\s+```json\n([^]*?)```/.exec(PAGE)[1]);
  for (const [expression, rule] of Object.entries(rules)) {
    const { receipt } = await drawn(district.text, { files: { 'pupils.csv': PUPILS }, expression });
    expect(JSON.parse(await receipt()).rule).toBe(rule);
  }
});

test('the published vectors with demands and a clash hold', () => expectVectors(courses, courses.text, {}));
