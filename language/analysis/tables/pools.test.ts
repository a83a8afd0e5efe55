/** Grades and reserves, against the same district written out with a false school for each pool of seats. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compute } from '../../engine/compute.js';
import { sharesOf } from '../../engine/model/allocation.js';
import { reserveOf } from '../../engine/pools/view.js';
import { judge } from '../../engine/properties/judge.js';
import { fractionText, ratio } from '../../engine/ratio.js';
import { seeded } from '../../testing/seeded.js';
import { planOf } from '../expressions/standalone.js';
import { analyzeText } from '../testing/files.js';

const SCHOOLS = ['A', 'B', 'C'];
const GRADES = ['K', '1'];
const CLASSES = ['low', 'staff'];
const each = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });

const districts = fc.record({
  pupils: fc.array(
    fc.record({
      grade: fc.constantFrom(...GRADES),
      low: fc.boolean(),
      staff: fc.boolean(),
      list: fc.shuffledSubarray(SCHOOLS, { minLength: 1 }),
      /** Her priority at each school. At 3 she is ineligible. */
      levels: each(fc.constantFrom(0, 1, 1, 2, 2, 3), SCHOOLS.length),
    }),
    { minLength: 4, maxLength: 6 },
  ),
  schools: each(
    fc.record({
      seats: each(fc.constantFrom(0, 1, 1, 2, 2, 3), GRADES.length),
      reserves: fc.shuffledSubarray(CLASSES),
    }),
    SCHOOLS.length,
  ),
  openFirst: fc.boolean(),
  tied: fc.boolean(),
});

const tiersText = (tiers) => tiers.filter((tier) => tier.length > 0).map((tier) => tier.join(' ~ '));
const named = (pupils, test) => pupils.flatMap((pupil, id) => (test(pupil) ? `p${id}` : []));

/** With `tied`, her first two choices are tied. */
const tiesOf = ({ list }, tied) =>
  tied ? [list.slice(0, 2), list.slice(2)] : list.map((school) => [school]);

function priorityRow(pupils, school, groups) {
  const tiers = groups.flatMap((isIn) =>
    [0, 1, 2].map((level) => named(pupils, (pupil) => isIn(pupil) && pupil.levels[school] === level)),
  );
  return [...tiersText(tiers), 'none'].join(' > ');
}

function withPools({ pupils, schools, openFirst, tied }) {
  const rows = (row) =>
    SCHOOLS.flatMap((name, school) => (row(school) ? `${name}: ${row(school)}` : [])).join('\n');
  const text = `agents from "pupils.csv"
    objects A, B, C
    ${CLASSES.map((name) => `class ${name} where "${name}" = "true"`).join('\n')}
    preferences { ${pupils.map((pupil, id) => `p${id}: ${tiersText(tiesOf(pupil, tied)).join(' > ')}`).join('\n')} }
    priorities { ${rows((school) => priorityRow(pupils, school, [() => true]))} }
    capacities from "seats.csv" per "Grade"
    reserves ${openFirst ? '(first: open)' : ''} { ${rows((school) => schools[school].reserves.map((name) => `${name} = 50%`).join(', '))} }`;
  return analyzeText(text, {
    'pupils.csv': `Pupil,Grade,low,staff\n${pupils.map(({ grade, low, staff }, id) => `p${id},${grade},${low},${staff}`).join('\n')}`,
    'seats.csv': `School,Seats K,Seats 1\n${SCHOOLS.map((name, school) => `${name},${schools[school].seats}`).join('\n')}`,
  });
}

