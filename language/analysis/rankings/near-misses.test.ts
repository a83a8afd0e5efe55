import { expect, test } from 'vitest';
import { analyzeText, applied } from '../testing/files.js';

const SCHOOLS = 'School,Zone\nRiverside,North\n"Oak, Upper",South\n';
const textWith = (condition) =>
  `agents from "p.csv"; objects from "s.csv"; class c where ${condition}
  preferences { rest: Riverside }; priorities { rest: c }`;
const roster = (...cells) => `Pupil,Wish\n${cells.map((cell, at) => `p${at},${cell}\n`).join('')}`;
const diagnosticsOf = async (condition, pupils) =>
  (await analyzeText(textWith(condition), { 'p.csv': pupils, 's.csv': SCHOOLS })).diagnostics;

test.each([
  ['Wish = this', 'Riverside', 'Riverside Primary', 'Riverside'],
  ['Wish = this', 'Riverside', 'Oak', '"Oak, Upper"'],
  ['Wish = this.Zone', 'North', 'North zone', 'North'],
  ['Wish = North', 'North', 'Zone North', 'North'],
  ['Wish != North', 'North', 'North zone', 'North'],
  ['Wish = yes', 'yes', 'Y', 'yes'],
  ['Wish = yes', 'yes', 'TRUE', 'yes'],
  ['Wish = no', 'no', 'N', 'no'],
  ['Wish = "Low income"', 'Low income', 'low-income', 'Low income'],
])('where %s, beside %j, the cells %j are mended to %j', async (condition, right, wrong, mended) => {
  const pupils = roster(right, wrong, '', wrong);
  const diagnostics = await diagnosticsOf(condition, pupils);
  expect(diagnostics).toMatchObject([
    { severity: 'warning', uri: 'memory:/p.csv', range: { start: { line: 2 } } },
  ]);
  const [{ uri, edits }] = diagnostics[0].fixes;
  expect([uri, applied(pupils, edits)]).toEqual(['memory:/p.csv', roster(right, mended, '', mended)]);
  expect(await diagnosticsOf(condition, applied(pupils, edits))).toEqual([]);
});

test('a cell may name a class of objects', async () => {
  expect(
    await diagnosticsOf('Wish = this; class Both = Riverside, "Oak, Upper"', roster('Riverside', 'Both')),
  ).not.toContainEqual(expect.objectContaining({ code: 'near-miss' }));
});

test('a cell that names no object is pointed out, even where none is near', async () => {
  expect(await diagnosticsOf('Wish = this', roster('Riverside', 'St Mary'))).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/"St Mary" is not an object/) },
  ]);
});

test.each([
  ['Wish = yes', 'Wish = "Y"', ['Y', 'N']],
  ['Wish = This', 'Wish = this', ['Riverside', '']],
])('where no cell meets %s, the first fix is %s', async (condition, mended, cells) => {
  const [{ fixes }] = await diagnosticsOf(condition, roster(...cells));
  expect(applied(textWith(condition), fixes[0].edits)).toBe(textWith(mended));
});

test.each([
  ['Wish = this', ['Riverside', 'none', 'N/A', '-', 'No', 'No sibling']],
  ['Wish = this.Zone', ['North', 'North East', 'Outside']],
  ['Wish = yes', ['yes', 'no', 'N', '0', 'maybe']],
  ['Wish = eligible', ['eligible', 'not eligible', 'ineligible']],
  ['Wish = 1', ['1', '0', '2', '1.0', '-1']],
  ['Wish = F', ['F', 'M', 'N']],
  ['Wish = X', ['X', 'Y']],
  ['Wish = "Band A"', ['Band A', 'Band B']],
])('where %s, no false alarm on %j', async (condition, cells) => {
  expect(await diagnosticsOf(condition, roster(...cells))).toEqual([]);
});
