/** The first tiers at WPI are those that SciPy's `linear_sum_assignment` finds. */
import { describe, expect, test } from 'vitest';
import { analyzeText } from '../../../analysis/testing/files.js';
import { summarize } from '../../../reports/measures/summary.js';
import { NO_REAL_DATA, hasRealData, realFiles } from '../../../testing/real-data.js';
import { compute } from '../../compute.js';
import { decide } from '../../decide.js';
import { call, randomized } from '../../testing/plans.js';
import { placeableIn } from './placeable.js';

describe.skipIf(!hasRealData)(`real data (skipped where ${NO_REAL_DATA})`, () => {
  test.each([
    ['wpi-2017', 885n],
    ['wpi-2018', 927n],
    ['wpi-2019', 1049n],
  ])('min-rank places everyone in %s, with %s in the first tier', async (year, first) => {
    const text =
      'preferences from "student_preference.csv" as scores\ncapacities from "project_capacity.csv"';
    const { problem } = await analyzeText(text, realFiles(year));
    const drawn = compute(problem, { kind: 'draw', of: randomized('min-rank'), seed: '1' });
    expect(summarize(problem, drawn)).toMatchObject({
      unplaced: { n: 0n },
      firstChoice: { n: first, d: 1n },
    });
  });

  test.each([
    ['00038-00000004', 34],
    ['00038-00000008', 51],
  ])("Glasgow's %s has room for all %s within its quotas", async (file, students) => {
    const { problem } = await analyzeText(
      `preferences from "${file}.soi"\nquotas from "${file}.dat"`,
      realFiles('preflib'),
    );
    const subject = call('min-rank');
    expect(placeableIn(problem)).toEqual({ count: students, bottlenecks: [] });
    expect(compute(problem, subject).object).toHaveLength(students);
    expect(decide(problem, { kind: 'is', subject, property: 'feasible', negated: false }).truth).toBe('true');
  });
});
