import { describe, expect, test } from 'vitest';
import { runDiagnostics } from '../reports/diagnostics.js';
import { checkResults } from '../reports/check-results.js';
import { builtIn } from './expressions/standalone.js';
import { perform } from './tasks.js';
import { analyzeText, applied, judged, marked, outcomesOf, unmarked } from './testing/files.js';

const BASE = 'agents 1, 2\nobjects a, b\npreferences { 1, 2: a > b }\n';
const EXAMPLE =
  'preferences {\n1: b > c > a\n2: b > a > c\n3: a > c > b\n}\npriorities {\na: 1 > 2 ~ 3\nb: 3 > 1 ~ 2\nc: 2 > 1 > 3\n}\n';
const FILES = { 'p.csv': 'Id,Zone\np1,North\n', 'm.csv': 'Name,a,b\n1,1,2\n2,2,1\n' };

/** The text has exactly one error or warning, where it is marked. */
async function expectOne(text, message, severity = 'error') {
  const found = judged(await analyzeText(unmarked(text), FILES)).filter((each) => each.severity !== 'hint');
  expect(found.map((each) => `${each.severity}: ${each.message}`)).toEqual([
    expect.stringMatching(new RegExp(`^${severity}: .*${message.source}`)),
  ]);
  expect(marked(unmarked(text), [found[0].range])).toBe(text);
}

describe('one typo gives one error', () => {
  test.each([
    ['«preferenses» {\n1: a\n}\ncheck dc = { 1: a }', /Did you mean "preferences"/],
    ['preferences {\n1: a\n2 «b»\n3: a\n}\ncheck dc = { 2: b }', /no colon/],
    ['agents 1, 2\npreferences {\n1: a «>»\n2: b\n}', /runs on into the next/],
    ['preferences {\n1: a «b»\n}', /Put > .* or ~/],
    ['preferences {\n1«:»\n2: a\n}', /missing after ":"/],
    ['preferences {\n1: a > «>» b\n}', /name belongs here/],
    ['preferences «{»\n1: a\npriorities {\na: 1\n}', /never closed/],
    ['preferences\n«1»: a\n2: a\n}', /outside any block/],
    ['preferences {\n1: a\n}\n«}»', /closes nothing/],
    ['preferences {\n1: {a, «b»\n2: a\n}', /missing after "b"/],
    ['preferences { «p1@example.org»: a }', /double quotes: "p1@example.org"/],
    ['preferences { 1: «1.2» }', /double quotes/],
    ['preferences {\n1: «"a»\n}', /quote is never closed/],
    ['preferences { 1: «“»a” }', /straight double quotes/],
    ['preferences from «choices».csv', /path of a file in double quotes/],
    ['agents 1 «2»\npreferences { 1, 2: a }', /a comma/],
    ['capacities { a: «many» }', /number belongs here/],
    [`${BASE}«/*» open`, /comment is never closed/],
    [`${BASE}«#» note`, /starts with \/\//],
    [`${BASE}allocation X = dc()«)»\ncheck X = dc`, /no place for "\)"/],
    [`${BASE}allocation X {\n1: a «=»\n}\ncheck X = dc`, /missing after "="/],
    [`${BASE}check dc «is»`, /missing after "is"/],
    ['class x = 1 «2»\npriorities { a: x }', /a comma between "1" and "2"/],
    ['«preferences»', /needs rows/],
    ['capacities { a: 2«,» b: 3 }', /new row starts at "b"/],
    ['capacities {\na: 2«,»\nb: 3\n}', /runs on into the next/],
    ['capacities { a: 1«,»200 }', /without commas/],
    ['preferences {\n1«:»\na > b\n}', /starts on the same line/],
    ['preferences {\n«1»; a > b\n}', /no colon/],
    ['preferences { 1: a «<» b }', /best to worst/],
    ['preferences { 1: «[»a, b] > c }', /A tie is written/],
    ['preferences { 1: {a «~» b} }', /put commas/],
    ["preferences { «O'Brien»: a }", /double quotes/],
    ['priorities { a: rest by Age «desc» }', /write descending/],
    ['agents «From» "p.csv"', /"from" in lower case/],
    ['agents s1..«"s3"»', /unquoted names/],
    ['class x where Zone = North «and» Age < 3', /one condition/],
    ['class x where Sibling «at» = this', /double quotes/],
    [`${BASE}check dc «!=» ps`, /check not X = Y/],
    [`${BASE}check dc is ex «ante» fair`, /hyphens/],
    [`${BASE}check random(«da» = ps`, /\) is missing/],
    [`${BASE}check draw(dc, seed «=» 1) = ps`, /with a colon/],
    [`${BASE}check sd(2 «>» 1) = ps`, /order is an option/],
    [`${BASE}check dc with { 1: a «b» } = ps`, /Put > /],
    [`${BASE}allocation X = dc\n«with» { 1: a }`, /end of the line before/],
  ])('%s', (text, message) => expectOne(text, message));

  test('in a very long row too', () =>
    expectOne(`priorities { a: ${'1 > '.repeat(15_000)}«>» 2 }`, /no place for ">"/));

  test('and the other checks still run', async () => {
    const analysis = await analyzeText(
      `${BASE}check dc iz feasible\nchek dc = ps\ncheck dc = ps\ncheck dc is fesible\ncheck dc = ttc`,
    );
    expect(checkResults(analysis, outcomesOf(analysis)).map(({ state }) => state)).toEqual([
      'failed',
      'failed',
      'passed',
      'failed',
      'failed',
    ]);
  });
});

