import { describe, expect, test } from 'vitest';
import { inFull } from '../../language/testing/seeded.js';
import { EXAMPLE_1, workFolder } from './testing/command.js';

/** M(1/2) in the paper's Example 1. */
const FAIR = { 1: { b: '1/2', c: '1/2' }, 2: { a: '1/4', b: '1/2', c: '1/4' }, 3: { a: '3/4', c: '1/4' } };

const example = (more = '') => workFolder({ 'p.alloc': EXAMPLE_1 + more });

describe('alloc run', () => {
  test('gives dc where the file has no allocation', () => {
    const { status, stdout, stderr } = example().alloc('run', 'p.alloc');
    expect(stdout).toContain('1: b 1/2, c 1/2\n2: b 1/2, a 1/4, c 1/4\n3: a 3/4, c 1/4\n');
    expect([status, stderr]).toEqual([0, '']);
  });

  test('reads standard input, and writes JSON with each -m and its violations', () => {
    const { status, stdout } = workFolder().pipe(
      EXAMPLE_1,
      'run',
      '-',
      '-m',
      'dc',
      '-m',
      'da-stb',
      '--format',
      'json',
    );
    const message =
      'agent 2 and agent 3 have equal priority at a, but agent 2 gets a or better with chance 2/3, and agent 3 with chance 5/6';
    const violation = { code: 'ordinal-unfairness', agent: '2', object: 'a', other: '3', message };
    const report = JSON.parse(stdout);
    expect(report).toMatchObject({
      version: 1,
      agents: ['1', '2', '3'],
      objects: ['a', 'b', 'c'],
      results: [
        { name: 'dc', exact: true, violations: [], omitted: 0 },
        { name: 'da-stb', exact: true, violations: [violation], omitted: 0 },
      ],
    });
    expect(report.results[0].shares).toEqual(FAIR);
    expect(status).toBe(0);
  });

  test("gives the file's own allocations, in its order", () => {
    const { alloc } = example('allocation Sure { 1: a; 2: c; 3: b }\nallocation Fair = dc\n');
    const { results } = JSON.parse(alloc('run', 'p.alloc', '--format', 'json').stdout);
    expect(results.map(({ name, shares }) => [name, shares])).toEqual([
      ['Sure', { 1: { a: '1' }, 2: { c: '1' }, 3: { b: '1' } }],
      ['Fair', FAIR],
    ]);
  });

  test("takes the format from the output file's ending, and rounds with --digits", () => {
    const { alloc, read } = example();
    expect(alloc('run', 'p.alloc', '--digits', '2', '-o', 'odds.csv')).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect(read('odds.csv').trim().split(/\r?\n/).slice(0, 3)).toEqual([
      'agent,object,share',
      '1,b,0.50',
      '1,c,0.50',
    ]);
  });

  test('keeps warnings off standard output', () => {
    const text = 'agents 1, 2\npreferences { 1: a }';
    const { status, stdout, stderr } = workFolder().pipe(text, 'run', '-', '--format', 'json');
    expect(JSON.parse(stdout).results[0].shares).toEqual({ 1: { a: '1' }, 2: {} });
    expect(stderr).toMatch(/^<stdin>:1:11: warning: /);
    expect(status).toBe(0);
  });

  test('does not write over its input', () => {
    const { alloc, read } = example();
    expect(alloc('run', 'p.alloc', '-o', './p.alloc').status).toBe(1);
    expect(read('p.alloc')).toBe(EXAMPLE_1);
  });
});

describe('alloc check', () => {
  const files = {
    'good.alloc': EXAMPLE_1,
    'typo.alloc': 'objects attic\npreferences {\n  ana: atic\n}\n',
    'false.alloc': 'preferences { 1: a; 2: a }\ncheck sd = ps\n',
  };

  test('passes where every check holds', () => {
    expect(workFolder(files).alloc('check', 'good.alloc')).toMatchObject({ status: 0, stdout: '' });
  });

  test('reports on every file, even after one that fails', () => {
    const { status, stdout } = workFolder(files).alloc('check', 'typo.alloc', 'absent.alloc', 'false.alloc');
    expect(stdout.trim().split('\n')).toEqual([
      'typo.alloc:3:8: error: "atic" is not an object. Did you mean "attic"?',
      expect.stringMatching(/^absent\.alloc:1:1: error: .*no such file/),
      expect.stringMatching(/^false\.alloc:2:\d+: error: .*1\/2/),
    ]);
    expect(status).toBe(1);
  });

  test('writes JSON', () => {
    const { status, stdout } = workFolder(files).alloc('check', 'typo.alloc', '--format', 'json');
    const place = { file: 'typo.alloc', line: 3, column: 8 };
    expect(JSON.parse(stdout)).toEqual({
      version: 1,
      diagnostics: [{ ...place, severity: 'error', code: expect.any(String), message: expect.any(String) }],
    });
    expect(status).toBe(1);
  });
});

test.each([
  [2, ['frobnicate'], /unknown command/],
  [2, ['run'], /missing required argument/],
  [2, ['run', 'p.alloc', '--format', 'pdf'], /Allowed choices/],
  [2, ['run', 'p.alloc', '--digits', '-1'], /whole number/],
  [1, ['run', 'absent.alloc'], /no such file/],
  [1, ['run', '.'], /it is a folder/],
  [1, ['run', 'p.alloc', '-m', 'dcc'], /Did you mean "?dc/],
  [1, ['run', 'p.alloc', '-m', 'pst'], /priorities/],
])('status %i and a reason for %j', (expected, args, reason) => {
  const { status, stdout, stderr } = example().alloc(...args);
  expect(stderr).toMatch(reason);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([expected, '']);
});

test.runIf(inFull)('alloc generate makes one market for a seed, inline or in CSV files', () => {
  const { alloc, pipe } = workFolder();
  const shape = ['generate', '--agents', '30', '--objects', '6', '--choices', '3', '--seed'];
  const text = alloc(...shape, 'x').stdout;
  expect(alloc(...shape, 'x', '--csv', '-o', 'market.alloc').status).toBe(0);
  const odds = ({ stdout }) => JSON.parse(stdout).results[0].shares;
  const inline = odds(pipe(text, 'run', '-', '--format', 'json'));
  expect(Object.keys(inline)).toHaveLength(30);
  expect(odds(alloc('run', 'market.alloc', '--format', 'json'))).toEqual(inline);
  expect(odds(pipe(alloc(...shape, 'y').stdout, 'run', '-', '--format', 'json'))).not.toEqual(inline);
});
