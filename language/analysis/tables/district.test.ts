import { describe, expect, test } from 'vitest';
import { hashProblem } from '../../receipts/hashes.js';
import { problemLines } from '../../reports/alloc-text.js';
import { draftOf } from '../../scaffold/testing/drafts.js';
import { analyzeText, errorsIn, judged } from '../testing/files.js';

const FILES = {
  'pupils.csv': `Pupil,Grade,Low,Zone,Lot,Latitude,Longitude,1st choice,2nd choice
ana,K,yes,Elm,3,38.910,-77.030,Oak,Elm
ben,KG,no,Oak,2,38.905,-77.030,Oak,Elm
cy,1st,no,Oak,1,38.910,-77.030,Oak,Elm`,
  'schools.csv': 'School,Latitude,Longitude\nOak,38.900,-77.030\nElm,38.950,-77.000',
};
const START = `agents from "pupils.csv"
objects from "schools.csv"
preferences from "pupils.csv"
class low where "Low" = "yes"
class near where "Zone" = this
`;

const analysed = (text, file = '') => analyzeText(START + text, { ...FILES, 'x.csv': file });

/** The printed rows of one table. */
async function rowsOf(keyword, text, file?) {
  const { problem, diagnostics } = await analysed(text, file);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const lines = [...problemLines(problem)];
  const rows = lines.slice(lines.findIndex((line) => line.startsWith(keyword)) + 1);
  return rows
    .slice(0, rows.indexOf('}'))
    .map((row) => row.trim())
    .join('; ');
}

describe('seats by grade', () => {
  const FROM = 'capacities from "x.csv" per "Grade"';
  test.each([
    [FROM, 'School,Grade,Seats\nOak,K,2\nOak,1,3\nElm,01,4'],
    [FROM, 'Places,Grade level,School\n2,Kindergarten,Oak\n3,Grade 1,Oak\n4,Grade 1,Elm'],
    [FROM, 'School,Seats K,Seats 1,Total seats\nOak,2,3,5\nElm,,4,4'],
    [FROM, 'School,K,1\nOak,2,3\nElm,-,4'],
    [FROM, 'School,Zip,K capacity,Grade 1 capacity\nOak,20001,2,3\nElm,20002,0,4'],
    [`${FROM} { Oak: 1 = 3 }`, 'School,Grade,Seats\nOak,K,2\nOak,1,9\nElm,1,4'],
    ['capacities per "Grade" { Oak: K = 2, 1 = 3; rest: 1 = 4 }', ''],
  ])('%s reads %j', async (text, file) => {
    expect(await rowsOf('capacities', text, file)).toBe('Oak: K = 2, 1st = 3; Elm: K = 0, 1st = 4');
  });

  test('init finds them, long or wide', async () => {
    for (const seats of [
      'School,Grade,Seats\nOak,K,2\nOak,1,3\nElm,1,4',
      'School,Seats K,Seats 1\nOak,2,3\nElm,0,4',
    ]) {
      for (const given of [FILES, { 'pupils.csv': FILES['pupils.csv'] }]) {
        const files = { ...given, 'seats.csv': seats };
        const { problem } = await analyzeText((await draftOf(files)).text, files);
        expect([...problem.grades.seats]).toEqual([2, 3, 0, 4]);
      }
    }
  });
});

test.each([
  'School,Class,Seats\nOak,low,30%\nOak,near,2\nElm,low,0.5',
  'School,Reserved for low (%),near\nOak,30,2\nElm,50,',
])('reserves are read from %j', async (file) => {
  const text = 'capacities { rest: 10 }\nreserves from "x.csv"';
  expect(await rowsOf('reserves', text, file)).toBe('Oak: low = 30%, near = 2; Elm: low = 50%');
});