describe('mistakes of meaning', () => {
  test.each([
    ['objects attic\npreferences { 1: «atic» }', /"atic" is not an object. Did you mean "attic"\?/],
    ['agents p1\nobjects a\npreferences { p1: «p1» }', /It is an agent/],
    ['preferences { 1: a«,» b, c }', /comma could mean/],
    ['preferences { 1: a «=» b }', /= could mean/],
    ['preferences { 1: a > b > «a» }', /written twice/],
    ['preferences { 1: o1..o3 > «o2» }', /"o2" is written twice/],
    ['preferences { 1: a; «1»: b }', /already has a row/],
    ['preferences { 1: a ~ «none» }', /cannot be tied/],
    ['agents «rest»', /reserved/],
    ['agents 1, «1»', /declared twice/],
    ['agents «a..e»', /differ only in a number/],
    ['agents «9..1»', /counts upwards/],
    ['agents «s01..s5»', /leading zeros/],
    ['agents 1, 2\npreferences { «1..3»: a }', /includes "3"/],
    ['agents 1-9\npreferences { «1»: a }', /range is written 1\.\.9/],
    ['objects a\npreferences { 1: a > «None» }', /lower case/],
    ['capacities { a: «1.5» }\nowners { 1: a; 2: a }', /whole number/],
    ['agents x\nclass «x» = y', /already an agent/],
    ['class x = a\npreferences { 1: x }\npriorities { a: «x» }', /cannot be both/],
    ['class x = y\nclass y = «x»\npreferences { 1: x }', /in terms of itself/],
    ['class x = a > b\npreferences { 1: «x» ~ c }', /is a ranking/],
    ['class x where «Zone» = 1\npriorities { a: x }', /no columns/],
    ['agents from "p.csv"\nclass x where «Zona» = 1\npriorities { a: x }', /Did you mean "Zone"/],
    ['agents from "p.csv"\nclass x where Zone = this\npreferences { «x»: a }', /uses this/],
    ['agents from «"gone.csv"»\npreferences { p1: a }\ncheck dc = { p1: a }', /no such file/],
    ['capacities { a: «-1» }', /whole number, 0 or more/],
    ['demands { 1: «a = 2» }', /is one number/],
    ['demands per «Zone» { 1: 2 }', /cannot be given per a column/],
    ['owners by «Zone»', /cannot be given by a column/],
    ['quotas («first: open») { a, b: 1 }', /no options of its own/],
    ['demands { 1: «0» }', /1 or more/],
    ['quotas { a, b: 1; «b, c: 1» }', /two quotas/],
    ['owners { 1: a; «2: a» }', /more owners than its capacity/],
    [`${BASE}allocation X { a b; «1: 1» }`, /each of the 2 columns/],
    [`${BASE}allocation X { 1: «1/2» 1/2 }`, /needs its object/],
    [`${BASE}allocation X { 1: a = «1/0» }`, /0 below the line/],
    [`${BASE}allocation X { «3»: a }`, /not an agent/],
    [`${BASE}allocation X = Y\nallocation Y = «X»`, /in terms of itself/],
    [`${BASE}check «dcc» = ps`, /Did you mean dc/],
    [`${BASE}check «"dc"» = ps`, /no allocation or mechanism/],
    [`${BASE}check dc is «ex-ante-fare»`, /Did you mean ex-ante-fair/],
    [`${BASE}check dc(«order»: 1 > 2) = ps`, /no option order/],
    [`${BASE}check dc(optimal: «both») = ps`, /agents or objects/],
    [`${BASE}check sd(order: 1, «2») = ps`, /comma ends the value/],
    [`${BASE}check random(«dc») = ps`, /deterministic mechanism/],
    [`${BASE}check «draw(dc)» = ps`, /seed/],
    [`${BASE}check divide(sd, «0») = ps`, /1 or more/],
    [`${BASE}check dc is feasible, «deterministic»`, /"dc is deterministic" is false: /],
    [`${BASE}demands { 1: 2 }\nallocation X = «dc»`, /demand/],
  ])('%s', (text, message) => expectOne(text, message));

  test.each([
    ['agents 1, «2»\npreferences { 1: a }', /wants nothing/],
    ['preferences { 1: a; «rest»: b }', /reaches no agent/],
  ])('%s', (text, message) => expectOne(text, message, 'warning'));
});

