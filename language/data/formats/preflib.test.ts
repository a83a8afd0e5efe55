import { describe, expect, it } from 'vitest';
import { readAgents, readCapacities, readObjects } from '../index.js';
import { preferences, priorities, read } from '../testing/reading.js';

const HEADER =
  '# NUMBER ALTERNATIVES: 4\n' +
  ['a', 'b: c', 'd', 'unwanted'].map((name, at) => `# ALTERNATIVE NAME ${at + 1}: ${name}\n`).join('');

describe('a PrefLib file', () => {
  it('expands counts into agents, and has every alternative', () => {
    const { rows, objects, result } = preferences(`${HEADER}2: 3,{1, 2}\r\n\r\n1: 2\n`);
    expect(rows).toEqual(['1: d > a ~ b: c', '2: d > a ~ b: c', '3: b: c']);
    expect(objects).toEqual(['a', 'b: c', 'd', 'unwanted']);
    expect([...result.rows]).toEqual([6, 6, 8]);
  });

  it('leaves out the category No, and closes up empty ones', () => {
    const categories = '# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: Maybe\n# CATEGORY NAME 3: No\n';
    expect(preferences(`${categories}${HEADER}1: {},{1,3},{2,4}\n1: 3,1,{}\n1: {},{},1`).rows).toEqual([
      '1: a ~ d',
      '2: d > a',
      '3:',
    ]);
  });

  it('gives rosters and priorities too', () => {
    const text = `${HEADER}2: 3,1`;
    expect(read(readAgents, text).result.names).toEqual(['1', '2']);
    expect(read(readObjects, text).result.names).toEqual(['a', 'b: c', 'd', 'unwanted']);
    expect(priorities(text).objects).toEqual(['1', '2']);
    expect(read(readCapacities, text).codes).toEqual(['error wrong-file']);
  });

  it.each([
    ['1: 1,5', 'error bad-preflib 6:1'],
    ['1: 1,{2,3', 'error bad-preflib 6:1'],
    ['1,2,3', 'error bad-preflib 6:1'],
    ['1: 1,2,1', 'warning repeated-choice 6:1'],
    ['# NUMBER VOTERS: 2\n1: 1', 'warning voter-count 6:1'],
    ['# ALTERNATIVE NAME 5: a\n1: 1', 'error duplicate-name 6:1'],
    ['99999999999999999999: 1', 'error limit 6:1'],
    ['# NUMBER ALTERNATIVES: 100001\n1: 1', 'error limit 6:1'],
    [
      `# NUMBER ALTERNATIVES: 60\n1000000: ${Array.from({ length: 60 }, (_, at) => at + 1)}`,
      'error limit 7:1',
    ],
  ])('reports %j', (lines, code) => {
    expect(preferences(HEADER + lines).codes).toEqual([code]);
  });
});
