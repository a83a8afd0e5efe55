import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { decide } from '../engine/decide.js';
import { decompose } from '../engine/lottery/decompose.js';
import type { Problem } from '../engine/problem.js';
import { analyze } from '../evaluation/analyze.js';
import { DataCache } from '../evaluation/data-cache.js';
import type { Host } from '../evaluation/host.js';
import { figure, printHeading, printRow } from './table.js';
import { everydayTasks, runMechanism } from './tasks.js';
import type { Task } from './tasks.js';
import { baselineTrial, compare, trialOf } from './timing.js';

const YEARS = ['2017', '2018', '2019'];
const DATA = new URL('../../shared/data/', import.meta.url);
const SOURCE = `
  preferences from "student_preference.csv" as scores
  priorities from "project_preference.csv" as scores
  capacities from "project_capacity.csv"
`;
const TIES = { indifferences: 'random', seed: '1' } as const;

const host: Host = {
  locate: (path, base) => new URL(path, base).href,
  version: async () => '',
  read: (uri) => readFile(new URL(uri)),
};

/** Three real years of students and project centres at Worcester Polytechnic Institute. */
export async function measureWpi(): Promise<void> {
  if (!YEARS.every((year) => existsSync(new URL(`wpi-${year}`, DATA)))) {
    console.log('\nThe WPI years are skipped: their data is not in ../shared/data.');
    return;
  }
  const problems = await Promise.all(YEARS.map(load));
  const tasks = problems.map((problem) => [...everydayTasks(problem, TIES), ...researchTasks(problem)]);
  printHeading('WPI: time, and its ratio to the baseline', ['task', ...YEARS]);
  tasks[0].forEach(({ name }, row) => {
    const cells = problems.map((problem, year) => {
      const { time, reference } = compare(trialOf(tasks[year][row].run), baselineTrial(problem), 3);
      return `${figure(time)} ms (${figure(time / reference)})`;
    });
    printRow([name, ...cells]);
  });
}

async function load(year: string): Promise<Problem> {
  const uri = new URL(`wpi-${year}/year.alloc`, DATA).href;
  const { problem, diagnostics } = await analyze(uri, SOURCE, new DataCache(host));
  if (!problem) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return problem;
}

function researchTasks(problem: Problem): Omit<Task, 'target'>[] {
  const odds = runMechanism(problem, 'ps', TIES);
  const countTerms = (): number => {
    const terms = decompose(problem, { ...odds })[Symbol.iterator]();
    let count = 0;
    while (!terms.next().done) count++;
    return count;
  };
  const efficient = (): unknown => {
    const subject = { kind: 'written', allocation: { ...odds } } as const;
    return decide({ ...problem }, { kind: 'is', subject, property: 'sd-efficient', negated: false });
  };
  return [
    { name: '`eps`', run: () => runMechanism({ ...problem }, 'eps') },
    { name: '`prob-boston`', run: () => runMechanism({ ...problem }, 'prob-boston', TIES) },
    { name: 'the whole lottery of `ps`', run: countTerms },
    { name: '`ps is sd-efficient`', run: efficient },
  ];
}
