import { inFull } from '../testing/seeded.js';
import { describe, expect, test } from 'vitest';
import { seededUniform } from '../engine/seeded-uniform.js';
import { analyzeText, errorsIn } from '../analysis/testing/files.js';
import { searchText } from '../reports/findings/findings.js';
import { randomSketch } from './random-sketch.js';
import { DEFAULT_SEARCH, search, totalOf } from './search.js';
import { shrink } from './shrink.js';
import { PLAIN, everyProblem, isInDomain } from './testing/brute-force.js';

const requestOf = (claim, options = {}) => ({ ...DEFAULT_SEARCH, claim, ...options });
const textOf = (request) => searchText(request, search(request));

/** The printed file passes its own check, and fails the claim with the witness of its comment. */
async function refuted(claim, options?) {
  const file = textOf(requestOf(claim, options));
  expect(errorsIn(await analyzeText(file))).toEqual([]);
  const analysis = await analyzeText(`${file}check ${claim}\n`);
  const [failure] = errorsIn(analysis);
  expect(failure.code).toBe('check-failed');
  expect(file.replaceAll('\n// ', ' ')).toContain(`Witness: ${failure.message.split(' is false: ')[1]}.`);
  return { file, problem: analysis.problem };
}

test.each([
  'dc is sd-efficient',
  'da-stb is ordinally-fair',
  ...(inFull ? ['dc is strategy-proof', 'da-stb is ex-ante-stable', 'rsd is sd-efficient'] : []),
])('by default it finds a counterexample to "%s" with at most 4 agents', async (claim) => {
  expect((await refuted(claim)).problem.agents.length).toBeLessThanOrEqual(4);
});

test.runIf(inFull)('dc is ex-ante fair on every 3 × 3 problem', () => {
  const findings = search(requestOf('dc is ex-ante-fair', { agents: 3, objects: 3 }));
  expect(findings).toMatchObject({ counterexample: undefined, sampled: { sizes: 0 } });
  expect(totalOf(findings)).toMatchObject({ undecided: 0, refused: 0 });
  // Each agent has one of 3! lists, and each object one of the 13 weak orders of three agents.
  expect(findings.covered.at(-1)).toMatchObject({ agents: 3, objects: 3, problems: 6 ** 3 * 13 ** 3 });
});

test.each([
  ['dc = ps', { priorities: 'strict' }, { priorities: 'none' }],
  ['dc = da', { priorities: 'tied' }, { priorities: 'strict' }],
  ['ps is individually-rational', { priorities: 'tenants' }, {}],
  ['ps(indifferences: listed) is sd-efficient', { tiedPreferences: true }, {}],
  ['not sd = { 1: none }', { shortLists: true }, {}],
  ['not ps = { 1: a; 2: a }', { capacities: 2 }, {}],
  ['ps-heo = ps-kojima', { demands: 2 }, {}],
  ['sd is strategy-proof', { capacities: 2, minimums: 2 }, { capacities: 2 }],
  ['sd is strategy-proof', { objects: 3, demands: 2, clashes: 2 }, { agents: 1, demands: 2, clashes: 1 }],
  ['not sd = { 1: none } for 1', { fixed: true }, {}],
  ['rsd = ps', { together: true }, {}],
])('"%s" fails with %j, and holds with %j', async (claim, failing, holding) => {
  const small = { ...PLAIN, agents: 3, objects: 2 };
  await refuted(claim, { ...small, ...failing });
  expect(textOf(requestOf(claim, { ...small, ...holding }))).toMatch(/^No counterexample/);
});

test.each([
  'dc is feasible, not deterministic',
  'dc is ex-ante-fair, sd-efficient',
  'dc dominates ps',
  'dc ~ dc with { 3: b > a } for 3',
  'dc /* why not? */ = {\n a b\n 1: 1 0\n 2: 0 1\n}',
])('the file for %j runs', (claim) => refuted(claim));

