import { expect, test } from 'vitest';
import { told } from '../../service/testing/letters.js';
import { EXAMPLE } from '../../service/testing/revisions.js';
import { exampleOne, run } from '../testing/reports.js';
import { Letters } from './letters.js';
import { letterMarkdown, letterText } from './text.js';
import { letterWords } from './words.js';

/** Lakeview's two places go to the sibling, and to one of the two in its zone. */
const DISTRICT = `agents from "pupils.csv"\nobjects from "schools.csv"\ncapacities from "schools.csv"
preferences from "pupils.csv"\nclass sibling where "Sibling at" = this\nclass in-zone where "Zone" = this."Zone"
priorities { rest: sibling > in-zone > rest }\n`;
const files = {
  'schools.csv': 'School,Zone,Seats\nLakeview,North,2\nHillside,South,4\n',
  'pupils.csv': `Pupil,Zone,Sibling at,1st choice,2nd choice
ana,South,Lakeview,Lakeview,Hillside\nben,North,,Lakeview,Hillside\ncy,North,,Lakeview,Hillside\ndee,South,,Lakeview,Hillside\n`,
};

async function loserOfTheLottery(expression) {
  const letters = await Promise.all(
    ['ben', 'cy'].map((name) => told(DISTRICT, name, { files, expression, seed: '1' })),
  );
  return letters.find(({ text }) => text.includes('no place'))!.text;
}

test("a parent reads her own case, in the office's words", async () => {
  expect(await loserOfTheLottery('dc')).toContain(`You have a place at Hillside, your 2nd choice.

1st choice, Lakeview: no place. You are 1st on its waiting list.
  Its 2 places went first to siblings, and then by lottery among pupils in the zone.
  You are one of the pupils in the zone.
  Your chance was 50%.
`);
  expect((await told(DISTRICT, 'dee', { files, seed: '1' })).text).toMatch(
    /2nd on its waiting list[^]*not among the siblings or pupils in the zone[^]*had no chance/,
  );
});

test('a draw by lottery numbers gives hers and the last that got in, and odds only where they are exact', async () => {
  expect(await loserOfTheLottery('da-stb')).toMatch(
    /number was \d of 4[^]*last lottery number[^]*chance was 50%/,
  );
  const crowd = 'agents s1..s40\npreferences { s1..s20: a > b; rest: b > a }\ncapacities { rest: 15 }';
  const expression = 'random(da, draws: 50)';
  const { text, json } = await told(`${crowd}\npriorities { a: s21..s25; b: s1..s5 }`, 's1', {
    expression,
    seed: '1',
  });
  expect(text).toMatch(/number was \d+ of 40/);
  expect(text).not.toMatch(/chance|ampled/);
  expect(await json()).toMatchObject({ exact: false, notes: [expect.stringContaining('50 draws')] });
});

test('the odds of da-stb do not say that a seat is left empty, or goes to a lower priority', async () => {
  for (const name of ['1', '2', '3']) {
    const { text } = await told(EXAMPLE, name, { expression: 'da-stb' });
    expect(text).toContain('who come before you');
    expect(text).not.toMatch(/empty|free|not use|lower priority/);
  }
});

const SHORT =
  'preferences { 1, 2, 3: a > b; 4: b > c; 5: c > b }\ncapacities { rest: 4 }\nminimums { rest: 2 }';
const RESCUE = 'preferences { 1, 2, 3: a > b; 4: b }\ncapacities { rest: 4 }\nminimums { b: 2 }';
const FIXED = 'objects a, b\npreferences { ana: a }\nfixed { ana: b }';
const TWINS = 'preferences { ana, ben: a }\ntogether { ana, ben }\ncapacities { a: ';

test.each([
  [SHORT, 'dc', '5', 'It did not run: 1 of the 2 needed.'],
  [SHORT, 'min-rank', '5', 'It did not run: 2 needed.'],
  [RESCUE, 'min-rank', '3', 'It has room, but without you b would have too few to run.'],
  [
    'preferences { ana: a > b > c }\ndemands { ana: 2 }\nclashes { a, b }',
    'min-rank',
    'ana',
    'You cannot also have b, because of a clash',
  ],
  [FIXED, 'dc', 'ana', 'Your place at b was fixed by a separate decision.'],
  [FIXED, 'dc', 'ana', 'You have a fixed place instead.'],
  [`${TWINS}2 }`, 'dc', 'ana', 'together with 1 other applicant, and your results are the same.'],
  [`${TWINS}1 }`, 'dc', 'ana', 'but the draw gave you different results.'],
  [
    'preferences { 1: a; 2: b }\nquotas from "q.csv"',
    'sd',
    '2',
    'It has room, but Dr Okafor takes only 1 applicant',
  ],
])('%s under %s tells %s: %s', async (problem, expression, name, sentence) => {
  const files = { 'q.csv': 'Supervisor,Capacity,Projects\nDr Okafor,1,a; b\n' };
  const { text } = await told(problem, name, { expression, files, seed: '1' });
  expect(text).toContain(sentence);
  expect(text).not.toMatch(/free place|did not list/);
});

const wordsOn = (problem, agent, provenance = {}) => {
  const allocation = { ...run(problem, 'dc'), ...provenance };
  return letterWords(new Letters({ problem, name: 'dc', method: {}, allocation }), agent);
};

test('odds that are sampled, or not proved best, say so', () => {
  const text = letterText(wordsOn(exampleOne(), 1, { sample: { draws: 100, seed: '0' } }));
  expect(text).toMatch(/about 25%[^]*estimates from 100 draws/);
  expect(text).not.toMatch(/sure|nobody/);
  expect(letterText(wordsOn(exampleOne(), 0, { unproved: true }))).toContain('not proved best');
});

test('Markdown escapes names, and can be cut short', () => {
  const markdown = letterMarkdown(wordsOn(exampleOne(['1', '<b>', '3'], ['a', '*b*', 'c']), 1), 1);
  expect(markdown).toMatch(/\\<b\\>[^]*\\\*b\\\*[^]*2 more choices are not shown/);
});
