import { expect, test } from 'vitest';
import { applied } from '../../language/analysis/testing/files.js';
import { OPTION_NAMES } from '../../language/data/options.js';
import { startLocalSession } from '../testing/session.js';

const NAMES = 'agents ana, ben, "Li Na"\nobjects a, b, c\n';
const ROSTER = 'agents from "p.csv"\nobjects a\n';
const DETERMINISTIC = ['da', 'eadam', 'boston', 'ttc', 'sd', 'stable-sd', 'round-robin', 'min-rank'];
const including = (...labels) => expect.arrayContaining(labels);

test('completion knows the place', async () => {
  const session = await startLocalSession();
  session.write('p.csv', 'Id,Zone,Sibling at\np1,North,a\n');
  for (const [text, labels] of [
    ['▮', including('agents', 'preferences', 'check')],
    [`${NAMES}preferences { ana: a }\npri▮`, including('priorities')],
    [`${NAMES}preferences {\nana: b > ▮\n}`, ['a', 'c', 'rest', 'none']],
    [`${NAMES}preferences {\nana: b > ▮\nben: a > c\n}`, ['a', 'c', 'rest', 'none']],
    [`${NAMES}preferences {\nana: a\nben: c\n"Li Na": a\nrest: b > ▮ > a\n}`, ['c', 'rest', 'none']],
    [`${NAMES}allocation X {\na b\nana: 0 1\nben: ▮\n}`, []],
    [`${NAMES}preferences {\nana: ▮ > c > none\n}`, ['a', 'b', 'rest']],
    [`${NAMES}preferences {\nana: b >\n {a, ▮}\n}`, ['c', 'rest', 'none']],
    [`${NAMES}preferences {\nana: a\n▮\n}`, ['ben', '"Li Na"', 'rest']],
    [`${NAMES}preferences {\n▮\nben: a\n}`, ['ana', '"Li Na"', 'rest']],
    [`${NAMES}preferences {\nana: a ▮\n}`, ['by']],
    ['objects o1..o4\npreferences { 1: o1..o3 > ▮ }', ['o4', 'rest', 'none']],
    ['preferences {\n1: attic > barn\n2: at▮\n}', ['attic', 'barn', 'rest', 'none']],
    [`${NAMES}class staff = ana\npriorities { a: ben > ▮`, ['ana', '"Li Na"', 'staff', 'rest', 'none']],
    [`${NAMES}capacities { a: 2; ▮ }`, ['b', 'c', 'rest']],
    [`${NAMES}capacities { a: ▮ }`, []],
    [`${NAMES}owners { ana: ▮ }`, ['a', 'b', 'c', 'none']],
    [`${NAMES}allocation X { ana: a = 1/2, ▮ }`, ['b', 'c', 'none']],
    [`${NAMES}allocation X {\na ▮\n}`, ['b', 'c']],
    [`${NAMES}allocation X {\na b\nana: ▮\n}`, []],
    [`${NAMES}allocation X = dc\ncheck ▮`, including('X', 'dc', 'rsd', 'mix')],
    [`${NAMES}allocation X = ▮`, expect.not.arrayContaining(['X'])],
    [`${NAMES}check dc ▮`, ['is', 'dominates', 'with']],
    [`${NAMES}check dc is ex-▮`, including('ex-ante-fair', 'stable', 'not')],
    [`${NAMES}check dc is stable, not ▮`, including('efficient')],
    [`${NAMES}check dc = ps ▮`, ['for', 'with']],
    [`${NAMES}check dc = ps for ▮`, ['ana', 'ben', '"Li Na"']],
    [`${NAMES}check dc = { ana: ▮ }`, ['a', 'b', 'c', 'none']],
    [`${NAMES}check dc with { ana: c > ▮ } = dc`, ['a', 'b', 'rest', 'none']],
    [`${NAMES}check dc with { ana: c ~ {a, ▮} } = dc`, ['b', 'rest', 'none']],
    [`${NAMES}check dc(▮)`, ['optimal', 'indifferences', 'seed']],
    [`${NAMES}check dc(optimal: objects, ▮)`, ['indifferences', 'seed']],
    [`${NAMES}check dc(optimal: ▮)`, ['agents', 'objects']],
    [`${NAMES}check random(▮)`, DETERMINISTIC],
    [`${NAMES}check random(da, ▮)`, ['ties', 'draws', 'seed']],
    [`${NAMES}check mix(1/2 dc, 1/2 ▮)`, including('ps')],
    [`${NAMES}check random(sd(order: ben > ▮))`, ['ana', '"Li Na"', 'rest']],
    [`${NAMES}check sd(order: {ben, ▮})`, ['ana', '"Li Na"', 'rest']],
    [`${ROSTER}class x where ▮`, ['"Id"', '"Zone"', '"Sibling at"']],
    [`${ROSTER}class x where "Zone" = ▮`, ['this']],
    [`${ROSTER}priorities { a: rest by ▮ }`, ['"Id"', '"Zone"', '"Sibling at"', 'distance']],
    [`${ROSTER}together by ▮`, ['"Id"', '"Zone"', '"Sibling at"']],
    [`${ROSTER}clashes by ▮`, []],
    [`${ROSTER}capacities per "Zone" { a: ▮ }`, ['North']],
    [`${NAMES}class staff = ana\nminimums { ▮ }`, ['a', 'b', 'c', 'rest']],
    [`${NAMES}clashes ▮`, ['by', 'from']],
    [`${NAMES}clashes { a, ▮ }`, ['b', 'c']],
    [`${NAMES}reserves (▮)`, ['first: open']],
    [`${NAMES}reserves { a: ana = 1, ▮ }`, ['ben', '"Li Na"']],
    [`${NAMES}declined ana, ▮`, ['ben', '"Li Na"']],
    [`${NAMES}check dc with capacities { ▮ } = dc`, ['a', 'b', 'c', 'rest']],
    ['preferences from "p.csv" ▮', ['as ranks', 'as scores']],
    ['preferences from "p.csv" (▮)', [...OPTION_NAMES]],
    ['preferences from "▮"', []],
    [`${NAMES}// a▮`, []],
  ]) {
    const { items } = await session.ask('completion', text);
    expect
      .soft(
        items.map(({ label }) => label),
        text,
      )
      .toEqual(labels);
  }
});

