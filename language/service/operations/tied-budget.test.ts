/** The last test vector of docs/reference/tied-dc.md, whose odds are worked out there by hand. */
import { expect, test } from 'vitest';
import { inFull } from '../../testing/seeded.js';
import { answer } from '../panel/queries.js';
import { opened } from '../testing/revisions.js';
import { drawn } from '../testing/season.js';

const numbered = (letter) => Array.from({ length: 600 }, (_, at) => `${letter}${at + 1}`);
const textOf = (agents, queue) => `
  agents ${agents}
  preferences { x1..x600: a ~ b; z1..z600: b > a; y: a }
  capacities { a, b: 600 }
  priorities { a: rest > y; b: ${queue.join(' > ')} > rest }`;

test('when the budget runs out, the draw is the pinned one, says so, and names its rule', async () => {
  const result = await drawn(textOf('x1..x600, z1..z600, y', numbered('x')));
  const atA = (agents) => agents.filter((agent) => result.places[agent][0] === 'a');
  expect(atA(numbered('x'))).toEqual(numbered('x').slice(0, 504));
  expect(atA(numbered('z').slice(0, 60))).toEqual(['z2', 'z6', 'z41', 'z45', 'z54', 'z60']);
  expect(await result.file('text')).toContain('not proved best');
  expect(JSON.parse(await result.receipt()).versions).toEqual(['tied-dc 1']);
});

test.runIf(inFull)(
  'it runs out at the same odds in another order of rows, with the names reversed',
  async () => {
    const queue = numbered('x').reverse();
    const { revision } = await opened(textOf('y, z1..z600, x1..x600', queue));
    const { contents } = await answer(revision, 'report', {
      subjects: [{ of: { expression: 'dc' } }],
      format: 'json',
    });
    const [{ shares }] = JSON.parse(contents).results;
    expect(queue.filter((agent) => shares[agent].a)).toEqual(queue.slice(0, 504));
    expect(shares.z1).toEqual({ a: '4/25', b: '21/25' });
  },
);
