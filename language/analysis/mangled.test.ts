import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyzeText, judged } from './testing/files.js';
import { MANGLED_FILES, mangledText } from './testing/mangled.js';
import { seeded } from '../testing/seeded.js';

test('a mangled file gives a problem or an error, and nothing worse', () =>
  fc.assert(
    fc.asyncProperty(mangledText, async (text) => {
      const analysis = await analyzeText(text, MANGLED_FILES);
      const diagnostics = judged(analysis);
      if (!analysis.problem) expect(diagnostics.map(({ severity }) => severity)).toContain('error');
      for (const { message, range } of diagnostics) {
        expect(message).not.toMatch(/undefined|NaN|\[object/);
        expect(range.start.character + range.end.character).toBeGreaterThanOrEqual(0);
      }
    }),
    seeded(1000),
  ));

test('a file too large to keep its rows in memory means the same', () =>
  fc.assert(
    fc.asyncProperty(mangledText, async (text) => {
      const meaning = async (padding) => {
        const analysis = await analyzeText(`/*${padding}*/\n${text}`, MANGLED_FILES);
        return [analysis.problem, judged(analysis)];
      };
      expect(await meaning(' '.repeat(2_000_000))).toEqual(await meaning(''));
    }),
    seeded(20),
  ));
