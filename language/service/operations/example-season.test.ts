// The season of docs/guide/office.md, by the steps that the editor takes.
import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { auditRound } from '../testing/season-audit.js';
import { drawn } from '../testing/season.js';
import { nextRound } from './next-round.js';
import { verify } from './verify.js';

const FOLDER = new URL('../../../examples/school-season/', import.meta.url);
const GUIDE = readFileSync(new URL('../../docs/guide/office.md', FOLDER), 'utf8');
const [, MAY, JUNE] = Array.from(GUIDE.matchAll(/```alloc\n([^]*?)```/g), ([, lines]) => lines);

test('the example district loses no place and passes nobody over, through two later rounds', async () => {
  const files = Object.fromEntries(
    readdirSync(FOLDER).map((name) => [name, readFileSync(new URL(name, FOLDER), 'utf8')]),
  );
  const sheets = (pupils) => ({
    pupils: files[pupils],
    schools: files['schools.csv'],
    seats: files['seats.csv'],
  });
  /** Verifies a round and saves its result. Gives the text of the next. */
  const close = async (round) => {
    const { result, receipt, problem } = await nextRound(round.revision, round, {});
    expect(await verify(round.revision, { receipt: receipt.text })).toMatchObject({ verified: true });
    files[result.name] = result.text;
    return problem.text;
  };

  const first = await drawn(files['district.alloc'], { files, expression: 'Odds', seed: '7 19 23 31 40 45' });
  auditRound(sheets('pupils.csv'), first);
  expect(first).toMatchObject({ violations: [], splitGroups: [], unequalGroups: [] });

  const may = (MAY + (await close(first))).replaceAll('pupils.csv', 'pupils-may.csv');
  const second = await drawn(may, { files, seed: '2 8 14 27 33 41' });
  const gone = files['declines.csv'].match(/P\d+/g);
  auditRound(sheets('pupils-may.csv'), second, { before: first, gone });
  expect(second.moves.length).toBeGreaterThan(gone.length);
  // A late sibling comes first at Dunes, and a freed reserved seat goes to its class.
  expect([second.places.P071, second.record.reserves.P022]).toEqual([['Dunes'], 'low-income']);

  const june = JUNE + (await close(second));
  const third = await drawn(june, { files, seed: 'June' });
  const appeals = { P016: 'Alder' };
  auditRound(sheets('pupils-may.csv'), third, { before: second, gone: [...gone, 'P052', 'P066'], appeals });
  // The appeal takes the seat that P052 leaves, so only that of P066 is offered.
  expect(third.moves.filter(({ to }) => to === 'Alder')).toHaveLength(2);
  await close(third);
});
