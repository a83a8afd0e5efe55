import { expect, test } from 'vitest';
import { alternativesTo } from './alternatives.js';
import { opened } from './testing/revisions.js';

const TIED = 'preferences { ana: a ~ b; ben: a > b }\npriorities { a: ben > ana }\n';
const STRICT = 'preferences { ana, ben: a > b }\n';
const BREAK = ['Break ties at random', 'Break ties as listed'];

test.each([
  ['ps', TIED, [...BREAK, 'Run eps']],
  ['ttc', TIED, [...BREAK, 'Run dc']],
  ['ttc', `${TIED}weights { ana: 2 }`, [...BREAK, 'Run dc']],
  ['ttc', `${STRICT}weights { ana: 2 }`, ['Run random(ttc)', 'Run dc']],
  ['dc', `${STRICT}demands { ana: 2 }\nallocation "The odds" = ps-kojima`, ['Run The odds', 'Run ps-heo']],
  ['dc', `${STRICT}quotas { a, b: 1 }\npriorities { a: ana; b: ben }\nallocation Odds = ps`, ['Run Odds']],
])('where %s refuses, each way on that is offered runs (%#)', async (builtIn, text, titles) => {
  const { revision, ask } = await opened(text);
  await expect(ask('digest', { subject: { of: { builtIn } } })).rejects.toThrow();
  const offered = alternativesTo({ builtIn }, revision.analysis);
  expect(offered.map(({ title }) => title)).toEqual(titles);
  for (const { expression } of offered) await ask('digest', { subject: { of: { expression } } });
});

test('the usual comparison and its steps fit ties, quotas and weights', async () => {
  const { ask } = await opened(`${STRICT}quotas { a, b: 1 }\nweights { ana: 2 }`);
  const { usual, stepwise } = await ask('overview');
  expect(usual).toEqual(['dc', 'ps', 'da-stb', 'rsd'].map((builtIn) => ({ builtIn })));
  expect(stepwise).toEqual([{ builtIn: 'ps' }]);
  const step = (builtIn) =>
    ask('step', { subject: { of: { builtIn } }, index: 0, limit: 5, first: 0, count: 10 });
  await expect(step('dc')).rejects.toThrow(/no quotas or weights.*no steps to show\.$/);
  expect((await step('ps')).steps).toBe(1);
});
