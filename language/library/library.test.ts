import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import * as library from '../index.js';
import { seeded } from '../testing/seeded.js';

const { AllocError, createProblem, parseProblem } = library;

const EXAMPLE_1 = {
  preferences: { 1: ['b', 'c', 'a'], 2: ['b', 'a', 'c'], 3: ['a', 'c', 'b'] },
  priorities: { a: ['1', ['2', '3']], b: ['3', ['1', '2']], c: ['2', '1', '3'] },
};

const rowsOf = (problem, expression?) => {
  const allocation = problem.run(expression);
  return problem.agents.map((agent) =>
    [...allocation.shares(agent)].map(([object, share]) => `${object} ${share.toFraction()}`).join(', '),
  );
};

function errorOf(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(AllocError);
    return error.message;
  }
}

test('it exports three things', () => {
  expect(Object.keys(library).sort()).toEqual(['AllocError', 'createProblem', 'parseProblem']);
});

describe('a problem', () => {
  const problem = createProblem(EXAMPLE_1);

  test("gives the paper's odds for Example 1, as fractions", () => {
    expect(rowsOf(problem)).toEqual(['b 1/2, c 1/2', 'b 1/2, a 1/4, c 1/4', 'a 3/4, c 1/4']);
    const usual = problem.run('da-stb');
    expect(usual.share('3', 'a')).toStrictEqual(new Fraction(5, 6));
    expect(usual.share('1', 'a')).toStrictEqual(new Fraction(0));
    expect(usual).toMatchObject({ exact: true, notes: [], omitted: 0 });
    expect(usual.violations).toMatchObject([
      { code: 'ordinal-unfairness', agent: '2', object: 'a', other: '3' },
    ]);
  });

  test('runs any expression', () => {
    expect(rowsOf(problem, 'sd(order: 3 > 2 > 1)')).toEqual(['c 1', 'b 1', 'a 1']);
    expect(rowsOf(problem, 'mix(1/2 { 1: a }, 1/2 { 1: b })')).toEqual(['b 1/2, a 1/2', '', '']);
    expect(problem.run('{ 1: a = -1/2 }').share('1', 'a').toFraction()).toBe('-1/2');
    expect(problem.run('draw(dc, seed: 1)').notes).toEqual([
      expect.stringContaining('drawn with the seed "1"'),
    ]);
  });

  test('tells a false claim from an undecided one, and marks a sample', () => {
    expect(problem.check('dc is ex-ante-fair, agent-optimal')).toEqual({ holds: true, decided: true });
    expect(problem.check('check da-stb is ex-ante-stable, ordinally-fair')).toEqual({
      holds: false,
      decided: true,
      reason: expect.stringContaining('2/3, and agent 3 with chance 5/6'),
    });
    const agents = Array.from({ length: 40 }, (_, at) => [`s${at}`, [`o${at % 7}`, `p${at % 5}`]]);
    const crowd = createProblem({ preferences: new Map(agents) });
    expect(crowd.run('da-mtb(draws: 20)')).toMatchObject({
      exact: false,
      notes: [expect.stringContaining('20 draws')],
    });
    expect(crowd.check('da-mtb(draws: 20) is ordinally-fair')).toMatchObject({
      holds: false,
      decided: false,
    });
  });

  test.each([
    [() => problem.run('dcc'), 'Did you mean dc?'],
    [() => problem.run(null), 'run takes a string'],
    [() => problem.run('random(dc)'), 'deterministic'],
    [() => problem.check(), 'check takes a string'],
    [() => problem.check('dc is fare'), 'There is no property "fare"'],
    [() => problem.run().share('a', '1'), '"a" is not an agent. It is an object.'],
    [() => problem.run().shares('constructor'), '"constructor" is not an agent.'],
    [() => createProblem({ preferences: { 1: [['a', 'b']] } }).run('ps'), 'ps(indifferences: listed)'],
  ])('refuses %s', (work, message) => expect(errorOf(work)).toContain(message));

  test('is not changed by what is done to its input or its output', () => {
    const data = structuredClone(EXAMPLE_1);
    const own = createProblem(data);
    data.preferences[1].reverse();
    own.agents.reverse();
    own.run().shares('1').clear();
    expect(own.run().share('1', 'b').toFraction()).toBe('1/2');
  });
});

