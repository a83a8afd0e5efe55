import { expect, test } from 'vitest';
import { inFull } from '../testing/seeded.js';
import { Census } from './census.js';
import { Conjecture } from './conjecture.js';
import { rolesOf } from './roles.js';
import { plainNames } from './sketch.js';
import { PLAIN, canonicalForm, everyProblem } from './testing/brute-force.js';

/** A letter for each agent and object: those with the same letter may swap names. */
test.each([
  ['xxx', 'xxx', {}],
  ['xxxx', 'xxx', {}],
  ['xxx', 'xx', { priorities: 'tied' }],
  ['xx', 'xxx', { priorities: 'tied' }],
  ['xxx', 'xx', { priorities: 'strict', shortLists: true }],
  ['xxx', 'xx', { priorities: 'tenants', shortLists: true, capacities: 2 }],
  ['xx', 'xxx', { priorities: 'tenants' }],
  ['xx', 'xxx', { tiedPreferences: true, shortLists: true }],
  ['xx', 'xx', { priorities: 'tied', tiedPreferences: true, capacities: 2, demands: 2 }],
  ['xx', 'xx', { priorities: 'tied', weights: 2, quotas: 2 }],
  ['xx', 'xx', { capacities: 3, minimums: 2, clashes: 1 }],
  ['xx', 'xx', { priorities: 'tenants', fixed: true, together: true }],
  ['xyx', 'xx', { priorities: 'tied' }],
  ['xyz', 'xyx', { priorities: 'none' }],
])(
  'the census of agents %s and objects %s in %j has each problem once, up to renaming',
  (agents, objects, features) => {
    const domain = { ...PLAIN, ...features };
    const roles = { agents: [...agents], objects: [...objects] };
    const formOf = canonicalForm(roles);
    const expected = new Map();
    for (const form of everyProblem(domain, agents.length, objects.length).map(formOf))
      expected.set(form, (expected.get(form) ?? 0) + 1);
    const census = [...new Census(domain, roles)];
    expect(census.map(({ sketch, problems }) => `${formOf(sketch)} × ${problems}`).sort()).toEqual(
      Array.from(expected, ([form, problems]) => `${form} × ${problems}`).sort(),
    );
  },
);

test.runIf(inFull).each([
  ['dc is sd-efficient', 3, 2, { priorities: 'tied' }],
  ['da-stb is ordinally-fair', 3, 2, { priorities: 'tied' }],
  ['da = ttc', 3, 2, { priorities: 'strict' }],
  ['da = da(optimal: objects)', 3, 2, { priorities: 'tied' }],
  ['sd is stable', 3, 2, { priorities: 'strict' }],
  ['divide(da, 2) = dc', 3, 2, { priorities: 'tied' }],
  ['pst = stable-ps', 3, 2, { priorities: 'tenants' }],
  ['dc = ps for 2', 3, 2, { priorities: 'tied' }],
  ['random(sd(order: 2 > rest)) is ex-ante-stable', 3, 2, { priorities: 'tied' }],
  ['ps with { 1: b > a } = ps', 3, 3, {}],
  ['{ 2: b } is individually-rational', 2, 3, { shortLists: true }],
  ['draw(ps, seed: 1) = sd', 3, 2, {}],
  ['eps = rsd', 2, 3, { tiedPreferences: true }],
  ['ps(indifferences: listed) is sd-efficient', 2, 3, { tiedPreferences: true }],
  ['ps(indifferences: random, seed: 1) is sd-efficient', 2, 3, { tiedPreferences: true }],
  ['rsd = ps', 3, 2, { weights: 2 }],
  ['ps is quota-fair', 2, 2, { priorities: 'tied', quotas: 1 }],
  ['ps-heo = ps-kojima', 2, 3, { demands: 2 }],
  ['ps = rsd', 3, 2, { capacities: 2, minimums: 2, shortLists: true }],
  ['ps-heo = rsd', 2, 3, { demands: 2, clashes: 1 }],
  ['ps = rsd', 3, 2, { fixed: true, together: true }],
])('no renaming that is skipped changes the verdict on "%s"', (claim, agents, objects, features) => {
  const [domain, size] = [
    { ...PLAIN, ...features },
    { agents, objects },
  ];
  const conjecture = new Conjecture(claim, plainNames(size));
  const formOf = canonicalForm(rolesOf(conjecture.claimsAt(size), domain, size));
  const verdicts = new Map();
  for (const sketch of everyProblem(domain, agents, objects)) {
    const [form, { result }] = [formOf(sketch), conjecture.tryOn(sketch)];
    expect(verdicts.get(form) ?? result, form).toBe(result);
    verdicts.set(form, result);
  }
  expect(new Set(verdicts.values())).toEqual(new Set(['held', 'failed']));
});
