import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mangledText } from '../analysis/testing/mangled.js';
import { seeded } from '../testing/seeded.js';
import { parseWhole } from './grammar-parser.js';
import { lexemesOf, significant } from './lexemes.js';
import { Prefix } from './prefix.js';
import { TABLE_WORDS } from './table-forms.js';
import { KEYWORDS, ROW_RULES } from './vocabulary.js';

test('a text is a whole prefix just where Langium parses it', () => {
  fc.assert(
    fc.property(mangledText, (text) => {
      const prefix = [...significant(lexemesOf(text))].reduce(
        (sofar, next) => sofar?.with(next),
        Prefix.of('File'),
      );
      expect(prefix?.isWhole ?? false).toBe(parseWhole(text) !== undefined);
    }),
    seeded(200),
  );
});

test('each keyword of the grammar is one lexeme', () => {
  for (const keyword of KEYWORDS)
    expect([...lexemesOf(keyword)]).toMatchObject([
      { text: keyword, kind: expect.stringMatching(/word|sign/) },
    ]);
});

test('each table of the grammar has a form', () => {
  expect(new Set(TABLE_WORDS)).toEqual(new Set(ROW_RULES.keys()));
});
