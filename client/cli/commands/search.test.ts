import { expect, test } from 'vitest';
import { inFull } from '../../../language/testing/seeded.js';
import { workFolder } from '../testing/command.js';

const SMALL = ['--agents', '2', '--objects', '2'];

test.runIf(inFull)('a counterexample is a file that runs, and the status is 1', () => {
  const { alloc, read } = workFolder();
  const found = alloc('search', 'da-stb is ordinally-fair', '-o', 'found.alloc');
  expect(found).toEqual({ status: 1, stdout: '', stderr: '' });
  expect(read('found.alloc')).toContain("alloc search 'da-stb is ordinally-fair' --agents 4 --objects 4\n");
  expect(alloc('check', 'found.alloc').status).toBe(0);
  const [{ violations }] = JSON.parse(alloc('run', 'found.alloc', '--format', 'json').stdout).results;
  expect(read('found.alloc').replaceAll('\n// ', ' ')).toContain(`Witness: ${violations[0].message}`);
});

test('every option reaches the search, and with no counterexample the status is 0', () => {
  const options =
    '--tenants --tied-preferences --short-lists --capacities --demands 3 --exhaustive 40 --tries 9 --seed s';
  const { status, stdout } = workFolder().alloc(
    'search',
    'sd is efficient',
    ...SMALL,
    ...options.split(' '),
    '--format',
    'json',
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    result: 'none',
    domain: {
      agents: 2,
      objects: 2,
      priorities: 'tenants',
      tiedPreferences: true,
      shortLists: true,
      capacities: 2,
      demands: 3,
    },
    random: { seed: 's', held: 9, undecided: 0, refused: 0 },
  });
});

test.each([
  [['dc is fare'], 'There is no property "fare"'],
  [['dc = ps for 3', ...SMALL], 'The search has 2 agents and 2 objects'],
  [['dc = ps', '--tenants', '--priorities', 'none'], 'cannot be used with'],
  [['dc = ps', ...SMALL, '-o', 'missing/found.alloc'], 'missing/found.alloc'],
  [['{ 1: a } is strategy-proof', ...SMALL], 'decided on no problem'],
])('%j is neither, and the status is 2', (args, message) => {
  const { status, stdout, stderr } = workFolder().alloc('search', ...args);
  expect(status).toBe(2);
  expect((stdout + stderr).replaceAll('\n', ' ')).toContain(message);
});
