import { expect, test } from 'vitest';
import { analyzeText } from '../analysis/testing/files.js';
import { searchHeadline } from '../reports/findings/findings.js';
import { searchOfCheck } from './from-check.js';
import { search } from './search.js';
import { PLAIN } from './testing/brute-force.js';

const ROOMS = 'preferences { ana, ben, cy, dee, eve: attic > cellar }\n';

const searchOf = async (text, files?) => searchOfCheck(await analyzeText(text, files), 0);

test.each([
  ['', {}],
  ['priorities { attic: ana > rest }', { priorities: 'tied' }],
  ['priorities { rest: ana > ben > cy > dee }', { priorities: 'strict' }],
  ['owners { ana: attic }', { priorities: 'tenants' }],
  ['objects attic, cellar, loft', { shortLists: true }],
  ['capacities { attic: 30 }\ndemands { ana: 2 }', { capacities: 2, demands: 2 }],
  ['capacities { attic: 30 }\nminimums { attic: 6 }', { capacities: 2, minimums: 2 }],
  ['demands { ana: 2 }\nclashes { attic, cellar }', { demands: 2, clashes: 1 }],
  ['fixed { ana: attic }\ntogether { ben, cy }', { fixed: true, together: true, leftOut: [] }],
])('a file with %j is searched as %j', async (more, features) => {
  expect(await searchOf(`${ROOMS}${more}\ncheck sd is efficient`)).toMatchObject({ ...PLAIN, ...features });
});

test('where it finds nothing, it names what the file has and its own problems lack', async () => {
  const file = `${ROOMS}class old = ana\ncapacities { attic: 2 }\nreserves { attic: old = 1 }\ncheck dc is feasible`;
  const request = { ...(await searchOf(file)), agents: 2, objects: 1 };
  expect(searchHeadline(request, search(request))).toMatch(
    /^No counter.* Unlike this file, none had reserves\.$/,
  );
});

test('named allocations are written out, even where one hides a built-in', async () => {
  const request = await searchOf(
    `${ROOMS}allocation ps = rsd\nallocation Both = mix(1/2 ps, 1/2 dc)\ncheck Both = ps`,
  );
  expect(request.claim).toBe('check mix(1/2 rsd, 1/2 dc) = rsd');
  expect(request.names).toBeUndefined();
});

test("a check that names someone is searched with the file's names", async () => {
  const request = await searchOf(`${ROOMS}check ps with { eve: cellar } = ps for eve`);
  expect(request.names).toEqual({
    agents: ['ana', 'ben', 'cy', 'eve'],
    objects: ['attic', 'cellar', 'a', 'b'],
  });
  expect(search(request).counterexample.problem.agents).toContain('eve');
  const ranged = await searchOf('preferences { s1..s6: a }\ncheck sd(order: s5..s6 > rest) is efficient');
  expect(ranged.agents).toBe(6);
});

test.each([
  [`${ROOMS}check dc is fare`, 'This check has an error'],
  ['preferences { 1: a > a }\ncheck dc = ps', 'The problem has an error'],
  [`${ROOMS}class old = ana\ncheck sd(order: old > rest) = sd`, 'uses the class "old"'],
  [`${ROOMS}allocation Past from "past.csv"\ncheck Past = sd`, 'read from a file'],
  [
    `${ROOMS}capacities { attic: 5 }\nallocation All { attic; ana: 1; ben: 1 }\ncheck All is feasible`,
    'written out',
  ],
  [`${ROOMS}allocation Half = mix(1/2 dc, 1/2 { ana: attic })\ncheck dc dominates Half`, 'written out'],
  ['preferences { s1..s60: a }\ncheck sd(order: s5..s60 > rest) = sd', 'at most 8 agents'],
  [
    `${ROOMS}allocation A0 = dc\n${Array.from({ length: 40 }, (_, at) => `allocation A${at + 1} = join(A${at}, A${at})\n`).join('')}check A40 = dc`,
    'too long',
  ],
])('it says why there can be no search: %#', (text, message) =>
  expect(searchOf(text, { 'past.csv': 'agent,object\nana,attic\n' })).rejects.toThrow(message),
);
