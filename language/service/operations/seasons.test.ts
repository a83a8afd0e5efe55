// Random seasons: a draw and two later rounds, with declines, late applicants, new seats, new priorities and appeals.
import { expect, test } from 'vitest';
import { orderOfNames } from '../../engine/rounds/record.js';
import { seededUniform } from '../../engine/seeded-uniform.js';
import { runs } from '../../testing/seeded.js';
import { drawn } from '../testing/season.js';
import { slowRound } from '../testing/slow-round.js';

const OBJECTS = ['a', 'b', 'c', 'd'];
const AGENTS = ['p', 'q', 'r', 's', 't', 'u', 'v', 'w', 'x', 'y'];
const table = (names, value) => Object.fromEntries(names.map((name) => [name, value(name)]));

/** `below(n)` is a random whole number. A quota's objects share a ranking. */
function randomMarket(kind, below) {
  const some = (names, outOf) => names.filter(() => below(outOf) === 0);
  const list = () => {
    const wanted = OBJECTS.map((object) => [below(99), object])
      .sort()
      .slice(below(3));
    return wanted.reduce(
      (ties, [, object]) => (
        kind.ties && ties.length && below(2) ? ties.at(-1).push(object) : ties.push([object]),
        ties
      ),
      [],
    );
  };
  const shared = table(AGENTS, () => below(3));
  const quota = { objects: kind.quota ? ['a', 'c', 'd'] : [], seats: 2 + below(3) };
  const grades = kind.pools ? ['K', 'L'] : ['K'];
  return {
    objects: OBJECTS,
    agents: AGENTS.slice(0, 8),
    lists: table(AGENTS, list),
    classAt: table(OBJECTS, (object) =>
      quota.objects.includes(object) ? shared : table(AGENTS, () => (below(9) ? below(3) : undefined)),
    ),
    seats: table(OBJECTS, () => 1 + below(2) + Number(Boolean(kind.minimums))),
    demand: kind.demands ? 2 : 1,
    quota,
    minimum: table(OBJECTS, () => (kind.minimums ? below(3) : 0)),
    clash: kind.clashes ? ['a', 'b', 'd'] : [],
    fixed: {},
    grades,
    gradeOf: table(AGENTS, (agent) => grades[AGENTS.indexOf(agent) % grades.length]),
    members: ['p', ...some(AGENTS.slice(1), 2)],
    reserved: table(OBJECTS, () => (kind.pools ? below(2) : 0)),
  };
}

function filesOf(market, lines = '') {
  const {
    agents,
    objects,
    lists,
    classAt,
    seats,
    demand,
    quota,
    minimum,
    clash,
    fixed,
    grades,
    members,
    reserved,
  } = market;
  const rows = (keyword, names, row) =>
    names.length > 0 ? `${keyword} { ${names.map((name) => `${name}: ${row(name)}`).join('; ')} }\n` : '';
  const ranking = (ties) =>
    ties
      .filter((tie) => tie.length > 0)
      .map((tie) => tie.join(' ~ '))
      .join(' > ');
  const classes = (object) =>
    [0, 1, 2].map((level) => agents.filter((agent) => classAt[object][agent] === level));
  const text =
    `agents from "agents.csv"\nobjects ${objects.join(', ')}\n` +
    rows('preferences', agents, (agent) => ranking(lists[agent])) +
    rows('priorities', objects, (object) => ranking([...classes(object), ['none']])) +
    (grades.length > 1
      ? `class low = ${members.filter((agent) => agents.includes(agent)).join(' ~ ')}\n` +
        rows('capacities per "Grade"', objects, (object) =>
          grades.map((grade) => `${grade} = ${seats[object]}`).join(', '),
        )
      : rows('capacities', objects, (object) => seats[object])) +
    rows(
      'reserves',
      objects.filter((object) => reserved[object]),
      () => 'low = 1',
    ) +
    rows(
      'minimums',
      objects.filter((object) => minimum[object]),
      (object) => minimum[object],
    ) +
    rows('fixed', Object.keys(fixed), (agent) => fixed[agent]) +
    `demands { rest: ${demand} }\n` +
    (quota.objects.length > 0 ? `quotas { ${quota.objects.join(', ')}: ${quota.seats} }\n` : '') +
    (clash.length > 0 ? `clashes { ${clash.join(', ')} }\n` : '');
  const roster = `Student,Grade\n${agents.map((agent) => `${agent},${market.gradeOf[agent]}\n`).join('')}`;
  return [text + lines, { 'agents.csv': roster }];
}