describe('by distance', () => {
  test.each([
    ['rest by distance', 'Oak: ben > ana ~ cy; Elm: ana ~ cy > ben'],
    ['rest by distance descending', 'Oak: ana ~ cy > ben; Elm: ben > ana ~ cy'],
    ['rest by distance by "Lot"', 'Oak: ben > cy > ana; Elm: cy > ana > ben'],
    ['near by distance > rest', 'Oak: ben > cy > ana; Elm: ana > ben ~ cy'],
    ['low > none > rest by distance', 'Oak: ana > none > ben ~ cy; Elm: ana > none > ben ~ cy'],
  ])('%s', async (ranking, rows) => {
    expect(await rowsOf('priorities', `priorities { rest: ${ranking} }`)).toBe(rows);
  });

  const WALKS = [
    'Pupil,School,Distance (km)\nana,Oak,0.5\nben,Oak,1.25\ncy,Oak,0.5\nben,Elm,3\ncy,Elm,10',
    'School,Pupil,Minutes\nOak,ana,5\nOak,ben,12\nOak,cy,5\nElm,ben,30\nElm,cy,100\nElm,ana,',
    'Pupil,Oak,Elm\nana,0,\nben,1250,3000\ncy,0,10000',
    'School,ana,ben,cy\nOak,500,1250,500\nElm,,3000,10000',
  ];
  test.each(WALKS)('distances are read from %j, and a missing one comes last', async (file) => {
    const text = 'distances from "x.csv"\npriorities { rest: rest by distance }';
    expect(await rowsOf('priorities', text, file)).toBe('Oak: ana ~ cy > ben; Elm: ben > cy > ana');
    const files = { ...FILES, 'walk.csv': file };
    expect((await draftOf(files)).text).toMatch(/^distances from "walk.csv"$[^]*^priorities .* by distance/m);
  });

  test("the agents' own column beats it", async () => {
    const files = { 'p.csv': 'Pupil,Distance\nana,2\nben,1' };
    const text =
      'agents from "p.csv"\npreferences { rest: a }\npriorities { a: rest by distance }\ncheck dc = { ben: a }';
    expect(errorsIn(await analyzeText(text, files))).toEqual([]);
  });
});

test.each([
  ['capacities per "Year" { rest: 1 }', '', /no column "Year"/],
  ['capacities per "Grade" { rest: K = 1 }', '', /No object has seats for the "Grade" "1st"/],
  ['capacities from "x.csv" per "Grade"', 'School,Seats\nOak,1\nElm,1', /does not say which "Grade"/],
  [
    'capacities from "x.csv" per "Grade"',
    'School,Grade,Seats\nOak,K,1\nOak,KG,2\nElm,1,1',
    /seats for "KG" twice/,
  ],
  ['capacities per "Grade" { rest: 1 }\nowners { ana, ben: Oak }', '', /capacity of 1 in Grade K/],
  ['capacities per "Grade" { rest: 1 }\ncheck dc with capacities { Oak: 7 = 1 } = dc', '', /no "Grade" "7"/],
  ['capacities { Oak: K = 1 }', '', /A capacity is one number/],
  [
    'capacities { rest: 3 }\nreserves { Oak: low = 2, near = 70% }',
    '',
    /Oak has 3 seats, and its reserves take 4/,
  ],
  ['reserves { Oak: low = 120% }', '', /from 0% to 100%/],
  ['reserves { Oak: low = 0, low = 1 }', '', /two reserves for "low"/],
  ['reserves { Oak: lowe = 1 }', '', /Did you mean "low"/],
  ['reserves (first: closed) { Oak: low = 1 }', '', /takes reserved or open/],
  ['reserves { Oak: low = 1 }\ndemands { ana: 2 }', '', /every demand to be 1/],
  ['reserves { Oak: low = 1 }\ncheck min-rank is feasible', '', /does not handle reserves.* Use dc/],
  ['reserves { Oak: low = 1 }\ncheck { ana: Oak } is ex-ante-fair', '', /written odds name only objects/],
  [
    'capacities { rest: 2 }\nreserves { Oak: low = 2 }\ncheck dc with capacities { Oak: 1 } is feasible',
    '',
    /reserves take 2/,
  ],
  [
    'capacities per "Grade" { rest: 1 }\ncheck { ana, ben: Oak } is feasible',
    '',
    /Oak in Grade K add up to 2/,
  ],
  ['check sd(order: rest by distance) is feasible', '', /belongs in a row of priorities/],
  [
    'distances from "x.csv"\npriorities { rest: rest by distance }',
    'Pupil,School,Distance\nana,Oak,1\nana,Oak,2',
    /two distances/,
  ],
])('%j is one error', async (text, file, message) => {
  const errors = errorsIn(await analysed(text, file));
  expect(errors.map((error) => error.message)).toEqual([expect.stringMatching(message)]);
});

