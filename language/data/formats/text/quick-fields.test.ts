import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAll } from '../../../testing/seeded.js';
import { parseCsv } from './csv.js';
import { rowTexts } from '../table.js';

/** Few letters, so that cells repeat or nearly do, on both sides of the 8 and 32 bytes at which the reader changes its way. */
const cell = fc
  .tuple(
    fc.constantFrom('', 'abcdef', 'a'.repeat(30)),
    fc.string({ unit: fc.constantFrom('a', 'b', '!', 'é'), minLength: 1, maxLength: 4 }),
  )
  .map((parts) => parts.join(''));
const grids = fc.array(fc.array(cell, { minLength: 1, maxLength: 6 }), {
  minLength: 1,
  maxLength: 400,
  size: 'max',
});

test('plain fields are read as padded and quoted ones are, and cells share a code just when they are alike', () => {
  forAll(grids, 50, (rows) => {
    for (const [before, after, lineEnd] of [
      ['', '', '\n'],
      [' "', '" ', '\r\n'],
    ]) {
      const text = rows.map((row) => row.map((each) => before + each + after).join(',')).join(lineEnd);
      const table = parseCsv(new TextEncoder().encode(text), { separator: 44, skipped: 0 });
      expect(rows.map((_, row) => rowTexts(table, row))).toEqual(rows);
      expect([...table.lines]).toEqual(rows.map((_, row) => row + 1));
      expect(table.texts.length).toBe(new Set(rows.flat()).size + 1);
    }
  });
});
