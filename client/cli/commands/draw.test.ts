/** From a form's export to a verified draw and a letter, as an office would go. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CLI, workFolder } from '../testing/command.js';

const HEADER = 'Pupil,1st choice,2nd choice';
const ROWS = ['ana,east,west', 'ben,east,west', '=1+1,east,', '"<b>, Zoë",west,east'];
const answers = (rows) => [HEADER, ...rows].join('\n');
const PROBLEM = 'preferences from "answers.csv"\ncapacities from "seats.csv"\n';
const FILES = {
  'answers.csv': answers(ROWS),
  'seats.csv': 'Room,Seats\neast,1\nwest,2\n',
  'p.alloc': PROBLEM,
};

function afterDraw(...options) {
  const office = workFolder(FILES);
  const draw = ['draw', 'p.alloc', '--seed', 'May 3', '--receipt', 'r.json', '-o', 'result.csv', ...options];
  expect(office.alloc(...draw)).toEqual({ status: 0, stdout: '', stderr: '' });
  return { ...office, verify: (...more) => office.alloc('verify', 'p.alloc', 'r.json', ...more) };
}

test('init writes paths that hold from its output, says what it assumed, and replaces nothing', () => {
  const { alloc, read } = workFolder({ ...FILES, 'out/keep.txt': '' });
  const init = () => alloc('init', 'seats.csv', 'answers.csv', '-o', 'out/new.alloc');
  expect(init()).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^assumed: Nobody has priority/m),
  });
  expect(read('out/new.alloc')).toContain('preferences from "../answers.csv"');
  expect(alloc('run', 'out/new.alloc').stdout).toContain('"=1+1": east 1/3\n');
  expect(init()).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
});

describe('verify', () => {
  test('passes with the rows in another order, and names the part that was changed', () => {
    const { write, verify } = afterDraw();
    write('answers.csv', answers(ROWS.toReversed()));
    expect(verify()).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Verified.*"May 3"/) });
    write('answers.csv', answers(ROWS.with(0, 'ana,west,east')));
    expect(verify()).toMatchObject({ status: 1, stdout: expect.stringContaining('The preferences differ') });
    write('answers.csv', answers(ROWS.slice(1)));
    expect(JSON.parse(verify('--format', 'json').stdout)).toMatchObject({
      verified: false,
      differences: ['The agents differ: the draw had 4, and this problem has 3.'],
    });
  });

  test('says what differs even where the draw can no longer be made', () => {
    const { write, verify } = afterDraw();
    write('p.alloc', `${PROBLEM}demands { rest: 2 }`);
    expect(verify()).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/demands differ[^]*cannot be repeated/),
    });
  });

  test('tells an edited receipt from a damaged one, and takes one that Windows saved', () => {
    const { read, write, verify } = afterDraw();
    const receipt = read('r.json');
    write('r.json', Buffer.from(`\ufeff${receipt.replaceAll('\n', '\r\n')}`, 'utf16le'));
    expect(verify().status).toBe(0);
    write('r.json', receipt.replace('May 3', 'May 4'));
    expect(verify()).toMatchObject({ status: 1, stdout: expect.stringContaining('edited after the draw') });
    write('r.json', receipt.slice(0, 200));
    expect(verify()).toMatchObject({ status: 1, stderr: expect.stringContaining('damaged') });
  });
});

test("explain gives a receipt's outcome and names nobody else, but not once the data has changed", () => {
  const { alloc, read, write } = afterDraw('-m', 'da-stb');
  const explain = () => alloc('explain', 'p.alloc', 'ANA', '--receipt', 'r.json');
  const { stdout } = explain();
  expect(stdout).toContain('Deferred acceptance, with ties broken by one lottery');
  const place = /^ana,(.*)$/m.exec(read('result.csv'))[1];
  expect(stdout).toContain(place ? `You have a place in ${place},` : 'You have no place.');
  expect(stdout).not.toMatch(/\bben\b|1\+1|Zoë/);
  write('seats.csv', 'Room,Seats\neast,2\nwest,2\n');
  expect(explain()).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('capacities differ'),
  });
});

test('what is written as CSV or xlsx reads back as the same allocation, and as owners', () => {
  const { alloc, write } = afterDraw();
  alloc('draw', 'p.alloc', '--seed', 'May 3', '-o', 'result.xlsx');
  alloc('run', 'p.alloc', '-o', 'odds.csv');
  write(
    'back.alloc',
    `${PROBLEM}allocation Odds from "odds.csv"
allocation Drawn from "result.csv"
allocation Sheet from "result.xlsx" (sheet: "Assignment")
check Odds = dc
check Drawn = draw(dc, seed: "May 3")
check Sheet = Drawn`,
  );
  write(
    'next.alloc',
    `${PROBLEM}owners from "result.csv"\nallocation Drawn from "result.csv"\ncheck dc = Drawn`,
  );
  const { status, stdout } = alloc('check', 'back.alloc', 'next.alloc');
  expect([status, stdout]).toEqual([0, expect.not.stringContaining('error')]);
});

test('a draw to CSV names on standard error what closed, and the groups that it split', () => {
  const { alloc } = workFolder({
    'p.alloc':
      'preferences { ana, ben: a; cy: b }\ncapacities { b: 2 }\nminimums { b: 2 }\ntogether { ana, ben }',
  });
  const { stderr } = alloc('draw', 'p.alloc', '--seed', '1', '-o', 'result.csv');
  expect(stderr).toMatch(/Closed, with too few to run: b.*split 1 group: ana and ben/s);
});

test("a lottery's weights add up to each share", () => {
  const { lottery } = JSON.parse(workFolder(FILES).alloc('lottery', 'p.alloc', '--format', 'json').stdout);
  const sixths = lottery
    .filter(({ shares }) => shares['=1+1'].east)
    .map(({ weight }) => weight.split('/').reduce((n, d) => (6 * n) / d));
  expect(sixths.reduce((sum, each) => sum + each)).toBe(2);
});

test.each([
  ['a refused mechanism', ['-m', 'da', '--receipt', 'r.json', '-o', 'result.csv']],
  ['a receipt that cannot be written', ['--receipt', 'missing/r.json', '-o', 'result.csv']],
  ['a result that cannot be written', ['--receipt', 'r.json', '-o', 'missing/result.csv']],
])('%s leaves the earlier result and receipt as they were', (_, options) => {
  const { alloc, read, folder } = workFolder({ ...FILES, 'result.csv': 'earlier', 'r.json': 'earlier' });
  const before = readdirSync(folder);
  expect(alloc('draw', 'p.alloc', '--seed', '1', ...options).status).toBe(1);
  expect([read('result.csv'), read('r.json'), readdirSync(folder)]).toEqual(['earlier', 'earlier', before]);
});

test('a second draw keeps the first receipt beside its own, and the same draw again keeps nothing', () => {
  const { alloc, read } = afterDraw();
  const first = read('r.json');
  const draw = () => alloc('draw', 'p.alloc', '--seed', 'May 4', '--receipt', 'r.json', '-o', 'result.csv');
  expect(draw().stderr).toContain('kept as "r.earlier-1.json"');
  expect(read('r.earlier-1.json')).toBe(first);
  expect(draw().stderr).toBe('');
});

test.each([
  ['EBUSY', 'result.csv', { 'r.json': 'earlier' }],
  ['EPERM', 'result.csv', {}],
  ['EPERM', 'r.json', { 'r.json': 'earlier' }],
])('with %s on %s, as Windows gives for an open file, neither file changes', (code, held, earlier) => {
  const lock = `const fs = require('node:fs');
    const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      if (to.endsWith('${held}')) throw Object.assign(new Error(), { code: '${code}' });
      renameSync(from, to);
    };`;
  const files = { ...FILES, ...earlier, 'result.csv': 'earlier', 'lock.cjs': lock };
  const { read, folder } = workFolder(files);
  const words = ['draw', 'p.alloc', '--seed', '1', '--receipt', 'r.json', '-o', 'result.csv'];
  const { status, stderr } = spawnSync(process.execPath, ['-r', './lock.cjs', CLI, ...words], {
    cwd: folder,
  });
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining(`"${held}": another program`)]);
  expect(Object.fromEntries(readdirSync(folder).map((name) => [name, read(name)]))).toEqual(files);
});