function byHand({ pupils, schools, openFirst, tied }) {
  const poolsOf = (name, grade) => {
    const school = SCHOOLS.indexOf(name);
    const seats = schools[school].seats[GRADES.indexOf(grade)];
    const reserved =
      seats < 2 ? [] : schools[school].reserves.map((reserve) => ({ reserve, seats: Math.floor(seats / 2) }));
    const open = { seats: seats - reserved.length * Math.floor(seats / 2) };
    return (openFirst ? [open, ...reserved] : [...reserved, open]).map(({ reserve, seats }, at) => {
      const inGrade = (pupil) => pupil.grade === grade;
      const groups = reserve
        ? [true, false].map((member) => (pupil) => inGrade(pupil) && pupil[reserve] === member)
        : [inGrade];
      return { name: `${name}-${grade}-${at}`, seats, priority: priorityRow(pupils, school, groups) };
    });
  };
  const pools = SCHOOLS.flatMap((name) => GRADES.flatMap((grade) => poolsOf(name, grade)));
  const listOf = (pupil) =>
    tiesOf(pupil, tied).flatMap((tie) =>
      [0, 1, 2].map((turn) => tie.flatMap((name) => poolsOf(name, pupil.grade)[turn]?.name ?? [])),
    );
  return analyzeText(`objects ${pools.map(({ name }) => name).join(', ')}
    preferences { ${pupils.map((pupil, id) => `p${id}: ${tiersText(listOf(pupil)).join(' > ')}`).join('\n')} }
    capacities { ${pools.map(({ name, seats }) => `${name}: ${seats}`).join('\n')} }
    priorities { ${pools.map(({ name, priority }) => `${name}: ${priority}`).join('\n')} }`);
}

/** Each pupil's shares by school. A false school's name starts with that of the true one. */
function oddsOf({ agents, objects }, allocation) {
  return agents.map((_, agent) =>
    SCHOOLS.map((school) => {
      const shares = sharesOf(allocation, agent).filter(({ object }) => objects[object][0] === school);
      return fractionText(
        ratio(
          shares.reduce((sum, { amount }) => sum + amount, 0n),
          allocation.denominator,
        ),
      );
    }),
  );
}

const EXPRESSIONS = ['dc', 'da', 'ttc', 'boston', 'ps', 'random(da)'].flatMap((name) =>
  name === 'random(da)' ? 'random(da(indifferences: listed))' : `${name}(indifferences: listed)`,
);

test('every mechanism gives the odds and the violations of the pools written out', async () => {
  const expressions = [...EXPRESSIONS, `mix(1/3 ${EXPRESSIONS[0]}, 2/3 ${EXPRESSIONS[2]})`];
  await fc.assert(
    fc.asyncProperty(districts, async (district) => {
      const analyses = [await withPools(district), await byHand(district)];
      for (const expression of expressions) {
        const [found, expected] = analyses.map((analysis) => {
          const allocation = compute(analysis.problem, planOf(analysis, expression));
          return [
            expression,
            oddsOf(analysis.problem, allocation),
            judge(analysis.problem, allocation).counts,
          ];
        });
        expect(found).toEqual(expected);
      }
    }),
    seeded(150),
  );
});

test('a draw keeps to each reserve, and its lists hold those who would rather have the school', async () => {
  await fc.assert(
    fc.asyncProperty(districts, fc.constantFrom('dc', 'da-stb'), fc.nat(), async (district, name, seed) => {
      const { pupils, schools } = district;
      const analysis = await withPools({ ...district, tied: false });
      const { problem } = analysis;
      const drawn = compute(problem, planOf(analysis, `draw(${name}, seed: ${seed})`));
      const placeOf = pupils.map((_, agent) => SCHOOLS[sharesOf(drawn, agent)[0]?.object]);
      expect(judge(problem, drawn).violations).toEqual([]);
      SCHOOLS.forEach((name, school) => {
        const wants = ({ list, levels }, id) =>
          levels[school] < 3 &&
          list.includes(name) &&
          (!placeOf[id] || list.indexOf(name) < list.indexOf(placeOf[id]));
        const waiting = [...pupils.keys()].filter((id) => wants(pupils[id], id));
        expect([...drawn.draw.order.waitingLists[school]].sort()).toEqual(waiting);
        GRADES.forEach((grade, at) => {
          const placed = [...pupils.keys()].filter(
            (id) => placeOf[id] === name && pupils[id].grade === grade,
          );
          expect(placed.length).toBeLessThanOrEqual(schools[school].seats[at]);
          for (const reserve of schools[school].reserves) {
            if (!waiting.some((id) => pupils[id].grade === grade && pupils[id][reserve])) continue;
            const theirs = placed.filter(
              (id) => pupils[id][reserve] && reserveOf(problem, drawn, id)?.name === reserve,
            );
            expect(theirs).toHaveLength(Math.floor(schools[school].seats[at] / 2));
          }
        });
      });
    }),
    seeded(150),
  );
});
