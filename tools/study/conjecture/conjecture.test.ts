import { expect, test } from 'vitest';
import { shareOf } from '../../../language/engine/model/allocation.js';
import { compute } from '../../../language/engine/compute.js';
import { fractionText } from '../../../language/engine/ratio.js';
import { seededUniform } from '../../../language/engine/seeded-uniform.js';
import { builtIn } from '../../../language/analysis/expressions/standalone.js';
import { compare, gapOf } from './gap.js';
import { loadProblem } from '../load.js';
import { changesOf, claimsOf } from './people.js';
import { replicaGap, replicate } from './replicas.js';

const example = await loadProblem('examples/example-1.alloc');
const lasting = await loadProblem('examples/counterexamples/lasting-gap.alloc');

const near = (values) => values.map((value) => expect.closeTo(value, 6));
const choose = (n, k) => (k === 0n ? 1n : (choose(n - 1n, k - 1n) * n) / k);

/** The chance that an outsider loses c, as docs/internals/conjecture.md derives it. */
function overflow(copies) {
  const k = BigInt(copies);
  return { n: choose(4n * k, 2n * k) - choose(2n * k, k) ** 2n, d: 2n * choose(4n * k, 2n * k) };
}

test("in the paper's Example 1, DC moves 1/12 of a from agent 3 to agent 2, who had a claim to it", () => {
  const comparison = compare(example, 100, '');
  const [usual] = comparison.usual;
  expect(gapOf(example, comparison)).toEqual({ distance: expect.closeTo(1 / 18, 9), noise: 0, exact: true });
  expect(claimsOf(example, usual)).toEqual(near([0, 1 / 12, 0]));
  expect(claimsOf(example, comparison.fair)).toEqual(near([0, 0, 0]));
  expect(changesOf(example, usual, comparison.fair, 0.01)).toEqual(['neither', 'gains', 'loses']);
});

test('a claim takes all that those of lower priority have, up to what she lacks', async () => {
  const problem = await loadProblem('a.alloc', 'preferences { 1, 2, 3: a }\npriorities { a: 1 > 2 > 3 }');
  expect(claimsOf(problem, Float64Array.of(0.2, 0.3, 0.4))).toEqual(near([0.7, 0.4, 0]));
});

test.each([1, 2, 3])('with %i copies, the lasting gap is exactly that of the formula', (copies) => {
  const replica = replicate(lasting, copies);
  const [fair, usual] = ['dc', 'da-stb'].map((name) => compute(replica, builtIn(name)));
  expect(fractionText(shareOf(fair, 4, 2))).toBe('1');
  expect(usual.sample).toBeUndefined();
  expect(fractionText(shareOf(usual, 4, 1))).toBe(fractionText(overflow(copies)));
});

test('where there is no real gap, the distance of a sample is about its noise', async () => {
  // A lottery among equals gives each 1/40 of each object.
  const equals = await loadProblem('a.alloc', 'preferences { 1..40: a > b > c }');
  const uniform = seededUniform('noise');
  const batches = Array.from({ length: 20 }, () => {
    const odds = new Float64Array(120);
    for (let draw = 0; draw < 100; draw++) {
      const left = [...equals.agents.keys()];
      for (const choice of [0, 1, 2])
        odds[3 * left.splice(uniform() * left.length, 1)[0] + choice] += 1 / 100;
    }
    return odds;
  });
  const { distance, noise, exact } = gapOf(equals, {
    fair: new Float64Array(120).fill(1 / 40),
    usual: batches,
  });
  expect(exact).toBe(false);
  expect(distance / noise).toBeCloseTo(1, 0.5);
});

test('pooling the copies finds the lasting gap where it must be sampled', () => {
  // Each outsider moves by the chance of an overflow, and each of twice as many movers by at least half of it.
  const { n, d } = overflow(100);
  const { distance, noise } = replicaGap(lasting, replicate(lasting, 100), 2000, '');
  expect(noise).toBeLessThan(0.01);
  expect(distance).toBeGreaterThan((0.4 * Number(n)) / Number(d) - 4 * noise);
  expect(distance).toBeLessThan(0.2 + 4 * noise);
});
