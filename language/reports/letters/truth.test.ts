import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { compute } from '../../engine/compute.js';
import { sharesOf } from '../../engine/model/allocation.js';
import { decomposeByPool } from '../../engine/pools/lottery.js';
import { seatView } from '../../engine/pools/view.js';
import { Refusal } from '../../engine/refusal.js';
import { permutations } from '../../engine/testing/arithmetic.js';
import { explained, lettersOn } from '../../service/operations/explain.js';
import { OFFERS } from '../../service/subject.js';
import { opened } from '../../service/testing/revisions.js';
import { inFull, seeded } from '../../testing/seeded.js';
import { districts, filesOf } from './testing/districts.js';
import { truthIn } from './testing/truth.js';
import { letterText } from './text.js';
import { wordsOfLetter } from './words.js';

const ROUNDED = [
  'dc',
  'dc',
  'ps',
  'ps-heo',
  'eps',
  'prob-boston',
  'stable-ps',
  'da',
  'min-rank',
  'divide(da, 2)',
  'mix(1/2 dc, 1/2 boston)',
  'mix(1/2 dc, 1/2 { p3: Oak })',
];
const BY_ORDER = ['da', 'da', 'sd', 'boston', 'ttc', 'eadam', 'stable-sd', 'round-robin', 'min-rank'];
const SEEDS = ['1', '2'];

function worldOf(problem, assignment, weight = new Fraction(1), order = undefined) {
  const view = seatView(problem, assignment);
  const placeIn = ({ object }) => ({
    school: view.problem.pools?.[object].object ?? object,
    reserve: view.problem.pools?.[object].reserve?.name,
  });
  return {
    weight,
    order,
    places: problem.agents.map((_, agent) => sharesOf(view.allocation, agent).map(placeIn)),
  };
}

/** The chance of an order: each in turn is drawn from the tickets that are left, and p0 and p1 may be drawn as one. */
function chanceOf(order, { pupils, has }) {
  if (has.together && Math.abs(order.indexOf(0) - order.indexOf(1)) > 1) return new Fraction(0);
  const tickets = order.filter((id) => !has.together || id !== 1).map((id) => pupils[id].weight);
  const left = (at) => tickets.slice(at).reduce((sum, each) => sum + each);
  return tickets.reduce(
    (chance, each, at) => chance.mul(each).div(left(at)),
    new Fraction(1, has.together ? 2 : 1),
  );
}

/** Every draw: a run for each order of the pupils, or else the terms of the lottery. */
function everyDraw({ problem }, district, plan, context) {
  if (plan.kind !== 'random') {
    const terms = [...decomposeByPool(problem, compute(problem, plan, context))];
    return terms.map(({ weight: { n, d }, assignment }) => worldOf(problem, assignment, new Fraction(n, d)));
  }
  return permutations([...problem.agents.keys()]).flatMap((order) => {
    const places = Int32Array.from(order, (_, id) => order.indexOf(id));
    // Within a tie, names decide in place of a drawn order.
    const plain = { ...problem, agents: Array.from(places, String), weight: undefined };
    const options = { ...plan.of.options, order: places };
    const chance = chanceOf(order, district);
    return chance.equals(0)
      ? []
      : worldOf(plain, compute(plain, { ...plan.of, options }, context), chance, order);
  });
}

function check(letters, { general, ofChoice, heading }, seen) {
  letters.situation.problem.agents.forEach((name, agent) => {
    const letter = letters.to(agent);
    const text = letterText(wordsOfLetter(letters, letter, true));
    const hold = (what, isTrue) => isTrue || expect.fail(`${what} is false in:\n${text}`);
    for (const statement of [...letter.opening, ...letter.closing]) {
      hold(statement.kind, general[statement.kind](agent, statement));
      seen.add(statement.kind);
    }
    for (const choice of letter.choices) {
      hold(`the heading of choice ${choice.rank}`, heading(agent, choice));
      for (const statement of choice.statements) {
        hold(
          `${statement.kind} of choice ${choice.rank}`,
          ofChoice[statement.kind](agent, choice.object, statement),
        );
        seen.add(statement.kind);
      }
    }
    expect([...new Set(text.match(/\bp\d\b|undefined|NaN|\bagent|\bobject/g))]).toEqual([name]);
  });
}

/** What a draw publishes beside its places. */
function listsOf({ draw: { order } }) {
  const { numbers, waitingLists, agents } = order;
  return { numbers, waitingLists: waitingLists.map((list) => [...list]), order: [...agents] };
}

async function checkSeason(district, expression, seen) {
  const { text, files } = filesOf(district);
  const { revision, ask } = await opened(text, files);
  const context = { cache: new WeakMap() };
  const lettersFor = (on, subject) => lettersOn({ ...explained(on, subject), problem: on.problem }, context);
  const of = { expression };
  const ofOdds = lettersFor(revision, { of });
  const odds = everyDraw(revision, district, revision.planOf({ of }), context);
  if (!ofOdds.isOutcome || odds.length === 1) check(ofOdds, truthIn(district, odds), seen);

  let before;
  for (const seed of SEEDS) {
    const letters = lettersFor(revision, { of, seed });
    const { allocation } = letters.situation;
    before = worldOf(revision.problem, allocation);
    check(letters, truthIn(district, [before], { odds, ...listsOf(allocation) }), seen);
  }

  const { contents } = await ask('report', { subjects: [{ of, seed: SEEDS.at(-1) }], format: 'json' });
  const next = await opened(`${text}after "1.json"\ndeclined p0\n`, { ...files, '1.json': contents });
  const letters = lettersFor(next.revision, { of: OFFERS, seed: '3' });
  const { problem, allocation } = letters.situation;
  const pupils = district.pupils.map((pupil, id) => ({ ...pupil, left: id === 0 }));
  check(
    letters,
    truthIn({ ...district, pupils }, [worldOf(problem, allocation)], { before, ...listsOf(allocation) }),
    seen,
  );
}

test('every statement is true of her draw, or of every draw, and no letter names another pupil', async () => {
  const seen = new Set();
  const expressions = fc.constantFrom(...ROUNDED, ...BY_ORDER.map((name) => `random(${name})`));
  const property = fc.asyncProperty(districts, fc.noBias(expressions), async (district, expression) => {
    fc.pre(!district.has.fixed || !expression.includes('{'));
    try {
      await checkSeason(district, expression, seen);
    } catch (error) {
      fc.pre(!(error instanceof Refusal));
      throw new Error(
        `${expression} on\n${JSON.stringify(filesOf(district), null, 1).replaceAll('\\n', '\n')}\n${error.message}`,
        { cause: error },
      );
    }
  });
  await fc.assert(property, { ...seeded(100), endOnFailure: true });
  const { general, ofChoice } = truthIn({ pupils: [], has: {} }, []);
  if (inFull) expect(Object.keys({ ...general, ...ofChoice }).filter((kind) => !seen.has(kind))).toEqual([]);
});
