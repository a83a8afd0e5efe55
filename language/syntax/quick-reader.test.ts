import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mangledText } from '../analysis/testing/mangled.js';
import { parseAs, parseWhole } from './grammar-parser.js';
import { parseFile, parsePieces } from './parse.js';
import { QuickReader } from './quick-reader.js';
import { isParseError } from './parse-error.js';
import { ROW_RULES } from './vocabulary.js';
import { seeded, uncut } from '../testing/seeded.js';

const RULES = [...new Set(ROW_RULES.values()), 'ShareRow'];
const part = fc.constantFrom(
  ...'a|1|"x y"|by|descending|from|, a|, 2|> b|~ c|& d|= 1|{a, b}|{|}|..|..a9|/2|%|-|.5|:|,|\n|by c|>=|@'.split(
    '|',
  ),
);
const parts = (maxLength) => fc.array(part, { maxLength }).map((all) => all.join(' '));

function byGrammar(rule, text) {
  const node = parseAs({ rule, text, topic: 'preferences', file: text, offset: 0 });
  return isParseError(node) ? undefined : node;
}

const reader = (text) => new QuickReader(text, { start: 0, end: text.length });

test('the quick reader makes of a row just what the grammar does', () => {
  const accepted = new Set();
  const row = fc.tuple(parts(1), fc.constantFrom(': a', ': 1', ': a = 1', ':', ''), parts(4));
  fc.assert(
    fc.property(row, fc.constantFrom(...RULES), (pieces, rule) => {
      const text = `k ${pieces.join(' ')}`;
      const node = byGrammar(rule, text);
      if (node) accepted.add(rule);
      expect(reader(text).row(rule)).toEqual(node);
    }),
    seeded(Math.max(3000, uncut(600))),
  );
  expect(accepted.size).toBe(RULES.length);
});

test('piece by piece, a file has the tree that the grammar gives it whole, and the same errors at any size', () => {
  fc.assert(
    fc.property(mangledText, (text) => {
      const small = parsePieces(text, false);
      expect(parsePieces(text, true)).toEqual(small);
      expect(parseFile(text)).toEqual(small);
      if (small.errors.length === 0) expect(small.statements).toEqual(parseWhole(text).statements);
    }),
    seeded(300),
  );
});
