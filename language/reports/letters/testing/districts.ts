/** Small problems with every kind of table, as plain data and as the files that state them. */
import fc from 'fast-check';
import { exactly } from '../../../engine/testing/markets.js';

const SCHOOLS = ['Oak', 'Elm', 'Ash'];
const school = fc.nat(SCHOOLS.length - 1);
const sometimes = (arbitrary, weight = 3) =>
  fc.oneof({ weight, arbitrary: fc.constant(undefined) }, arbitrary);

/** For each row of priorities, a pupil's group at a school and what she is sorted by. With no key she is ineligible. */
const POLICIES = {
  rest: () => ({ key: [0] }),
  'sibling > low-income > rest': (pupil, at) => byClass(pupil, at),
  'sibling > low-income > none': (pupil, at) => (byClass(pupil, at).key[0] < 2 ? byClass(pupil, at) : {}),
  'sibling > low-income by distance > rest by distance'(pupil, at) {
    const { key, group } = byClass(pupil, at);
    const distance = key[0] > 0 ? pupil.distances[at] : undefined;
    return { key: [key[0], distance ?? 0], group, distance };
  },
  'low-income > rest by "Score" descending': ({ low, score }) =>
    low ? { key: [0], group: 'low-income pupils' } : { key: [1, -score], group: 'other pupils' },
  'p1 > p0 ~ p2 > rest': ({ name }) => ({ key: [{ p1: 0, p0: 1, p2: 1 }[name] ?? 2] }),
};

function byClass({ sibling, low }, at) {
  const level = sibling === at ? 0 : low ? 1 : 2;
  return { key: [level], group: ['siblings', 'low-income pupils', 'other pupils'][level] };
}

const pupil = fc.record({
  list: fc.shuffledSubarray([...SCHOOLS.keys()], { minLength: 1 }),
  sibling: sometimes(school, 2),
  low: fc.boolean(),
  score: fc.nat(1),
  grade: fc.nat(1),
  distances: exactly(SCHOOLS.length, fc.constantFrom(100, 200)),
});

/** Most of the tables are absent from any one problem, as few mechanisms take them all. */
export const districts = fc.noBias(
  fc
    .record({
      pupils: fc.array(pupil, { minLength: 4, maxLength: 4 }),
      seats: exactly(SCHOOLS.length, fc.constantFrom(0, 1, 1, 1, 1, 2, 2)),
      policy: fc.constantFrom(...Object.keys(POLICIES)),
      tables: fc.subarray(
        [
          'grades',
          'reserve',
          'quota',
          'minimum',
          'fixed',
          'owner',
          'demand',
          'together',
          'weight',
          'tie',
          'silent',
        ],
        { maxLength: 2 },
      ),
      at: school,
    })
    .map(({ pupils, seats, policy, tables, at }) => {
      const has = Object.fromEntries(tables.map((table) => [table, true]));
      return {
        has,
        at,
        policy,
        seats: seats.map((count, each) =>
          each === at && (has.reserve || has.minimum) ? 2 : has.owner ? count || 1 : count,
        ),
        pupils: pupils.map((each, id) => ({
          ...each,
          name: `p${id}`,
          grade: has.grades ? each.grade : 0,
          demand: has.demand && id < 2 ? 2 : 1,
          weight: has.weight && id === 0 ? 2 : 1,
          fixed: has.fixed && id === 3 ? at : undefined,
          owns: has.owner && id === 2 ? each.list.at(-1) : undefined,
          silent: has.silent && id === 1,
          ranks: ranksOf(each.list, has.tie && id < 2, has.silent, has.silent && id === 1),
        })),
      };
    }),
);

/** For each school, its place on her list from 1, or `Infinity`. Under `then: rest` the others follow, tied. */
function ranksOf(list, tied, thenRest, silent) {
  const rank = (place) => (tied ? Math.max(place, 1) : place + 1);
  const unlisted = thenRest ? rank(list.length - 1) + 1 : Infinity;
  return SCHOOLS.map((_, at) => (silent ? 1 : list.includes(at) ? rank(list.indexOf(at)) : unlisted));
}

/** The quota is of the first two schools, and the clash of the last two. */
export const QUOTA = { schools: [0, 1], seats: 1 };
export const CLASH = [1, 2];
export const MINIMUM = 2;

export function priorityOf({ policy }, pupil, at) {
  const stated = POLICIES[policy](pupil, at);
  if (pupil.owns === at) return { key: [-1], group: 'pupils who already have a place there' };
  if (!stated.key) return {};
  return pupil.silent
    ? { ...stated, key: [1, ...stated.key], group: 'pupils who gave no choices' }
    : { ...stated, key: [0, ...stated.key] };
}

export function filesOf({ has, at, policy, seats, pupils }) {
  const rows = (each) => pupils.map(each).join('\n');
  const files = {
    'pupils.csv': `Pupil,Sibling at,Low income,Score,Grade\n${rows(
      ({ name, sibling, low, score, grade }) =>
        `${name},${SCHOOLS[sibling] ?? ''},${low ? 'yes' : 'no'},${score},${grade}`,
    )}`,
    'wishes.csv': `Pupil,School,Rank\n${pupils
      .flatMap(({ name, list, ranks, silent }) =>
        (silent ? [] : list).map((each) => `${name},${SCHOOLS[each]},${ranks[each]}`),
      )
      .join('\n')}`,
    'limits.csv': `Supervisor,Capacity,Schools\nDr Okafor,${QUOTA.seats},Oak; Elm`,
  };
  const text = [
    `agents from "pupils.csv"\nobjects ${SCHOOLS}`,
    `preferences from "wishes.csv"${has.silent ? ' (then: rest)' : ''}`,
    `capacities ${has.grades ? 'per "Grade"' : ''} { ${seats.map((count, each) => `${SCHOOLS[each]}: ${count}`).join('; ')} }`,
    'class sibling where "Sibling at" = this\nclass low-income where "Low income" = "yes"',
    `priorities { rest: ${policy} }`,
    policy.includes('distance') &&
      `distances {\n${rows(({ name, distances }) => `${name}: ${distances.map((far, each) => `${SCHOOLS[each]} = ${far}`)}`)}\n}`,
    has.reserve && `reserves ${at === 0 ? '(first: open)' : ''} { ${SCHOOLS[at]}: low-income = 1 }`,
    has.quota && 'quotas from "limits.csv"',
    has.minimum && `minimums { ${SCHOOLS[at]}: ${MINIMUM} }`,
    has.fixed && `fixed { p3: ${SCHOOLS[at]} }`,
    has.owner && `owners { p2: ${SCHOOLS[pupils[2].owns]} }`,
    has.demand && 'demands { p0, p1: 2 }\nclashes { Elm, Ash }',
    has.together && 'together { p0, p1 }',
    has.weight && 'weights { p0: 2 }',
  ];
  return { text: `${text.filter(Boolean).join('\n')}\n`, files };
}