describe('plain objects', () => {
  test('mean what the same text means', async () => {
    const [agents, objects] = [
      ['1', '2', '3', '4'],
      ['a', 'b', 'c'],
    ];
    const rankings = (names) =>
      fc
        .tuple(fc.shuffledSubarray(names), fc.boolean())
        .map(([list, tie]) => (tie && list.length > 1 ? [list.slice(0, 2), ...list.slice(2)] : list));
    const table = (names, row) => fc.record(Object.fromEntries(names.map((name) => [name, row])));
    const written = (ranking, end) => [...ranking.map((tie) => [tie].flat().join(' ~ ')), end].join(' > ');
    const block = (rows, row) =>
      `{ ${Object.entries(rows)
        .map(([name, value]) => `${name}: ${row(value, name)}`)
        .join('; ')} }`;
    const problems = fc.record({
      preferences: table(agents, rankings(objects)),
      priorities: table(objects, rankings(['1', '2', '3'])),
      ineligible: table(objects, fc.subarray(['4'])),
      capacities: table(objects, fc.integer({ min: 1, max: 2 })),
      owners: fc.constantFrom({}, { 2: 'c' }),
    });
    const agree = async (data) => {
      const text = `agents 1..4\nobjects a, b, c
        preferences ${block(data.preferences, (ranking) => written(ranking, 'none'))}
        priorities ${block(data.priorities, (ranking, name) => written(ranking, ['rest > none', ...data.ineligible[name]].join(' > ')))}
        capacities ${block(data.capacities, String)}
        owners ${block(data.owners, String)}`;
      const both = [createProblem({ ...data, objects }), await parseProblem(text)];
      for (const expression of ['dc(indifferences: listed)', 'ttc(indifferences: listed)', 'eps'])
        expect(rowsOf(both[0], expression)).toEqual(rowsOf(both[1], expression));
    };
    await fc.assert(fc.asyncProperty(problems, agree), seeded(60, 1));
  });

  test('have demands and quotas', () => {
    const preferences = { 1: ['a', 'b'], 2: ['b', 'c'] };
    expect(rowsOf(createProblem({ preferences, demands: { 1: 2 } }), 'sd')).toEqual(['a 1, b 1', 'c 1']);
    const quotas = [{ objects: ['a', 'b'], seats: 1 }];
    expect(rowsOf(createProblem({ preferences, quotas }), 'ps')).toEqual(['a 1/2', 'b 1/2, c 1/2']);
  });

  test("may use the names of an object's own members", () => {
    const names = ['__proto__', 'constructor', 'toString', 'rest'];
    const rows = names.map((name) => [name, [name]]);
    for (const table of [
      new Map(rows),
      Object.fromEntries(rows),
      Object.setPrototypeOf(Object.fromEntries(rows), null),
    ]) {
      const problem = createProblem({ preferences: table, priorities: table });
      expect(rowsOf(problem)).toEqual(names.map((name) => `${name} 1`));
    }
  });

  test('keep the order of a Map, normalise names, and may come from another realm', () => {
    const preferences = new Map([
      ['10', ['e\u0301']],
      ['2', ['\u00e9']],
    ]);
    expect(rowsOf(createProblem({ preferences }), 'sd')).toEqual(['\u00e9 1', '']);
    expect(createProblem({ preferences }).run('sd').share('10', 'e\u0301').valueOf()).toBe(1);
    const foreign = runInNewContext('({ preferences: { 1: ["a"] }, capacities: new Map([["a", 0]]) })');
    expect(rowsOf(createProblem(foreign))).toEqual(['']);
  });

  const preferences = { ana: ['attic', 'cellar'], ben: ['attic'] };
  test.each([
    ['preferences { 1: a }', 'use parseProblem'],
    [{}, 'preferences: every problem has them'],
    [{ preferences, capacity: {} }, 'capacity: there is no such field'],
    [{ preferences: [['a']] }, 'preferences: this must be a plain object or a Map'],
    [{ preferences: { __proto__: ['a'] } }, 'A key __proto__ needs a Map'],
    [{ preferences: { ana: 'a > b' } }, 'preferences["ana"]: this must be an array'],
    [{ preferences: { ana: ['a', ['b', 'a']] } }, 'preferences["ana"]: "a" is named twice'],
    [{ preferences: { ana: [''] } }, 'must be a string, and not empty'],
    [{ preferences: { ana: Array(1) } }, 'must be a string'],
    [{ preferences: { ana: [[['a']]] } }, 'must be a string'],
    [{ preferences, agents: ['ana', 'ben', 'cy'] }, '"cy" has no row'],
    [{ preferences, objects: ['attic'] }, 'preferences["ana"]: "cellar" is not an object'],
    [{ preferences, capacities: { atic: 2 } }, 'capacities: "atic" is not an object. Did you mean "attic"?'],
    [{ preferences, priorities: { attic: ['anna'] } }, '"anna" is not an agent. Did you mean "ana"?'],
    [{ preferences, priorities: null }, 'priorities: this must be a plain object'],
    [{ preferences, capacities: { attic: '2' } }, 'capacities["attic"]: this must be a whole number from 0'],
    [{ preferences, demands: { ana: 0 } }, 'demands["ana"]: this must be a whole number from 1'],
    [{ preferences, quotas: [null] }, 'quotas[0].objects: this must be an array'],
    [
      { preferences, quotas: Array(2).fill({ objects: ['attic'], seats: 1 }) },
      'quotas[1].objects: "attic" is named twice',
    ],
    [{ preferences, owners: { ana: 'attic', ben: 'attic' } }, '"attic" has more owners than seats'],
    [{ preferences, owners: { ana: ['attic', 'cellar'] } }, '"ana" owns more objects than her demand'],
  ])('are refused as %j', (data, message) => expect(errorOf(() => createProblem(data))).toContain(message));
});

