import { expect, test } from 'vitest';
import { mirrorsOf } from './mirror.js';

const line = (at) => ({ start: { line: at, character: 0 }, end: { line: at, character: 1 } });
const inData = (at, severity) => ({
  uri: 'file:///f.csv',
  range: line(at),
  severity,
  code: 'x',
  message: 'm',
  clause: line(7),
});

test('a clause mirrors errors first, and counts what it leaves out', () => {
  const warnings = Array.from({ length: 30 }, (_, at) => inData(at, 'warning'));
  const mirrors = mirrorsOf([...warnings, inData(40, 'error')], 'file:///a.alloc');
  expect(mirrors).toHaveLength(11);
  expect(mirrors[0]).toMatchObject({ uri: 'file:///a.alloc', range: line(7), message: 'f.csv:41: m' });
  expect(mirrors[10]).toMatchObject({ severity: 'warning', message: '21 more are marked in f.csv.' });
});
