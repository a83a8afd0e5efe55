import { expect, test, vi } from 'vitest';
import { analyzeText } from '../analysis/testing/files.js';

// The real limits take gigabytes to reach.
vi.mock('../engine/model/limits.js', async (original) => {
  const { LIMITS } = await original<typeof import('../engine/model/limits.js')>();
  return { LIMITS: { ...LIMITS, agents: 20, objects: 10, pairs: 50 } };
});

const rows = (count, row) => Array.from({ length: count }, (_, at) => `${row(at)}\n`).join('');

test.each([
  ['agents', `Name,1st choice\n${rows(21, (at) => `p${at},a`)}`, /more agents than the limit of 20/],
  ['objects', `Name,1st choice\n${rows(11, (at) => `p${at},o${at}`)}`, /more objects than the limit of 10/],
  [
    'pairs in lists',
    `Name,Rank these\n${rows(11, (at) => `p${at},a;b;c;d;e;`)}`,
    /more than 50 ranked pairs/,
  ],
  ['pairs in a matrix', `Rank,a,b,c\n${rows(17, (at) => `p${at},1,2,3`)}`, /more than 50 ranked pairs/],
  ['cells', `Name,1st choice\n${rows(80, () => 'p,a')}`, /more than 150 cells/],
  ['digits', `Score,a,b\np1,${'9'.repeat(10_001)},1\np2,1,2\np3,2,1\n`, /more than 10,000 digits/],
])('too many %s are refused, and the limit is named', async (_, csv, message) => {
  const { diagnostics } = await analyzeText('preferences from "a.csv"', { 'a.csv': csv });
  expect(diagnostics).toMatchObject([{ code: 'limit', message: expect.stringMatching(message) }]);
});
