import { expect, test } from 'vitest';
import { analyzeText, applied, marked, unmarked } from '../testing/files.js';

const HOUSE = 'preferences {\nana: attic > blue\nben: blue > attic\n}\n';
const FILES = { 'c.csv': 'Agent,Choice 1,Choice 2\nana,attic,blue\nben,blue,attic\n' };

test.each([
  ['preferences {\nana: attic > blue\nben: «atic» > blue\n}', 'attic'],
  ['preferences { ana: attic > blue; ben: «atic» > blue; cy: attic }', 'attic'],
  [`${HOUSE}capacities { «Blue»: 2 }`, 'blue'],
  [`${HOUSE}capacities { «blie»: 2 }`, 'blue'],
  [`${HOUSE}priorities { «atic»: ana > ben }`, 'attic'],
  [`${HOUSE}priorities { attic: «bne» > ana }`, 'ben'],
  [`${HOUSE}priorities { attic: «Ben» > ana }`, 'ben'],
  [`${HOUSE}priorities { attic: ben > «Rest» }`, 'rest'],
  [`${HOUSE}priorities { «rset»: ben > ana }`, 'rest'],
  [`${HOUSE}class seniors = ben\npriorities { attic: «senoirs» > ana; blue: seniors }`, 'seniors'],
  ['preferences {\n«crala»: a > b\nben: a\n}\npriorities {\na: carla > ben\nb: carla\n}', 'carla'],
  ['preferences {\n1: room1 > room2\n2: room2 > «room-1»\n}', 'room1'],
  ['preferences {\n1: room1 > room2\n2: room2 > «rom1»\n}', 'room1'],
  ['preferences {\n1: o1..o3\n2: «O2»\n}', 'o2'],
  ['preferences from "c.csv"\ncapacities { «atic»: 2 }', 'attic'],
])('an undeclared name that looks like a typo: %j', async (written, meant) => {
  const text = unmarked(written);
  const { diagnostics } = await analyzeText(text, FILES);
  expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'misspelled-name' }]);
  const [{ range, fixes }] = diagnostics;
  expect(marked(text, [range])).toBe(written);
  expect(applied(text, fixes[0].edits)).toBe(written.replace(/«.*»/, meant));
});

test('declaring the names says that both are meant', async () => {
  const text = 'preferences {\n1: micro\n2: micro\n3: macro\n}';
  const [{ fixes }] = (await analyzeText(text)).diagnostics;
  expect(applied(text, fixes[1].edits)).toBe(`objects micro, macro\n${text}`);
  expect((await analyzeText(applied(text, fixes[1].edits))).diagnostics).toEqual([]);
});

test.each([
  ['room1', 'room2'],
  ['room1', 'room11'],
  ['labA', 'labB'],
  ['rooma', 'roomb'],
  ['"Hall A"', '"Hall B"'],
  ['chess-mon', 'chess-tue'],
  ['year-vii', 'year-viii'],
  ['"1-23"', '"12-3"'],
  ['a', 'A'],
  ['a', "a'"],
  ['attic', "attic'"],
  ['west', 'east'],
  ['best', 'west'],
  ['one', 'nine'],
  ['art', 'law'],
  ['cat', 'car'],
])('%s and %s are two objects', async (common, rare) => {
  const text = `preferences {\n1: ${common}\n2: ${common}\n3: ${rare}\n}`;
  expect((await analyzeText(text)).diagnostics).toEqual([]);
});

test.each([
  'preferences {\n1: micro > macro\n2: micro\n}',
  'preferences {\nanna: a\nhanna: a\nmaria: a\nmario: a\n}\npriorities { a: anna > maria }',
  'preferences { 1: "Rest" > "None" }',
  `${HOUSE}capacities { garden: 2 }`,
])('no false alarm: %j', async (text) => expect((await analyzeText(text)).diagnostics).toEqual([]));

test('a name that the declaration lacks is one error', async () => {
  const text = `objects attic\n${HOUSE}`;
  const { diagnostics } = await analyzeText(text);
  expect(diagnostics).toHaveLength(1);
  expect(applied(text, diagnostics[0].fixes[0].edits)).toBe(`objects attic, blue\n${HOUSE}`);
});
