/** What an auditor can check of examples/school-season with its spreadsheets alone. It shares no code with Alloc. */
import { expect } from 'vitest';

function rowsOf(csv) {
  const [header, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return Object.fromEntries(
    rows.map((cells) => [cells[0], Object.fromEntries(header.map((heading, at) => [heading, cells[at]]))]),
  );
}

/** Over a few kilometres the earth is flat enough to order the pupils. */
function distance(pupil, school) {
  const east = (pupil.Longitude - school.Longitude) * Math.cos((school.Latitude * Math.PI) / 180);
  return Math.hypot(east, pupil.Latitude - school.Latitude);
}

/** `result` and `before` are results in JSON. The first draw has no `before`. */
export function auditRound(files, result, { before = undefined, gone = [], appeals = {} } = {}) {
  const [pupils, schools, seats] = [files.pupils, files.schools, files.seats].map(rowsOf);
  const placeIn = (round, id) => Object.keys(round?.shares[id] ?? {})[0];
  const choice = (id, school) => {
    const list = ['1st', '2nd', '3rd'].map((nth) => pupils[id][`${nth} choice`]);
    return list.includes(school) ? list.indexOf(school) : Infinity;
  };
  const priority = (id, school) => {
    const isSibling = pupils[id]['Sibling at'] === school;
    if (school === 'Dunes') return isSibling ? 0 : 1 + distance(pupils[id], schools[school]);
    return isSibling ? 0 : pupils[id].Zone === schools[school].Zone ? 1 : 2;
  };
  const staying = Object.keys(pupils).filter((id) => !gone.includes(id));

  for (const id of gone) expect(placeIn(result, id), id).toBeUndefined();
  for (const id of staying) {
    if (appeals[id]) expect(placeIn(result, id), id).toBe(appeals[id]);
    else expect(choice(id, placeIn(result, id)), id).toBeLessThanOrEqual(choice(id, placeIn(before, id)));
  }

  for (const school of Object.keys(schools)) {
    // Whoever was not on the list of the round before has applied since, and stands behind all who were.
    const turn = (id) => before?.waitingLists[school].indexOf(id) + 1 || Infinity;
    const isAhead = (one, other) =>
      priority(one, school) === priority(other, school)
        ? turn(one) < turn(other)
        : priority(one, school) < priority(other, school);
    const isLow = (id) => pupils[id]['Low income'] === 'yes';
    const isReserved = (id) => id in result.record.reserves;

    for (const grade of ['K', '1', '2']) {
      const inGrade = staying.filter((id) => pupils[id].Grade === grade);
      const holders = inGrade.filter((id) => placeIn(result, id) === school);
      const waiting = inGrade.filter(
        (id) => !appeals[id] && choice(id, school) < choice(id, placeIn(result, id)),
      );
      const listed = result.waitingLists[school].filter((id) => pupils[id].Grade === grade);
      const capacity = Number(seats[school][`Seats ${grade}`]);
      const where = `${school}, grade ${grade}`;

      expect(listed.toSorted(), where).toEqual(waiting);
      expect(
        listed.filter((id, at) => at > 0 && isAhead(id, listed[at - 1])),
        where,
      ).toEqual([]);
      expect(holders.filter(isReserved).length, where).toBeLessThanOrEqual(Math.floor(0.3 * capacity));
      if (waiting.some(isLow))
        expect(holders.filter(isReserved), where).toHaveLength(Math.floor(0.3 * capacity));
      if (waiting.length > 0) expect(holders.length, where).toBeGreaterThanOrEqual(capacity);

      const offered = holders.filter((id) => placeIn(before, id) !== school && !appeals[id]);
      if (offered.length > 0) expect(holders.length, where).toBeLessThanOrEqual(capacity);
      for (const id of offered) {
        const passedOver = waiting.filter((other) =>
          isReserved(id) && isLow(id) !== isLow(other) ? isLow(other) : isAhead(other, id),
        );
        expect(passedOver, `${id} at ${where}`).toEqual([]);
      }
    }
  }
}