test('a misspelt class in a reserve is not taken for one more agent', async () => {
  const analysis = await analyzeText('class staff = 1\npreferences { 1, 2: a }\nreserves { a: stafff = 1 }');
  expect(errorsIn(analysis)).toMatchObject([{ message: '"stafff" is not a class. Did you mean "staff"?' }]);
});

test('other capacities reach draws, mixtures and reserves, and are what a result is judged by', async () => {
  const analysis = await analyzeText(`agents l1..l3, h1..h5
    class low = l1..l3
    preferences { rest: Oak }
    reserves { Oak: low = 50% }
    allocation Larger = dc with capacities { Oak: 4 }
    check Larger = { low: Oak = 2/3; rest: Oak = 2/5 }
    check draw(Larger, seed: 1) is stable
    check mix(1/2 Larger, 1/2 draw(Larger, seed: 1)) is ex-ante-stable
    check mix(1/2 Larger, 1/2 dc) is not feasible
    check dc with capacities { Oak: 4 } with capacities { Oak: 8 } = Larger
    check Larger with { h1: none } = { l1: Oak = 2/3 } for l1
    check Larger is strategy-proof`);
  expect(judged(analysis)).toEqual([]);
});

test("a receipt sees an agent's grade and a reserve's class, and not the order of the rows", async () => {
  const text = `${START}capacities per "Grade" { rest: 2 }\nreserves { rest: low = 50% }\npriorities { rest: rest by distance }`;
  const hashes = async (pupils) =>
    hashProblem((await analyzeText(text, { ...FILES, 'pupils.csv': pupils })).problem);
  const [heading, ...rows] = FILES['pupils.csv'].split('\n');
  const first = await hashes(FILES['pupils.csv']);
  expect(await hashes([heading, ...rows.reverse()].join('\n'))).toEqual(first);
  expect((await hashes(FILES['pupils.csv'].replace('ben,KG', 'ben,1st'))).capacities).not.toBe(
    first.capacities,
  );
  expect((await hashes(FILES['pupils.csv'].replace('KG,no', 'KG,yes'))).reserves).not.toBe(first.reserves);
});

describe('a rule on a whole object counts all its pools', () => {
  const pupils = { 'p.csv': 'Pupil,Grade\nana,K\nben,K\ncy,1\ndee,1' };
  const failures = async (text) => {
    const analysis = await analyzeText(`agents from "p.csv"\n${text}`, pupils);
    expect(analysis.checks).not.toEqual([]);
    return errorsIn(analysis).map(({ message }) => message);
  };

  test.each(['dc', 'ps', 'da-stb'])('a minimum under %s', async (mechanism) => {
    // Oak reaches its minimum only with both grades. Elm has ben alone, and closes.
    const text = `preferences { ana, cy: Oak; ben: Elm > Ash; dee: Ash }
      capacities per "Grade" { rest: 2 }
      class low = ana ~ ben
      reserves { rest: low = 1 }
      weights { dee: 2 }
      minimums { Oak, Elm: 2 }
      check ${mechanism} = { ana, cy: Oak; ben, dee: Ash }
      check ${mechanism} is feasible, non-wasteful
      check { ana: Oak } is not feasible`;
    expect(await failures(text)).toEqual([]);
  });

  test('no draw leaves an object short, though each of its grades may be empty', async () => {
    const draws = Array.from({ length: 12 }, (_, seed) => `check draw(Odds, seed: ${seed}) is feasible`);
    const text = `preferences { rest: Oak }
      capacities per "Grade" { Oak: 2 }
      minimums { Oak: 3 }
      allocation Odds = { ana, ben, cy, dee: Oak = 3/4 }
      ${draws.join('\n')}`;
    expect(await failures(text)).toEqual([]);
  });

  test('a refusal names each object once', async () => {
    const text =
      'preferences { rest: Oak > Elm }; capacities per "Grade" { rest: 1 }; quotas { Oak, Elm: 3 }';
    expect(await failures(`${text}; check ttc is feasible`)).toEqual([
      expect.stringContaining('one on Oak and Elm.'),
    ]);
  });

  test.each(['dc', 'da-stb'])("a quota's one ranking under %s", async (mechanism) => {
    const text = `preferences { rest: Oak > Elm }
      capacities per "Grade" { rest: 1 }
      priorities { rest: dee > cy > ben > ana }
      quotas { Oak, Elm: 3 }
      check ${mechanism} = { dee, ben: Oak; cy: Elm }`;
    expect(await failures(text)).toEqual([]);
  });
});
