import { describe, expect, test } from 'vitest';
import { INELIGIBLE, classOf, rankingOf } from '../engine/model/problem.js';
import { analyze } from './analyze.js';
import { DataCache } from './sources/data-cache.js';
import { planOf } from './expressions/standalone.js';
import { URI, analyzeText, errorsIn, memoryHost } from './testing/files.js';

/** A problem spelled out in full: each list, and each object's ranking of everybody. */
async function meaningOf(text, files?) {
  const { problem, diagnostics } = await analyzeText(text, files);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const { agents, objects } = problem;
  const ranked = (object) => {
    const classes = agents.map((_, agent) => classOf(problem, agent, object));
    const levels = [...new Set(classes)].sort((a, b) => a - b);
    return levels
      .map(
        (level) =>
          (level === INELIGIBLE ? '!' : '') + agents.filter((_, agent) => classes[agent] === level).join('~'),
      )
      .join('>');
  };
  return {
    agents,
    objects,
    wants: agents.map((_, agent) =>
      rankingOf(problem, agent)
        .map((tie) => tie.map((object) => objects[object]).join('~'))
        .join('>'),
    ),
    ranks: objects.map((_, object) => ranked(object)),
    capacity: [...problem.capacity],
    demand: [...problem.demand],
    quotaOf: [...problem.quotaOf],
    quotaSeats: [...problem.quotaSeats],
  };
}

const PEOPLE = {
  'p.csv':
    'Id,Zone,Sibling at,Distance,Born\np1,North,,3,2015-03-01\np2,South; North,arts,1.5,2014-12-31\np3,South,arts,,2015-09-01\np4,,tech,1.5,2015-01-01\n',
  's.csv': 'School,Zone,Size\narts,North,10\ntech,South,5\nfarm,,20\n',
};
const ROSTERS = 'agents from "p.csv"\nobjects from "s.csv"\npreferences { rest: rest }\n';

describe('names', () => {
  test('of any script, with digits, hyphens, primes and quotes', async () => {
    const { agents } = await meaningOf(
      `agents 4b, 007, 7, st-marys, Zoe\u0308, 1-3, i', 李, "Room 1.2", "a ""b""", "c\\", "rest", __proto__`,
    );
    expect(agents).toEqual([
      '4b',
      '007',
      '7',
      'st-marys',
      'Zoë',
      '1-3',
      "i'",
      '李',
      'Room 1.2',
      'a "b"',
      'c\\',
      'rest',
      '__proto__',
    ]);
  });

  test('ranges keep a width that a leading zero fixes, and tie in a ranking', async () => {
    const meaning = await meaningOf('agents s08..s10, 9..10\npreferences { rest: o2..o3 > o1 }');
    expect(meaning.agents).toEqual(['s08', 's09', 's10', '9', '10']);
    expect(meaning.wants[0]).toBe('o2~o3>o1');
  });

  test('a range counts the one number in which its ends differ', async () => {
    expect((await meaningOf('agents r1-7..r2-7, 4b..5b, x3..x3')).agents).toEqual([
      'r1-7',
      'r2-7',
      '4b',
      '5b',
      'x3',
    ]);
  });

  test('a keyword is a name wherever the grammar does not expect it', async () => {
    const text = `agents class, from, check, not, is
      objects by, for, with, descending, this
      preferences {
        class: by > for
        check, not: with ~ descending
        from: this; is: by
      }
      allocation is {
        by for with descending this
        class: 1 0 0 0 0
      }
      allocation not = is
      check not = is
      check not not = { is: by } for class
      check is is feasible, not non-wasteful
      check mix(1/2 is, 1/2 not with { class: for }) = not`;
    expect((await meaningOf(text)).wants).toEqual([
      'by>for',
      'this',
      'with~descending',
      'with~descending',
      'by',
    ]);
    expect(errorsIn(await analyzeText(text))).toEqual([]);
  });

  test('agents and objects have separate name spaces', async () => {
    expect(await meaningOf('preferences { 1: 2 > 1; 2: 1 }')).toMatchObject({
      agents: ['1', '2'],
      objects: ['2', '1'],
    });
  });

  test('undeclared agents take the order of their preferences, wherever those stand', async () => {
    expect((await meaningOf('priorities { a: z > y > x }\npreferences { x: a; y: a }')).agents).toEqual([
      'x',
      'y',
      'z',
    ]);
  });

  test("a file's own name beats a built-in, except in its own definition", async () => {
    const text =
      'preferences { 1, 2: a }\nallocation dc = ttc\nallocation PS = PS\ncheck dc = { 1: a }\ncheck DC = PS\ncheck PS is Ex-Ante-Fair';
    expect(errorsIn(await analyzeText(text))).toEqual([]);
  });
});

