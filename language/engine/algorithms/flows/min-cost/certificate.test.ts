import { expect, test } from 'vitest';
import { provesLeastCost } from './certificate.js';
import { CostNetworkBuilder } from './network.js';

/** Two units go from node 0 to node 1, by an arc for one at cost 1 or an arc for two at cost 3. */
function network() {
  const builder = new CostNetworkBuilder(2, 2);
  const [from, to] = [builder.node(), builder.node()];
  builder.send(from, to, 2);
  builder.arc(from, to, 1, 1);
  builder.arc(from, to, 2, 3);
  return builder.finish();
}

const proves = (flow, potential) =>
  provesLeastCost(network(), Int32Array.from(flow), Float64Array.from(potential));

test('only the cheapest flow has a certificate', () => {
  expect(proves([1, 1], [3, 0])).toBe(true);
  for (const first of [0, 1, 2, 3, 4]) {
    for (const flow of [
      [0, 2],
      [2, 0],
      [1, 0],
    ])
      expect(proves(flow, [first, 0])).toBe(false);
  }
});

test('potentials that doubles cannot add exactly prove nothing', () => {
  expect(proves([1, 1], [3.5, 0.5])).toBe(false);
  expect(proves([1, 1], [2 ** 52 + 3, 2 ** 52])).toBe(false);
});
