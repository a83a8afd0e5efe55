import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compute } from '../engine/compute.js';
import { generateMarket } from '../engine/generate.js';
import { fromAssignment } from '../engine/model/allocation.js';
import {
  buildProblem,
  classTable,
  preferencesFrom,
  priorityFrom,
  withReportedLists,
} from '../engine/model/build-problem.js';
import { Refusal } from '../engine/refusal.js';
import { exampleOne } from '../reports/testing/reports.js';
import { differences as allDifferences } from './differences.js';
import { readReceipt, writeReceipt } from './receipt.js';

const STORED = readFileSync(new URL('testing/receipt-1.json', import.meta.url), 'utf8');
const problem = exampleOne();
const drawOf = (problem, of = { kind: 'mechanism', name: 'dc', options: {} }) => {
  const plan = { kind: 'draw', of, seed: '2027' };
  return { problem, plan, allocation: compute(problem, plan) };
};
const given = (...objects) => ({ kind: 'written', allocation: fromAssignment(objects) });
const { allocation } = drawOf(problem);
const receiptOf = (problem, of?) => readReceipt(writeReceipt({ ...drawOf(problem, of), expression: 'dc' }));
const differences = (receipt, repeated) => allDifferences(receipt, repeated).sentences;

test('a stored receipt of version 1 verifies', () => {
  expect(
    differences(readReceipt(`\ufeff${STORED.replaceAll('\n', '\r\n')}`), { problem, allocation }),
  ).toEqual([]);
});

test('the hashes are those of the documented form', () => {
  const bytes = (item) =>
    typeof item === 'number'
      ? Buffer.from(item.toString(16).padStart(8, '0'), 'hex')
      : Buffer.concat([bytes(Buffer.byteLength(item)), Buffer.from(item)]);
  const hash = (...items) =>
    createHash('sha256')
      .update(Buffer.concat(items.flat().map(bytes)))
      .digest('hex');
  const small = buildProblem({
    agents: ['é', 'x'],
    objects: ['c', 'b', 'a'],
    preferences: preferencesFrom([[[0, 2], [1]], []]),
    priorities: [priorityFrom([[0]], 'ineligible'), priorityFrom([[0], [1]]), priorityFrom([])],
    capacity: [3, 2, 1],
    demand: [2, 1],
    quotas: [{ objects: [0, 1], seats: 4 }],
    owners: [{ agent: 1, object: 2 }],
  });
  const receipt = receiptOf(small, given(0, -1));
  const parts = {
    agents: hash('x', 'é'),
    objects: hash('a', 'b', 'c'),
    preferences: hash([1, 0, 0], [3, 0, 0, 0, 2, 1, 1]),
    priorities: hash([2, 1, 2], [2, 2, 1], [2, 0, 1]),
    capacities: hash(1, 2, 3),
    demands: hash(1, 2),
    quotas: hash([1, 1, 4], [2, 1, 4]),
    owners: hash(0, 0),
  };
  const result = hash([0], [1, 2]);
  const rule = `written #${hash([0], [1, 2, '1'])}`;
  const fingerprint = hash(...Object.entries(parts));
  const order = [...drawOf(small, given(0, -1)).allocation.draw.order.agents].map(
    (agent) => small.agents[agent],
  );
  const lists = hash(1, 1, [2, ...order], 0, 0);
  const checksum = hash('2', '1', '2027', 'dc', rule, '', '', '', '2', '3', fingerprint, result, lists);
  expect(receipt).toMatchObject({ problem: parts, rule, fingerprint, result, lists, checksum });
});

test('a receipt does not depend on the order of rows, or on how classes are numbered and stored', () => {
  const table = (...pairs) => classTable(new Map(pairs));
  const mirrored = buildProblem({
    agents: ['3', '2', '1'],
    objects: ['c', 'b', 'a'],
    preferences: preferencesFrom([
      [[2], [0], [1]],
      [[1], [2], [0]],
      [[1], [0], [2]],
    ]),
    priorities: [
      { own: table([1, 10]), shared: table([1, 99], [2, 20]), otherwise: 30 },
      { own: table([1, 8], [2, 8]), shared: table(), otherwise: 7 },
      { own: table(), shared: table([2, 5]), otherwise: 500 },
    ],
  });
  expect(receiptOf(mirrored)).toEqual(receiptOf(problem));
  expect(differences(readReceipt(STORED), drawOf(mirrored))).toEqual([]);
});

describe('verifying says what differs', () => {
  const rebuilt = (change) => buildProblem({ ...problem, ...change });
  test.each([
    ['The agents differ: there are as many', exampleOne(['1', '2', '4'])],
    [
      'The objects differ: the draw had 3, and this problem has 4',
      buildProblem({ agents: problem.agents, objects: [...'abcd'], preferences: problem.preferences }),
    ],
    ['The preferences differ', withReportedLists(problem, [{ agent: 0, ranking: [[1], [2]] }])],
    ['The priorities differ', rebuilt({ priorities: problem.priorities.toReversed() })],
    ['The capacities differ', rebuilt({ capacity: [1, 2, 1] })],
    ['The demands differ', rebuilt({ demand: [1, 2, 1] })],
    ['The quotas differ', rebuilt({ quotas: [{ objects: [0, 1], seats: 2 }] })],
    ['The owners differ', rebuilt({ owners: [{ agent: 0, object: 0 }] })],
  ])('%s', (sentence, changed) => {
    expect(differences(readReceipt(STORED), { problem: changed })).toEqual([
      expect.stringContaining(sentence),
    ]);
  });

  test('the result', () => {
    const other = drawOf(problem, given(0, 1, 2)).allocation;
    expect(differences(readReceipt(STORED), { problem, allocation: other })).toEqual([
      expect.stringContaining('The result differs'),
    ]);
  });

  test('an edited seed, even where the result is the same', () => {
    const edited = { ...readReceipt(STORED), seed: '2028' };
    expect(differences(edited, { problem, allocation })).toEqual([expect.stringContaining('edited')]);
  });

  test("an applicant's priority in a large problem", () => {
    const large = generateMarket({
      agents: 2001,
      objects: 1000,
      choices: 10,
      classes: 2,
      popularity: 'even',
      spare: 0,
      seed: '1',
    });
    const nobody = given(...large.agents.map(() => -1));
    const changed = buildProblem({ ...large, priorities: large.priorities.with(0, priorityFrom([])) });
    expect(differences(receiptOf(large, nobody), { problem: changed })).toEqual([
      'The priorities differ from those of the draw.',
    ]);
  });
});

test.each(
  [
    [STORED.slice(0, 100), 'cannot be read as JSON'],
    ['null', 'not a receipt'],
    ['{"version": 1}', 'not a receipt'],
    [STORED.replace('"version": 1', '"version": 3'), 'newer Alloc'],
    [STORED.replace('"version": 1', '"version": 2'), '"rule" is missing'],
    [STORED.replace('"algorithm": 1', '"algorithm": 2'), 'newer Alloc'],
    [STORED.replace('"2027"', '2027'), '"seed" is missing or malformed'],
    [STORED.replace('"quotas": "e3', '"quotas": "'), '"problem.quotas" is missing or malformed'],
  ].map(([text, reason]) => ({ text, reason })),
)('a bad receipt is refused: $reason', ({ text, reason }) => {
  expect(() => readReceipt(text)).toThrow(Refusal);
  expect(() => readReceipt(text)).toThrow(reason);
});