describe('lines', () => {
  test.each([
    ['a sign at the end or the start of a line', 'preferences {\n1\n, 2: a >\nb\n~ c\n}'],
    ['breaks at braces', 'preferences\n{\n1, 2: a ≻ {\nb,\nc\n}\n}'],
    ['comments', '/* x\n*/ preferences { // y\n1, 2: a /* z */ > // w\n\n b ∼ c }'],
    [
      'Windows line ends, a BOM and no-break spaces',
      '\ufeffpreferences {\r\n1:\u00a0a > b ~ c\r\n2: a > b ~ c\r\n}\r\n',
    ],
    ['semicolons', ';objects a, b, c; preferences { 1: a > rest;; 2: a > rest; };'],
  ])('%s', async (_, text) => {
    expect((await meaningOf(text)).wants).toEqual(['a>b~c', 'a>b~c']);
  });
});

describe('rankings', () => {
  test('rest is all who are named nowhere else, and none is a line', async () => {
    const meaning = await meaningOf(`agents 1..4; objects a, b, c, d
      preferences { 1: rest > a; 2: b > none > a; 3: c > rest > none > d; 4: none }
      priorities { a: 2; b: 3 > none; c: rest > 1 > none > 4 }`);
    expect(meaning.wants).toEqual(['b~c~d>a', 'b', 'c>a~b', '']);
    expect(meaning.ranks).toEqual(['2>1~3~4', '3>!1~2~4', '2~3>1>!4', '1~2~3~4']);
  });

  test('an own row beats the file, then the first class, then rest', async () => {
    const meaning = await meaningOf(
      `agents 1..5; objects a, b, c, d, e
      class x = 1..3; class y = 3, 4
      preferences from "c.csv" { rest: e; x: c; y: d; 1: a }`,
      { 'c.csv': 'Agent,Choice 1\n1,b\n2,b\n' },
    );
    expect(meaning.wants).toEqual(['a', 'b', 'c', 'd', 'e']);
  });

  test('whoever is in several classes takes her first place, and & binds tighter than ~', async () => {
    const meaning = await meaningOf(
      'agents 1..5; class x = 1, 2, 3; class y = 3, 4\npriorities { a: x & y ~ 5 > y > x; b: x > 1 }',
    );
    expect(meaning.ranks).toEqual(['3~5>4>1~2', '1~2~3>4~5']);
  });

  test('a ranked class is spliced in, in data files too', async () => {
    const meaning = await meaningOf('class North = r > o\npreferences from "c.csv" { 2: North > s }', {
      'c.csv': 'Agent,Choice 1,Choice 2\n1,S,north\n',
    });
    expect(meaning.wants).toEqual(['s>r>o', 'r>o>s']);
  });

  test('where compares with a value, this, or a column of this', async () => {
    const meaning = await meaningOf(
      `${ROSTERS}class sibling where "Sibling at" = this
      class walker where Zone = this."Zone"
      priorities { rest: sibling & walker > p4 > sibling > walker > none }`,
      PEOPLE,
    );
    expect(meaning.ranks).toEqual(['p2>p4>p3>p1', 'p4>p2~p3>!p1', 'p4>!p1~p2~p3']);
  });

  test('by splits on numbers and dates, with blanks last', async () => {
    const meaning = await meaningOf(
      `${ROSTERS}class young where Born >= 2015-01-01
      preferences { p1: rest by Size descending }
      priorities { arts: rest by Distance; tech: young by Distance descending; farm: rest by Distance by Born descending }`,
      PEOPLE,
    );
    expect(meaning.wants[0]).toBe('farm>arts>tech');
    expect(meaning.ranks).toEqual(['p2~p4>p1>p3', 'p1>p4>p3>p2', 'p4>p2>p1>p3']);
  });

  test('objects that share a row share what does not depend on them', async () => {
    const { problem } = await analyzeText(
      `${ROSTERS}class s where "Sibling at" = this\npriorities { rest: s > rest by Distance }`,
      PEOPLE,
    );
    expect(new Set(problem.priorities.map(({ shared }) => shared)).size).toBe(1);
  });
});

test('an owner comes first, and her object is acceptable to her', async () => {
  const meaning = await meaningOf('owners { 2: a }\npreferences { 1: a; 2: b }\npriorities { a: 1 > none }');
  expect(meaning).toMatchObject({ wants: ['a', 'b>a'], ranks: ['2>1', '1~2'] });
});

test('an agent may own a class of objects', async () => {
  const meaning = await meaningOf('class flat = a, b\ndemands { 1: 2 }\nowners { 1: flat }');
  expect(meaning.wants).toEqual(['a>b']);
});

test('capacities, demands and quotas', async () => {
  const meaning = await meaningOf(
    'agents 1, 2; objects a1..a3, b\nclass as = a1, a2\ncapacities { b: 0; as: 4 }\ndemands { 2: 3 }\nquotas { as: 5; rest: 1 }',
  );
  expect(meaning).toMatchObject({
    capacity: [4, 4, 1, 0],
    demand: [1, 3],
    quotaOf: [0, 0, 1, 1],
    quotaSeats: [5, 1],
  });
});

