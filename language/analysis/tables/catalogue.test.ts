import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { problemFromData } from '../../library/from-data.js';
import { FIRST_PARTS, hashProblem } from '../../receipts/hashes.js';
import { problemLines } from '../../reports/alloc-text.js';
import { TABLE_FORMS } from '../../syntax/table-forms.js';
import { ROW_RULES } from '../../syntax/vocabulary.js';
import { analyzeText } from '../testing/files.js';
import { TABLES } from './catalogue.js';

const BASE = {
  text: 'agents 1, 2, 3\nobjects a, b, c\npreferences { rest: a > b > c }',
  data: {
    agents: ['1', '2', '3'],
    objects: ['a', 'b', 'c'],
    preferences: { 1: ['a', 'b', 'c'], 2: ['a', 'b', 'c'], 3: ['a', 'b', 'c'] },
  },
};

/** What the example row of each table is in the library. */
const EXAMPLES = {
  preferences: { preferences: { ...BASE.data.preferences, 1: ['a', ['b', 'c']] } },

  priorities: { priorities: { a: ['1', ['2', '3']] } },

  eligibility: { ineligible: { a: ['3'] } },

  capacities: { capacities: { a: 30 } },

  quotas: { quotas: [{ objects: ['a', 'b'], seats: 3 }] },

  fixed: { fixed: { 1: 'a' } },

  minimums: { minimums: { a: 6 } },

  clashes: { clashes: [['b', 'a']] },

  together: { together: [['2', '1']] },

  demands: { demands: { 1: 3 } },

  weights: { weights: { 2: 3 } },

  owners: { owners: { 1: 'a' } },

  reserves: {
    capacities: { a: 10 },
    reserves: {
      a: [
        { name: 'staff', agents: ['1'], seats: 2 },
        { name: 'low-income', agents: ['3', '2'], percent: 30 },
      ],
    },
  },

  distances: { distances: { 1: { a: 1200, b: 350 } } },
};

/** What an example row needs beside it. */
const CONTEXTS = {
  reserves: 'class staff = 1; class low-income = 2, 3; capacities { a: 10 }',
  distances: 'priorities { rest: rest by distance }',
};

const textMate = readFileSync(new URL('../../../syntaxes/alloc.tmLanguage.json', import.meta.url), 'utf8');
const highlighted = Object.values(JSON.parse(textMate).repository).flatMap(
  ({ begin }) => /^\(([a-z|]+)\)/.exec(begin ?? '')?.[1].split('|') ?? [],
);

async function hashesOf(text) {
  const { problem, diagnostics } = await analyzeText(text);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return { problem, hashes: hashProblem(problem) };
}

test('a problem without the later tables has the parts that every receipt has', async () => {
  expect(Object.keys((await hashesOf(BASE.text)).hashes)).toEqual(FIRST_PARTS);
});

test.each(TABLES.map(({ keyword }) => keyword))('%s are in the grammar and are highlighted', (keyword) => {
  expect([...ROW_RULES.keys()]).toContain(keyword);
  expect(highlighted).toContain(keyword);
});

test.each(TABLES.map(({ keyword }) => keyword))(
  '%s change a receipt, and are the same written, printed and from the library',
  async (keyword) => {
    const { problem, hashes } = await hashesOf(
      `${BASE.text}\n${CONTEXTS[keyword] ?? ''}\n${keyword} { ${TABLE_FORMS[keyword].example} }`,
    );
    expect(hashes).not.toEqual((await hashesOf(BASE.text)).hashes);
    expect((await hashesOf([...problemLines(problem)].join('\n'))).hashes).toEqual(hashes);
    expect(hashProblem(problemFromData({ ...BASE.data, ...EXAMPLES[keyword] }))).toEqual(hashes);
  },
);