describe('text', () => {
  const FROM_FILE = 'preferences from "forms/answers.csv"';

  test('lends its names to expressions, and its checks are not run', async () => {
    const problem = await parseProblem(
      'preferences { 1, 2: a }\nclass senior = 2\nallocation Mine { 1: a }\ncheck Mine = ps',
    );
    expect(rowsOf(problem, 'Mine')).toEqual(['a 1', '']);
    expect(rowsOf(problem, 'sd(order: senior > rest)')).toEqual(['', 'a 1']);
  });

  test('reads data through readFile, and passes on its warnings', async () => {
    const csv = 'Student,1st choice,2nd choice\nana,a,b\nben,a,b\nana,b,a\n';
    for (const contents of [csv, Buffer.from(csv)]) {
      const readFile = async (path) => ({ 'forms/answers.csv': contents })[path];
      const problem = await parseProblem(FROM_FILE, { readFile });
      expect(problem.run().share('ana', 'b').valueOf()).toBe(1);
      expect(problem.warnings).toMatchObject([
        { file: 'forms/answers.csv', message: expect.stringContaining('twice') },
      ]);
    }
  });

  test('lists each error with its place', async () => {
    const error = await parseProblem('objects attic\npreferences {\n  ana: atic\n}').catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(AllocError);
    expect(error.message).toBe('3:8: "atic" is not an object. Did you mean "attic"?');
    expect(error.errors).toMatchObject([{ line: 3, column: 8, code: 'unknown-name' }]);
  });

  test.each([
    [Buffer.from(FROM_FILE), undefined, 'as a string'],
    [FROM_FILE, undefined, 'give parseProblem the option readFile'],
    [FROM_FILE, { readFile: () => Promise.reject(new Error('It is gone.')) }, 'It is gone.'],
    [FROM_FILE, { readFile: () => new ArrayBuffer(1) }, 'a string or a Uint8Array'],
  ])('is refused where it cannot be read: %#', (text, options, message) =>
    expect(parseProblem(text, options)).rejects.toMatchObject({
      name: 'AllocError',
      message: expect.stringContaining(message),
    }),
  );
});