test('fractions, decimals and percentages are read exactly', async () => {
  const text = `preferences { 1, 2: a > b }
    allocation M { a b; 1: 0.1 12.5%; 2: .3 0 }
    check M = { 1: a = 1/10, b = 1/8; 2: a = 30% }
    check not M = { 1: a = 0.10000000000000000001, b = 1/8; 2: a = 30% }
    check { 1: a = -1/2 } is not feasible
    check { rest: none } = {}`;
  expect(errorsIn(await analyzeText(text))).toEqual([]);
});

test('an order may use classes, and leaves the others last', async () => {
  const analysis = await analyzeText('agents 1..4\nclass seniors = 3, 4');
  expect([...planOf(analysis, 'SD(Order: seniors > 2)').options.order]).toEqual([2, 1, 0, 0]);
});

test('a data file is read again only when it has changed', async () => {
  const files = { 'c.csv': 'Agent,Choice 1\n1,a\n' };
  const host = memoryHost(files);
  let reads = 0;
  const cache = new DataCache({ ...host, read: (uri) => (reads++, host.read(uri)) });
  await analyze(URI, 'preferences from "c.csv"', cache);
  await analyze(URI, '// edited\npreferences from "c.csv"', cache);
  expect(reads).toBe(1);
  files['c.csv'] += '2,a\n';
  expect((await analyze(URI, 'preferences from "c.csv"', cache)).problem.agents).toEqual(['1', '2']);
});

test.each([
  ['Wish = this', 'Hilside', /"Hilside" does not match "Hillside"/],
  ['Wish = this', 'Lakeview; Hillsied', /"Hillsied" does not match "Hillside"/],
  ['Wish = this.Zone', 'Nort', /"Nort" does not match "North"/],
  ['Wish = "Low income"', 'low incone', /"low incone" does not match "Low income"/],
  ['Wish = this', 'HILLSIDE', undefined],
  ['Wish = this.Zone', 'Zone B', undefined],
  ['Wish = Male', 'Female', undefined],
  ['Wish = Grade10', 'Grade11', undefined],
])('where %s, the cell %j is a slip or not', async (condition, cell, message) => {
  const text = `agents from "p.csv"; objects from "s.csv"; class c where ${condition}
    preferences { rest: Hillside }; priorities { rest: c }`;
  const { diagnostics } = await analyzeText(text, {
    'p.csv': `Pupil,Wish\nana,\nben,${cell}\n`,
    's.csv': 'School,Zone\nHillside,North\nLakeview,Zone A\n',
  });
  const warning = { severity: 'warning', uri: 'memory:/p.csv', range: { start: { line: 2, character: 4 } } };
  expect(diagnostics).toMatchObject(message ? [{ ...warning, message: expect.stringMatching(message) }] : []);
});

test('the warning of a slip follows edits to the text and to the data', async () => {
  const files = { 'p.csv': 'Pupil,Wish\nana,Hilside\n' };
  const cache = new DataCache(memoryHost(files));
  const codesFor = async (value) => {
    const text = `agents from "p.csv"; class c where Wish = ${value}
      preferences { rest: a }; priorities { rest: c }`;
    return (await analyze(URI, text, cache)).diagnostics.map(({ code }) => code);
  };
  expect(await codesFor('Hillside')).toContain('near-miss');
  expect(await codesFor('Hilside')).toEqual([]);
  expect(await codesFor('Hillside')).toContain('near-miss');
  files['p.csv'] = 'Pupil,Wish\nana,Hillside\n';
  expect(await codesFor('Hillside')).toEqual([]);
});

test('headings are found under a row that groups them', async () => {
  const text = 'demands from "d.csv" (columns: {"Courses wanted"})\npreferences { rest: a }';
  const { problem } = await analyzeText(text, {
    'd.csv': 'Details,Values\nStudent,Courses wanted\ns1,2\ns2,3\n',
  });
  expect([problem.agents, [...problem.demand]]).toEqual([
    ['s1', 's2'],
    [2, 3],
  ]);
});

test('ranges that overlap bring each name once, in order', async () => {
  const { problem } = await analyzeText('preferences { 1: o3..o5; 2: o1..o7; 3: o6..o8 > o01..o02 }');
  expect(problem.objects.join(' ')).toBe('o3 o4 o5 o1 o2 o6 o7 o8 o01 o02');
});

test('an expression means the same whatever was resolved before it', async () => {
  const analysis = await analyzeText('class nobody = {}\npreferences { 1, 2: a }');
  expect(planOf(analysis, 'sd(order: nobody > 2)').kind).toBe('mechanism');
  expect(planOf(analysis, 'sd with { 1: nobody > a }').kind).toBe('with');
});

test('the keywords of the later tables are still free as names', async () => {
  const { diagnostics, problem } = await analyzeText(
    'agents fixed, after, per\nobjects weights, together\nclass declined = fixed\npreferences {\ndeclined: weights\nafter: together\nper: weights\n}\nallocation reserves {\nweights together\nfixed: 1 0\n}',
  );
  expect(diagnostics).toEqual([]);
  expect(problem.agents).toEqual(['fixed', 'after', 'per']);
});
