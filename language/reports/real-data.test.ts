/** Other people's files, unedited, from `alloc init` to a verified draw. */
import { describe, expect, test } from 'vitest';
import { compute } from '../engine/compute.js';
import { judge } from '../engine/properties/judge.js';
import { drawPlan } from '../analysis/draws.js';
import { planOf } from '../analysis/expressions/standalone.js';
import { analyzeText } from '../analysis/testing/files.js';
import { draft } from '../scaffold/init.js';
import { placementsOf } from './measures/holdings.js';
import { differences, readReceipt, writeReceipt } from '../receipts/receipt.js';
import { NO_REAL_DATA, hasRealData, realFiles } from '../testing/real-data.js';

const namesIn = (folder) => Object.keys(realFiles(folder));
const load = (folder, names) =>
  Object.fromEntries(Object.entries(realFiles(folder)).filter(([name]) => names.includes(name)));

async function started(files) {
  const { text } = await draft(Object.entries(files).map(([path, bytes]) => ({ path, bytes })));
  const analysis = await analyzeText(text, files);
  expect(analysis.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  // The expression that the draft's own command draws from.
  return { text, analysis, expression: /-m "(.*?)"/.exec(text)?.[1] ?? 'Odds' };
}

const drawn = (analysis, expression, seed) =>
  compute(analysis.problem, drawPlan(planOf(analysis, expression), seed));

async function expectVerifiedDraw({ text, analysis, expression }, filesLater) {
  const { problem } = analysis;
  const allocation = drawn(analysis, expression, '2027');
  expect(allocation.object.length).toBeGreaterThan(0);
  expect(judge(problem, allocation).violations).toEqual([]);
  const receipt = readReceipt(writeReceipt({ problem, expression, seed: '2027', allocation }));
  const later = await analyzeText(text, filesLater);
  const repeated = drawn(later, receipt.expression, receipt.seed);
  expect(differences(receipt, { problem: later.problem, allocation: repeated })).toEqual([]);
}

function upsideDown(bytes) {
  const [header, ...rows] = `${bytes}`.trim().split('\n');
  return [header, ...rows.reverse()].join('\n');
}

describe.skipIf(!hasRealData)(`real data (skipped where ${NO_REAL_DATA})`, () => {
  test.each([
    ['wpi-2017', 928, 46],
    ['wpi-2018', 927, 47],
    ['wpi-2019', 1126, 57],
  ])('%s is drawn, and verified with every file upside down', async (year, agents, objects) => {
    const files = load(year, namesIn(year));
    const start = await started(files);
    expect(start.text).toContain('preferences from "student_preference.csv" as scores');
    expect(start.text).toContain('priorities from "project_preference.csv" as scores');
    expect(start.text).toContain('capacities from "project_capacity.csv"');
    const { problem } = start.analysis;
    expect([problem.agents.length, problem.objects.length]).toEqual([agents, objects]);
    const turned = Object.entries(files).map(([name, bytes]) => [name, upsideDown(bytes)]);
    await expectVerifiedDraw(start, Object.fromEntries(turned));
  });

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
        const places = [...placementsOf(problem, drawn(start.analysis, start.expression, `${seed}`))];
        const taken = places.map(({ object }) => problem.objects[object]);
        const broken = supervisors.filter(
          ({ seats, projects }) => taken.filter((project) => projects.includes(project)).length > seats,
        );
        expect(broken).toEqual([]);
      }
    },
  );
});