describe('limits', () => {
  const chain = (line) => Array.from({ length: 200 }, (_, at) => line(at)).join('\n');
  test.each([
    ['agents', 'agents 1..1000001', /limit of 1,000,000/],
    ['an astronomical range', 'preferences { 1..99999999999999999999999: a }', /limit of 1,000,000/],
    ['objects', 'objects a1..a60000, b1..b60000', /limit of 100,000/],
    ['pairs', 'agents 1..10000\nobjects 1..10000\npreferences { rest: rest }', /limit of 50,000,000/],
    [
      'pairs in ranges',
      `preferences {\n${chain((at) => `${at}1, ${at}2, ${at}3: ${at + 1}..99999`)}\n}`,
      /limit of 50,000,000/,
    ],
    ['braces', `preferences { 1: ${'{'.repeat(200)}a${'}'.repeat(200)} }`, /limit of 100\b/],
    ['a megabyte of calls', `check ${'join('.repeat(300_000)}dc`, /limit of 100\b/],
    ['parts', `${BASE}check divide(sd, 25000001) = ps`, /limit of 50,000,000/],
    ['digits', `${BASE}allocation X { 1: a = 1/${'9'.repeat(10_001)} }`, /10,000 digits/],
    ['calls', `${BASE}check ${'join('.repeat(5000)}dc${')'.repeat(5000)} = dc`, /limit of 100\b/],
    ['what-ifs', `${BASE}check dc ${'with { 1: a } '.repeat(5000)} = dc`, /limit of 100\b/],
    [
      'allocations',
      `${BASE}allocation A0 = dc\n${chain((at) => `allocation A${at + 1} = join(A${at})`)}`,
      /limit of 100\b/,
    ],
    ['classes', `preferences { 1: c0 }\n${chain((at) => `class c${at} = c${at + 1}`)}`, /limit of 100\b/],
    ['the file', `// ${'x'.repeat(20_000_000)}`, /limit of 20 MB/],
  ])('%s', async (_, text, message) => {
    const { diagnostics } = await analyzeText(text);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([
      { code: 'limit', message: expect.stringMatching(message) },
    ]);
  });

  test('many what-ifs side by side are not nested', async () => {
    const text = `${BASE}check join(${Array(150).fill('dc with { 1: a > b }').join(', ')}) = dc`;
    expect(judged(await analyzeText(text))).toEqual([]);
  });

  test('a long list of diagnostics is capped, and says by how many', async () => {
    const { diagnostics } = await analyzeText('agents 1..350');
    expect(diagnostics).toHaveLength(101);
    expect(diagnostics.at(-1).message).toMatch(/^250 more/);
  });
});

test.each([
  ['preferences { 1: a, b, c }', ['preferences { 1: a > b > c }', 'preferences { 1: a ~ b ~ c }']],
  [
    'objects attic\npreferences { 1: atic }',
    [
      'objects attic\npreferences { 1: attic }',
      'objects attic, atic\npreferences { 1: atic }',
      'objects atic\npreferences { 1: atic }',
    ],
  ],
  ['agents 1, 2\npreferences {\n  1: a\n}', ['agents 1, 2\npreferences {\n  1: a\n  2: none\n}']],
  ['agents 1, 2\npreferences { 1: a }', ['agents 1, 2\npreferences { 1: a; 2: none }']],
  ['preferences { a@b.c: x }', ['preferences { "a@b.c": x }']],
  ['preferences from "m.csv"', ['preferences from "m.csv" as ranks', 'preferences from "m.csv" as scores']],
])('quick fixes for %s', async (text, fixed) => {
  const { diagnostics } = await analyzeText(text, FILES);
  expect(diagnostics[0].fixes.map(({ edits }) => applied(text, edits))).toEqual(fixed);
});

describe('violations', () => {
  const today = `${EXAMPLE}allocation Today {\n a b c\n1: 0 1/2 1/2\n2: «1/6» 1/2 1/3\n3: 5/6 0 1/6\n}\n`;

  test('of a written allocation go on the cell', () =>
    expectOne(
      today,
      /agent 2 and agent 3 have equal priority at a, but agent 2 gets a or better with chance 2\/3, and agent 3 with chance 5\/6/,
      'warning',
    ));

  test('that a check expects drop to hints', async () => {
    const severities = async (check) =>
      judged(await analyzeText(unmarked(today) + check)).map(({ severity }) => severity);
    expect(await severities('check Today is not ordinally-fair')).toEqual(['hint']);
    expect(await severities('check Today is not deterministic')).toEqual(['warning']);
  });

  test("of a run go on the object in the wronged agent's row, and point to the other agent and the priorities", async () => {
    const analysis = await analyzeText(EXAMPLE);
    const found = runDiagnostics(
      analysis,
      'TTC',
      perform(analysis.problem, { kind: 'allocate', plan: builtIn('ttc') }),
    );
    expect(found.filter(({ code }) => code === 'result').map(({ message }) => message)).toEqual([
      '1: b',
      '2: c',
      '3: a',
    ]);
    const warnings = found.filter(({ severity }) => severity === 'warning');
    expect(
      marked(
        EXAMPLE,
        warnings.map(({ range }) => range),
      ),
    ).toContain('2: «b» > «a» > c');
    const atA = warnings.find(({ message }) => message.includes('at a'));
    expect(
      marked(
        EXAMPLE,
        atA.related.map(({ range }) => range),
      ),
    ).toContain('3: «a» > c > b\n}\npriorities {\n«a: 1 > 2 ~ 3»');
  });
});
