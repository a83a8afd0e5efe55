import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EXAMPLE, opened } from '../testing/revisions.js';
import { drawWarnings, problemFingerprint, receiptOf } from './draw.js';
import { verify } from './verify.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const subjectOf = (expression, seed = '2027') => ({ of: { expression }, seed });
const drawn = async (text, expression) => receiptOf((await opened(text)).revision, subjectOf(expression));
const verified = async (text, receipt, files?) => verify((await opened(text, files)).revision, { receipt });
const TIED = 'preferences { ana: a ~ b; ben: a ~ b; cy: a }\n';

describe('a receipt of version 2', () => {
  test("is the reference's test vector, whose fingerprint is known before the seed", async () => {
    const receipt = await drawn(EXAMPLE, 'dc');
    expect(read('../../../docs/reference/receipts.md')).toContain(receipt);
    expect(problemFingerprint((await opened(EXAMPLE)).revision.problem)).toBe(
      JSON.parse(receipt).fingerprint,
    );
  });

  test.each([
    'dc',
    'da-mtb',
    'sd(order: 3 > 1)',
    'mix(1/3 ps, 2/3 rsd)',
    'divide(sd, 2)',
    'dc with { 1: a }',
    '{ 1: b; 2: a; 3: c }',
  ])('of %s outlives a new name for the allocation, and not a new definition', async (odds) => {
    const receipt = await drawn(`${EXAMPLE}allocation Odds = ${odds}`, 'Odds');
    expect((await verified(`${EXAMPLE}allocation Fair = ${odds}`, receipt)).differences).toEqual([]);
    const rigged = await verified(`${EXAMPLE}allocation Odds = mix(1 draw(${odds}, seed: 2027))`, receipt);
    expect(rigged.differences).toEqual([expect.stringContaining('The rule differs')]);
  });

  test('shows that its odds were written by hand', async () => {
    const text = `${EXAMPLE}allocation Odds = { 3: b }`;
    expect((await verified(text, await drawn(text, 'Odds'))).rule).toMatch(/^written #/);
  });

  test('holds the orders of writing that broke ties, even where another gives the same result', async () => {
    const [first, second] = ['ana, ben, cy', 'ana, cy, ben'].map(
      (order) => `agents ${order}\npreferences { rest: a }\n`,
    );
    expect((await verified(second, await drawn(first, 'sd'))).differences).toEqual([
      expect.stringContaining('declared in another order'),
    ]);
    expect((await verified(second, await drawn(first, 'rsd'))).verified).toBe(true);
    const receipt = await drawn(TIED, 'ps(indifferences: listed)');
    expect((await verified(TIED.replace('a ~ b', 'b ~ a'), receipt)).differences[0]).toContain(
      'Tied choices',
    );
  });

  test('fails after an edit to any field', async () => {
    const receipt = JSON.parse(await drawn(EXAMPLE, 'dc'));
    const hash = '0'.repeat(64);
    const edits = {
      seed: '2028',
      expression: 'DC',
      rule: 'ps',
      versions: ['tied-dc 1'],
      orders: { ties: hash },
      size: { agents: 4, objects: 3 },
      problem: { ...receipt.problem, owners: hash },
      after: { result: hash, lists: hash, declined: hash },
      fingerprint: hash,
      result: hash,
      lists: hash,
      version: 1,
    };
    for (const [field, value] of Object.entries(edits)) {
      const { differences } = await verified(EXAMPLE, JSON.stringify({ ...receipt, [field]: value }));
      expect(differences[0], field).toContain('edited');
    }
  });
});

describe('a receipt of version 1', () => {
  const receipt = read('../../receipts/testing/receipt-1.json');

  test('verifies, but not with another size or with a table that it could not hold', async () => {
    expect(await verified(EXAMPLE, receipt)).toMatchObject({ verified: true, notes: [] });
    expect((await verified(EXAMPLE, receipt.replace('"agents": 3', '"agents": 4'))).verified).toBe(false);
    expect((await verified(`${EXAMPLE}weights { 1: 2 }`, receipt)).differences[0]).toContain('has weights');
  });

  test('says that a data file may now be read differently', async () => {
    const files = { 'seats.csv': 'Room,Seats\na,2\nb,1\nc,1\n' };
    const { notes } = await verified(`${EXAMPLE}capacities from "seats.csv"`, receipt, files);
    expect(notes).toEqual([expect.stringContaining('the reading may have changed')]);
  });
});

describe('a draw warns', () => {
  const warnings = async (text, ...subject) =>
    drawWarnings((await opened(text)).revision, { subject: subjectOf(...subject) });

  test.each([' 7', '7 ', '7  19', '7\u00a019', '7\u200b'])('of the seed %j', async (seed) => {
    expect(await warnings(EXAMPLE, 'dc', seed)).toMatchObject([{ code: 'seed-spaces' }]);
  });

  test('of nothing, where all is well', async () => {
    expect(await warnings(EXAMPLE, 'dc', '7 19')).toEqual([]);
  });

  test('of a preview seed, and offers the draw in which the public seed breaks the ties', async () => {
    const [{ code, instead }] = await warnings(
      `${TIED}allocation Odds = dc(indifferences: random, seed: 1)`,
      'Odds',
    );
    expect([code, instead]).toEqual(['preview-seed', 'dc(indifferences: random)']);
    expect((await warnings(TIED, instead)).map(({ code }) => code)).not.toContain('preview-seed');
  });

  test('of an owner who loses her place', async () => {
    const all = await warnings('preferences { ana: a; ben: a }\nowners { ben: a }\n', '{ ana: a }');
    expect(all).toMatchObject([{ code: 'violations', message: expect.stringContaining('ben') }]);
  });
});
