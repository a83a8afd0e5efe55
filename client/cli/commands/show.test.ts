import { expect, test } from 'vitest';
import { workFolder } from '../testing/command.js';

const FILES = {
  'wishes.csv': 'Pupil,Age,1st choice,2nd choice\n10,7,a,b\n9,8,b,\n',
  'p.alloc': `preferences from "wishes.csv" { 9: a ~ b }
priorities { a: 9 > none }
capacities { b: 2 }
quotas { a, b: 2 }
weights { 9: 2 }`,
};

test("show gives the problem as JSON, and as a file that has the receipt's fingerprint", () => {
  const { alloc, read } = workFolder(FILES);
  const json = JSON.parse(alloc('show', 'p.alloc', '--format', 'json').stdout);
  expect(json).toMatchObject({
    version: 1,
    agents: ['10', '9'],
    objects: ['a', 'b'],
    preferences: { 10: [['a'], ['b']], 9: [['a', 'b']] },
    capacities: { a: 1, b: 2 },
    demands: { 10: 1, 9: 1 },
    quotas: [{ objects: ['a', 'b'], seats: 2 }],
    ineligible: { a: ['10'], b: [] },
    tables: { weights: ['9: 2'] },
  });
  expect(json.files[0].columns[1]).toEqual({ letter: 'B', heading: 'Age', uses: [] });

  alloc('show', 'p.alloc', '-o', 'shown.alloc');
  expect(read('shown.alloc')).toContain('//   not used: "Age"\n');
  expect(read('shown.alloc')).toContain(`// Fingerprint: ${json.fingerprint}\n`);
  alloc('draw', 'shown.alloc', '--seed', '1', '--receipt', 'receipt.json');
  expect(JSON.parse(read('receipt.json')).fingerprint).toBe(json.fingerprint);
});

test('where the problem has an error, show says how the files were read, and fails', () => {
  const { alloc } = workFolder({ ...FILES, 'p.alloc': 'objects a\npreferences from "wishes.csv"' });
  const { status, stdout, stderr } = alloc('show', 'p.alloc');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/choices: "1st choice" and "2nd choice"[^]*wishes.csv:2:\d+: error/);
});
