/** What each statement of a letter means, as a condition on the worlds of `facts.ts`. */
import Fraction from 'fraction.js';
import { sum } from '../../../engine/testing/arithmetic.js';
import { MINIMUM, QUOTA } from './districts.js';
import { Facts, compare } from './facts.js';

const equal = (fraction, { n, d }) => fraction.equals(new Fraction(n, d));
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** `odds` are the worlds from which the draw was made, and `before` the one of the round before. */
export function truthIn(district, worlds, { odds = worlds, before, numbers, waitingLists, order } = {}) {
  const [facts, prior] = [new Facts(district, worlds), new Facts(district, odds)];
  const { pupils, has } = district;
  const schoolsOf = (id, { places } = worlds[0]) => places[id].map(({ school }) => school).sort();
  const lacking = (some, others) => some.filter((school) => !others.includes(school));
  const total = (id) => facts.mean(id, () => true);

  const general = {
    places: (id, { places }) =>
      same(places.map(({ object }) => object).sort(), schoolsOf(id)) &&
      places.every(
        ({ object, rank }) =>
          (rank ?? Infinity) === (pupils[id].silent ? Infinity : pupils[id].ranks[object]),
      ),
    round: (id, { gained, left }) =>
      same(
        [gained, left],
        [lacking(schoolsOf(id), schoolsOf(id, before)), lacking(schoolsOf(id, before), schoolsOf(id))],
      ),
    declined: (id) => pupils[id].left && total(id).equals(0) && !waitingLists.flat().includes(id),
    unanswered: (id) => pupils[id].silent,
    fixed: (id, { object }) => pupils[id].fixed === object && facts.chance(id, object).equals(1),
    kept: (id, { object }) => pupils[id].owns === object && facts.chance(id, object).equals(1),
    reserved: (id, { reserve }) =>
      pupils[id].low && facts.mean(id, (place) => place.reserve === reserve).equals(1),
    demand: (id, { demand, expected }) =>
      pupils[id].demand === demand && (!expected || equal(total(id), expected)),
    unplaced: (id, { chance }) => equal(total(id).neg().add(1), chance),
    unlisted: (id, { object, chance }) =>
      pupils[id].ranks[object] === Infinity && equal(facts.chance(id, object), chance),
    weight: (id, { weight }) => pupils[id].weight === weight,
    number: (id, { number, of }) => numbers[id] === number && of === pupils.length,
    together: (id, { others, outcome }) =>
      id < 2 &&
      others === 1 &&
      same(schoolsOf(0), schoolsOf(1)) === (outcome === 'same') &&
      (outcome !== 'unequal' ||
        has.grades ||
        has.reserve ||
        [0, 1, 2].some((at) => !prior.chance(0, at).equals(prior.chance(1, at)))),
    policy: (_, { groups }) =>
      same(
        groups.map(({ who }) => who),
        ['siblings', 'low-income pupils', 'other pupils'].filter((_, at) =>
          [/sibling/, /low-income/, /rest/][at].test(district.policy),
        ),
      ),
    'list-order': (_, { byPriority }) =>
      waitingLists.every((list, school) =>
        list.slice(1).every((id, at) => {
          const keyOf = (each) => [
            pupils[each].grade,
            ...(byPriority ? facts.priority(each, school).key : []),
          ];
          return (
            (compare(keyOf(list[at]), keyOf(id)) ||
              (order ? order.indexOf(list[at]) - order.indexOf(id) : -1)) < 0
          );
        }),
      ),
  };

  const ofSeats = (holds) => (id, school, statement) => {
    const contest = facts.contest(id, school, statement.seats);
    return facts.waits(id, school) && contest.isFull && holds(contest, id, school, statement);
  };
  const isMet = (id, school) => facts.reach(id, school).gte(pupils[id].demand);
  const quotaIsFull = (world) => has.quota && sum(QUOTA.schools.map(world.total)).gte(QUOTA.seats);
  const ofChoice = {
    ineligible: (id, school) => !facts.priority(id, school).key,
    clash: facts.clashes.bind(facts),
    'fixed-elsewhere': (id, school) => pupils[id].fixed !== undefined && facts.chance(id, school).equals(0),
    sure: (id, school) => facts.chance(id, school).equals(1),
    'no-seats': (_, school) => district.seats[school] === 0,
    unneeded: (id, school) => isMet(id, school) && facts.chance(id, school).equals(0),
    fallback: (id, school) => isMet(id, school) && facts.chance(id, school).gt(0),
    closed: (_, school, { shortfall }) => facts.isClosed(school) && shortfall.endsWith(`${MINIMUM} needed`),
    room: (id, school, { neededAt }) =>
      sum(
        facts.ids
          .filter((other) => pupils[other].grade === pupils[id].grade)
          .map((other) => facts.chance(other, school)),
      ).lt(district.seats[school]) &&
      neededAt.every(
        (at) => at === district.at && facts.chance(id, at).equals(1) && facts.total(at).lte(MINIMUM),
      ),
    limit: (_, school, { seats }) =>
      QUOTA.schools.includes(school) && quotaIsFull(facts) && seats === QUOTA.seats,
    reserve: (id, school, { seats, member }) =>
      has.reserve && school === district.at && seats === 1 && member === pupils[id].low,
    taken: ofSeats(() => true),
    went: ofSeats(({ holders, waiting, versusLast }, _, school, { groups, byLot, equals }) => {
      const losers = waiting.filter((id) => versusLast(id) === 0);
      const winners = holders.filter(({ id, at }) => versusLast(id, at) === 0);
      const named = [...new Set(holders.map(({ id }) => facts.priority(id, school).group))];
      return (
        waiting.every((id) => versusLast(id) >= 0) &&
        equals === (losers.length === waiting.length && winners.length === holders.length) &&
        (groups.length === 0 ||
          (groups.length === 1 && groups[0].isRest) ||
          same(
            groups.map(({ who, isRest }) => (isRest ? 'other pupils' : who)).sort(),
            named.map((who) => who ?? 'other pupils').sort(),
          )) &&
        (!byLot ||
          (numbers
            ? losers.length > 0 &&
              losers.every((loser) => winners.every(({ id }) => numbers[id] < numbers[loser]))
            : losers.some((id) => order === undefined || prior.chance(id, school).gt(0))))
      );
    }),
    outranked: ofSeats(({ versusLast }, id) => versusLast(id) > 0),
    level: ofSeats(({ versusLast }, id) => versusLast(id) === 0),
    'passed-over': ofSeats(({ versusLast }, id) => versusLast(id) < 0),
    'last-number': ofSeats(({ holders, versusLast }, id, _, { number, amongEquals }) => {
      const rivals = holders.filter((holder) => !amongEquals || versusLast(holder.id, holder.at) === 0);
      return number === Math.max(...rivals.map((holder) => numbers[holder.id])) && numbers[id] > number;
    }),
    'last-distance': ofSeats(
      ({ holders }, _, school, { distance }) =>
        facts.priority(holders.at(-1).id, school).distance === distance.value,
    ),
    distance: (id, school, { distance }) => facts.priority(id, school).distance === distance.value,
    group: (id, school, { who }) => facts.priority(id, school).group === who,
    'no-group': (id, school, { others }) =>
      others.every((who) => (who === 'siblings' ? pupils[id].sibling !== school : !pupils[id].low)),
    ahead(id, school, { applicants, ahead, level }) {
      const others = facts
        .applicants(id, school)
        .map((other) => compare(facts.priority(other, school).key, facts.priority(id, school).key));
      return same(
        [applicants, ahead, level + 1],
        [others, others.filter((each) => each < 0), others.filter((each) => each === 0)].map(
          ({ length }) => length,
        ),
      );
    },
    chance: (id, school, { chance }) => equal(prior.chance(id, school), chance),
    'equal-chance'(id, school, { orBetter, amongEquals }) {
      const isOpen = (place) => place.school === school && !place.reserve;
      const isReservedAfter = (place) => district.at === 0 && place.school === school && place.reserve;
      const time = (each) =>
        prior
          .reach(each, school)
          .sub(each === id ? 0 : prior.mean(each, isReservedAfter))
          .div(pupils[each].weight);
      const isEqual = (each) =>
        compare(facts.priority(each, school).key, facts.priority(id, school).key) === 0;
      const rivals = prior
        .applicants(id, school)
        .filter(
          (each) =>
            pupils[each].fixed !== school &&
            (!amongEquals || isEqual(each)) &&
            prior.mean(each, isOpen).gt(0),
        );
      return equal(prior.reach(id, school), orBetter) && rivals.every((each) => time(each).lte(time(id)));
    },
    'only-when': (id, school, { seats, takenBy, quota, closes, clashes }) =>
      worlds.every((world) => {
        const one = new Facts(district, [{ ...world, weight: new Fraction(1) }]);
        if (one.chance(id, school).equals(1) || one.reach(id, school).gte(pupils[id].demand)) return true;
        if (
          (quota !== undefined && quotaIsFull(one)) ||
          (closes && one.isClosed(school)) ||
          (clashes && one.clashes(id, school))
        )
          return true;
        const { holders, isFull, versusLast } = one.contest(id, school, seats);
        const isEarlier = (holder) => world.order.indexOf(holder.id) < world.order.indexOf(id);
        const comesBefore = {
          priority: (holder) =>
            versusLast(id) > 0 || (versusLast(id) === 0 && (versusLast(holder.id) < 0 || isEarlier(holder))),
          turn: isEarlier,
          anybody: () => true,
        }[takenBy];
        return isFull && holders.every(comesBefore);
      }),
  };

  /** Its heading, and her place among those of her grade on its waiting list. */
  function heading(id, { object, rank, result, chance, waitingPlace }) {
    const share = facts.chance(id, object);
    const place =
      waitingLists?.[object].filter((other) => pupils[other].grade === pupils[id].grade).indexOf(id) + 1;
    return (
      rank === (pupils[id].silent ? undefined : pupils[id].ranks[object]) &&
      result === (share.gt(0) ? 'held' : isMet(id, object) ? 'unneeded' : 'missed') &&
      (!chance || equal(share, chance)) &&
      waitingPlace === (place || undefined)
    );
  }

  return { general, ofChoice, heading };
}