describe('where it finds nothing', () => {
  test('it counts the problems outside a domain', () => {
    const request = requestOf('ps is sd-efficient', {
      ...PLAIN,
      agents: 2,
      objects: 2,
      tiedPreferences: true,
    });
    // Up to renaming, two strict lists are alike or opposed, and a tie is in one list or in both.
    expect(search(request).covered.at(-1)).toMatchObject({ problems: 9, tally: { held: 2, refused: 2 } });
    expect(textOf(request)).toMatch(
      /could not be\sdecided on 3 others[^]*outside a domain: ps does not handle tied/,
    );
  });

  test('it counts the undecided problems, and says when that is all of them', () => {
    const options = { agents: 20, objects: 9, priorities: 'none', tries: 1 };
    const big = requestOf('da-mtb(draws: 5) with { 20: i } is ordinally-fair', options);
    expect(totalOf(search(big))).toEqual({ held: 0, undecided: 1, refused: 0 });
    expect(textOf(big)).toMatch(
      /^The search says nothing[^]*at least 20 agents and 9 objects[^]*first that was undecided/,
    );
  });

  test('it tells the sizes that were covered from those that were sampled or left out', () => {
    const options = { agents: 3, objects: 2, exhaustive: 50 };
    const sampled = textOf(requestOf('dc is feasible', { ...options, tries: 7 }));
    expect(sampled).toMatch(/^2 × 2 +all 36 +11 +11 +0 +0\n1 other size +random +7 +7 +0 +0$/m);
    expect(sampled).toMatch(/may\shold\sa\scounterexample/);
    expect(textOf(requestOf('dc is feasible', { ...options, tries: 0 }))).toMatch(/not\stried\sat\sall/);
  });
});

describe('above the small sizes', () => {
  const DOMAINS = [
    { ...PLAIN, priorities: 'tied', shortLists: true },
    { ...PLAIN, priorities: 'strict', tiedPreferences: true },
    { ...PLAIN, priorities: 'tenants', capacities: 2, shortLists: true },
    { ...PLAIN, demands: 2, tiedPreferences: true },
    { ...PLAIN, capacities: 2, minimums: 2, clashes: 1 },
    { ...PLAIN, priorities: 'tenants', fixed: true, together: true },
  ];
  const KEYS = [
    'agents',
    'objects',
    'levels',
    'demand',
    'home',
    'capacity',
    'fixed',
    'grouped',
    'minimum',
    'clashes',
  ];
  const uniform = seededUniform('tests');
  const below = (bound) => Math.floor(uniform() * bound);

  test.runIf(inFull).each(DOMAINS)(
    'the random problems of %j are all of that domain, and no others',
    (domain) => {
      const met = Array.from({ length: 60_000 }, () =>
        JSON.stringify(randomSketch(domain, { agents: 2, objects: 2 }, below), KEYS),
      );
      expect(new Set(met)).toEqual(
        new Set(everyProblem(domain, 2, 2).map((sketch) => JSON.stringify(sketch, KEYS))),
      );
    },
  );

  test.each(DOMAINS)('shrinking stays in %j, and keeps only what the failure needs', (domain) => {
    const hasRivals = (sketch) => {
      expect(isInDomain(sketch, domain)).toBe(true);
      return sketch.objects.some(
        (_, object) => sketch.agents.filter(({ levels }) => levels[object] === 0).length > 1,
      );
    };
    for (let round = 0; round < 20; round++) {
      const start = randomSketch(domain, { agents: 9, objects: 3 }, below);
      if (!hasRivals(start)) continue;
      const agent = { levels: [0], demand: 1, home: -1, fixed: -1, grouped: false };
      expect(shrink(start, domain, hasRivals)).toMatchObject({
        agents: [agent, agent],
        objects: [{ capacity: 1, minimum: 0, clashes: 0 }],
      });
    }
  });

  test('a random counterexample is shrunk, and its seed repeats it', async () => {
    const options = { agents: 8, objects: 8, exhaustive: 0, seed: 'x' };
    const { file, problem } = await refuted('dc is sd-efficient', options);
    expect(problem.agents.length).toBeLessThanOrEqual(4);
    expect(textOf(requestOf('dc is sd-efficient', options))).toBe(file);
    expect(textOf(requestOf('dc is sd-efficient', { ...options, seed: 'y' })).split('\nagents')[1]).not.toBe(
      file.split('\nagents')[1],
    );
  });
});