test('a completion replaces the half-typed name, hyphens and quotes included', async () => {
  const session = await startLocalSession();
  for (const [text, label, result] of [
    ['check dc is ex-ante-▮', 'ex-ante-fair', 'check dc is ex-ante-fair'],
    [`${NAMES}demands { "Li▮": 2 }`, '"Li Na"', `${NAMES}demands { "Li Na": 2 }`],
    ['check dc(op▮)', 'optimal', 'check dc(optimal: )'],
  ]) {
    const { textEdit } = (await session.ask('completion', text)).items.find((item) => item.label === label);
    expect(applied(text.replace('▮', ''), [textEdit])).toBe(result);
  }
});

test('among very many names, the list is narrowed by what is typed', async () => {
  const session = await startLocalSession();
  const { isIncomplete, items } = await session.ask('completion', 'agents s1..s5000\ndemands { s499▮ }');
  expect(isIncomplete).toBe(true);
  expect(items.map(({ label }) => label)).toEqual([
    's499',
    ...[...'0123456789'].map((last) => `s499${last}`),
  ]);
});

test('in a large problem, completion reads the text as it is now', async () => {
  const session = await startLocalSession();
  const names = 'agents s1..s6000\nobjects a, b, c\n';
  await session.type(`${names}preferences { rest: a }`);
  const { items } = await session.ask('completion', `${names}\npreferences { rest: c > ▮ }`);
  expect(items.map(({ label }) => label)).toEqual(['a', 'b', 'rest', 'none']);
  expect(items[0].textEdit.range.start).toEqual({ line: 3, character: 24 });
});
