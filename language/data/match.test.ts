import { describe, expect, it } from 'vitest';
import { NameIndex, cleanName } from './match.js';

function indexOf(...names) {
  const index = new NameIndex();
  names.forEach((name) => index.add(name));
  return index;
}

describe('names from files', () => {
  it.each([
    [' Zoe\u0308\u00a0', 'Zoë'],
    ['1.0', '1'],
    ['12,00', '12'],
    ['1.200e+01', '12'],
    ['1.10', '1.10'],
    ['2.000', '2.000'],
    ['1E5', '1E5'],
    ['1.2E+11', '1.2E+11'],
    ['007', '007'],
    ["'=1+1", '=1+1'],
    ["'t Hooft", "'t Hooft"],
  ])('clean %j into %j', (cell, name) => {
    expect(cleanName(cell)).toBe(name);
  });

  it('match their exact spelling first, then in any letter case', () => {
    const index = indexOf('Ana', 'ana', 'Straße 1', '1', '1.0', '007');
    expect(['ana', 'ANA', 'STRASSE  1', '1.0', '1.00', '7'].map((cell) => index.match(cell))).toEqual([
      [1],
      [0, 1],
      [2],
      [4],
      [3],
      [],
    ]);
  });

  it('lose one apostrophe that guards a formula', () => {
    const index = indexOf('=a', "'=a");
    expect([index.match("'=a"), index.match("''=a")]).toEqual([[0], [1]]);
  });

  it('get a suggestion only if one is near', () => {
    const index = indexOf('west', 'attic', 'Robots, advanced', '007');
    const suggestions = ['wets', 'atic', 'robots', '7', 'cellar'].map((text) => index.suggest(text));
    expect(suggestions).toEqual(['west', 'attic', 'Robots, advanced', '007', undefined]);
  });
});
