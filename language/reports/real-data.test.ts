/** Other people's files, unedited, from `alloc init` to a verified draw. */
import { describe, expect, test } from 'vitest';
import { compute } from '../engine/compute.js';
import { judge } from '../engine/properties/judge.js';
import { drawPlan } from '../analysis/draws.js';
import { planOf } from '../analysis/expressions/standalone.js';
import { analyzeText } from '../analysis/testing/files.js';
import { draft } from '../scaffold/init.js';
import { placementsOf } from './measures/holdings.js';
import { differences } from '../receipts/differences.js';
import { readReceipt, writeReceipt } from '../receipts/receipt.js';
import { NO_REAL_DATA, hasRealData, realFiles } from '../testing/real-data.js';
import { summarize } from './measures/summary.js';
import { approximate } from '../engine/ratio.js';

const namesIn = (folder) => Object.keys(realFiles(folder));
const load = (folder, names) =>
  Object.fromEntries(Object.entries(realFiles(folder)).filter(([name]) => names.includes(name)));

async function started(files) {
  const { text } = await draft(Object.entries(files).map(([path, bytes]) => ({ path, bytes })));
  const analysis = await analyzeText(text, files);
  expect(analysis.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(text).toContain('allocation Odds = dc\n');
  return { text, analysis };
}

const context = { cache: new WeakMap() };
const oddsOf = (analysis) => compute(analysis.problem, planOf(analysis, 'Odds'), context);

function drawn(analysis, seed) {
  const { problem } = analysis;
  const plan = drawPlan(planOf(analysis, 'Odds'), seed);
  return { problem, plan, seed, allocation: compute(problem, plan, context) };
}

async function expectVerifiedDraw({ text, analysis }, filesLater) {
  const draw = drawn(analysis, '2027');
  expect(draw.allocation.object.length).toBeGreaterThan(0);
  for (const each of [oddsOf(analysis), draw.allocation])
    expect(judge(draw.problem, each).violations).toEqual([]);
  const receipt = readReceipt(writeReceipt({ ...draw, expression: 'Odds' }));
  const repeated = drawn(await analyzeText(text, filesLater), receipt.seed);
  expect(differences(receipt, repeated).sentences).toEqual([]);
}

function upsideDown(bytes) {
  const [header, ...rows] = `${bytes}`.trim().split('\n');
  return [header, ...rows.reverse()].join('\n');
}

describe.skipIf(!hasRealData)(`real data (skipped where ${NO_REAL_DATA})`, () => {
  test.each([
    ['wpi-2017', 928, 46, 845, 21],
    ['wpi-2018', 927, 47, 927, 0],
    ['wpi-2019', 1126, 57, 1000, 50],
  ])(
    '%s is drawn, and verified with every file upside down',
    async (year, agents, objects, leastFirst, mostUnplaced) => {
      const files = load(year, namesIn(year));
      const start = await started(files);
      expect(start.text).toContain('preferences from "student_preference.csv" as scores');
      expect(start.text).toContain('priorities from "project_preference.csv" as scores');
      expect(start.text).toContain('capacities from "project_capacity.csv"');
      const { problem } = start.analysis;
      expect([problem.agents.length, problem.objects.length]).toEqual([agents, objects]);
      const odds = oddsOf(start.analysis);
      const { firstChoice, unplaced } = summarize(problem, odds);
      expect(approximate(firstChoice)).toBeGreaterThanOrEqual(leastFirst);
      expect(approximate(unplaced)).toBeLessThanOrEqual(mostUnplaced);
      expect(odds.unproved).toBeUndefined();
      const turned = Object.entries(files).map(([name, bytes]) => [name, upsideDown(bytes)]);
      await expectVerifiedDraw(start, Object.fromEntries(turned));
    },
  );

  const preflib = namesIn('preflib');
  const quotasFor = (name) => name.replace(/\w+$/, 'dat');
  const bids = preflib.filter((name) => !name.endsWith('.dat'));

  test.each(bids)('%s is drawn and verified', async (name) => {
    const files = load('preflib', [name]);
    const start = await started(files);
    expect(start.analysis.problem.agents.length).toBe(Number(/VOTERS: (\d+)/.exec(files[name])[1]));
    await expectVerifiedDraw(start, files);
  });

  test.each(bids.filter((name) => preflib.includes(quotasFor(name))))(
    "no draw from %s breaks a supervisor's quota, read from its file or written out",
    async (name) => {
      const files = load('preflib', [name, quotasFor(name)]);
      const supervisors = `${files[quotasFor(name)]}`
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.trim().split(','))
        .map(([, seats, list]) => ({
          seats: Number(seats),
          projects: list.split(' ').map((n) => `Project ${n}`),
        }));
      const rows = supervisors.map(({ seats, projects }) => `"${projects.join('", "')}": ${seats}`);
      const start = await started(files);
      const written = await analyzeText(
        start.text.replace(/^quotas from.*/m, `quotas {\n${rows.join('\n')}\n}`),
        files,
      );
      await expectVerifiedDraw({ ...start, analysis: written }, files);
      const { problem } = start.analysis;
      for (let seed = 0; seed < 20; seed++) {
        const places = [...placementsOf(problem, drawn(start.analysis, `${seed}`).allocation)];
        const taken = places.map(({ object }) => problem.objects[object]);
        const broken = supervisors.filter(
          ({ seats, projects }) => taken.filter((project) => projects.includes(project)).length > seats,
        );
        expect(broken).toEqual([]);
      }
    },
  );
});