const placesIn = ({ places, record }) =>
  Object.entries(places).flatMap(([agent, objects]) =>
    objects.map((object) => ({ agent, object, reserve: record.reserves?.[agent] })),
  );
const keyed = (places) => places.map(({ agent, object, reserve }) => `${agent} ${object} ${reserve}`).sort();

/** What the contract promises, whatever the order of the offers. Skipping somebody needs a quota, a minimum or a clash. */
function expectPromises(market, before, after, gone, mayBeSkipped) {
  const ranks = (agent, { places }) =>
    (places[agent] ?? [])
      .map((object) => market.lists[agent].findIndex((tie) => tie.includes(object)))
      .sort();
  for (const agent of market.agents.filter((each) => !market.fixed[each])) {
    if (gone.includes(agent)) expect(after.places[agent]).toEqual([]);
    else if (!ranks(agent, before).includes(-1))
      ranks(agent, before).forEach((rank, at) => expect(ranks(agent, after)[at]).toBeLessThanOrEqual(rank));
  }
  if (mayBeSkipped) return;
  for (const { agent, to } of after.moves.filter(
    ({ agent, to }) => to && !market.fixed[agent] && !after.record.reserves?.[agent],
  )) {
    const standing = (each) =>
      (after.record.byPriority ? market.classAt[to][each] * 100 : 0) + after.record.order.indexOf(each);
    const rivals = after.waitingLists[to].filter((each) => market.gradeOf[each] === market.gradeOf[agent]);
    expect(rivals.filter((each) => standing(each) < standing(agent))).toEqual([]);
  }
}

test.each([
  ['dc', {}],
  ['rsd', {}],
  ['dc', { ties: true }],
  ['da-stb', { quota: true }],
  ['dc', { quota: true, ties: true }],
  ['da-stb', { pools: true }],
  ['dc', { pools: true }],
  ['da-stb', { minimums: true }],
  ['rsd', { demands: true, quota: true }],
  ['random(round-robin)', { demands: true, clashes: true, minimums: true }],
])('after %s with %j, nobody loses a place or is passed over', async (expression, kind) => {
  let moved = 0;
  for (let run = 0; run < runs(25); run++) {
    const uniform = seededUniform(`${run}`);
    const below = (bound) => Math.floor(uniform() * bound);
    const market = randomMarket(kind, below);
    const draw = ([text, files], seed, earlier?) =>
      drawn(text, { files: { ...files, earlier: earlier?.json }, expression, seed });
    let before = await draw(filesOf(market), `${run}`);
    const unchanged = await draw(filesOf(market, 'after "earlier"'), 'again', before);
    if (unchanged.moves.length === 0) expect(unchanged.waitingLists).toEqual(before.waitingLists);
    else expect(kind.quota || kind.minimums, `run ${run}`).toBe(true);

    const gone = [];
    for (const late of AGENTS.slice(8)) {
      const pick = (names) => names[below(names.length)];
      const present = () => market.agents.filter((agent) => !gone.includes(agent) && !market.fixed[agent]);
      const declined = [pick(present()), pick(present())];
      gone.push(...declined);
      market.agents = [...market.agents, late];
      market.seats[pick(OBJECTS)] += below(2);
      market.classAt[pick(OBJECTS)][pick(AGENTS)] = 0;
      if (below(3) === 0) market.fixed[pick(present())] = pick(OBJECTS);
      const after = await draw(
        filesOf(market, `after "earlier"\ndeclined ${[...new Set(declined)].join(', ')}`),
        late,
        before,
      );

      const order = [...new Set([...before.record.order, ...orderOfNames(market.agents, late)])];
      const lists = { ...market.lists, ...table(gone, () => []) };
      const slow = slowRound({ ...market, lists }, placesIn(before), order, before.record.byPriority);
      expect([keyed(placesIn(after)), after.waitingLists], `run ${run}`).toEqual([
        keyed(slow.places),
        slow.waitingLists,
      ]);
      expectPromises(market, before, after, gone, kind.quota || kind.minimums);
      moved += after.moves.length;
      before = after;
    }
  }
  expect(moved).toBeGreaterThan(runs(25));
});
