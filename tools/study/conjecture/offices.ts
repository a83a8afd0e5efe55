/** The usual lottery against DC, on other people's real data. */
import { withoutTies } from '../../../language/engine/operators/indifferences.js';
import type { Problem } from '../../../language/engine/model/problem.js';
import { markdownTable } from '../markdown.js';
import { gapText, points } from './figures.js';
import { compare, gapOf, meanOf } from './gap.js';
import type { Odds } from './gap.js';
import { loadProblem } from '../load.js';
import { changesOf, claimsOf, reachOf } from './people.js';
import type { Change } from './people.js';
import { DATA } from '../../../language/testing/real-data.js';

const DRAWS = 100_000;
/** One point: more than four standard errors of a difference between two sampled chances. */
const NOTICEABLE = 0.01;

const wpi = (year: number): string => `
  preferences from "wpi-${year}/student_preference.csv" as scores
  priorities from "wpi-${year}/project_preference.csv" as scores
  capacities from "wpi-${year}/project_capacity.csv"`;
const bids = (file: number): string => `preferences from "preflib/00038-0000000${file}.soi"`;
const limited = (file: number): string => `${bids(file)}\nquotas from "preflib/00038-0000000${file}.dat"`;

const MARKETS = {
  'WPI 2017': wpi(2017),
  'WPI 2018': wpi(2018),
  'WPI 2019': wpi(2019),
  'Glasgow 2007': bids(1),
  'Glasgow 2010': bids(4),
  'Glasgow 2014': bids(8),
  'Glasgow 2010, quotas': limited(4),
  'Glasgow 2014, quotas': limited(8),
};

/** Two tables: who is wronged by the usual lottery, and who gains under DC. */
export async function officeTables(): Promise<{ wronged: string; gains: string }> {
  const rows: { wronged: string[]; gains: string[] }[] = [];
  for (const [name, text] of Object.entries(MARKETS)) {
    console.error(name);
    rows.push(rowsOf(name, withoutTies(await loadProblem(`${DATA}/study.alloc`, text), '1')));
  }
  const wronged = [
    'Market',
    'Students',
    'Left to chance',
    'Distance ± noise',
    'Wronged',
    'By 5 or more',
    'Median claim',
    'Largest claim',
  ];
  const gains = [
    'Market',
    'Gain',
    'Lose',
    'Both',
    'Neither',
    'Wronged who gain',
    'Placed, of gainers',
    'Placed, of losers',
    'First choices',
    'Placed',
  ];
  return {
    wronged: markdownTable(
      wronged,
      rows.map((row) => row.wronged),
      '--:',
    ),
    gains: markdownTable(
      gains,
      rows.map((row) => row.gains),
      '--:',
    ),
  };
}

function rowsOf(name: string, problem: Problem): { wronged: string[]; gains: string[] } {
  const comparison = compare(problem, DRAWS, name);
  const [usual, { fair }] = [meanOf(comparison.usual), comparison];
  const everyone = [...problem.agents.keys()];
  const claims = claimsOf(problem, usual);
  const wronged = everyone.filter((agent) => claims[agent] >= NOTICEABLE);
  const sizes = wronged.map((agent) => claims[agent]).sort((a, b) => a - b);
  const changes = changesOf(problem, usual, fair, NOTICEABLE);
  const who = (change: Change, among = everyone): number[] =>
    among.filter((agent) => changes[agent] === change);
  const shift = (choices: number, agents: number[], text: (total: number) => string): string =>
    agents.length === 0
      ? '–'
      : [usual, fair].map((odds) => text(expected(problem, odds, agents, choices))).join(' → ');
  const placedOf = (agents: number[]): string =>
    shift(Infinity, agents, (total) => `${((100 * total) / agents.length).toFixed(1)}%`);
  return {
    wronged: [
      name,
      everyone.length.toLocaleString('en'),
      `${everyone.filter((agent) => isUncertain(problem, usual, agent)).length}`,
      gapText(gapOf(problem, comparison)),
      `${wronged.length} (${Math.round((100 * wronged.length) / everyone.length)}%)`,
      `${sizes.filter((size) => size >= 5 * NOTICEABLE).length}`,
      ...[sizes[sizes.length >> 1], sizes.at(-1)].map((size) => (size === undefined ? '–' : points(size, 1))),
    ],
    gains: [
      name,
      ...(['gains', 'loses', 'both', 'neither'] as const).map((change) => `${who(change).length}`),
      `${who('gains', wronged).length} of ${wronged.length}`,
      placedOf(who('gains')),
      placedOf(who('loses')),
      ...[1, Infinity].map((choices) => shift(choices, everyone, (total) => total.toFixed(2))),
    ],
  };
}

function isUncertain({ preferences: { start } }: Problem, odds: Odds, agent: number): boolean {
  return odds.subarray(start[agent], start[agent + 1]).some((share) => share > 0 && share < 1);
}

/** How many of these agents get one of their first so many choices, on average. */
function expected(problem: Problem, odds: Odds, agents: readonly number[], choices: number): number {
  const { start } = problem.preferences;
  const reach = reachOf(problem, odds);
  const chance = (agent: number): number =>
    reach
      .subarray(start[agent], start[agent + 1])
      .slice(0, choices)
      .at(-1) ?? 0;
  return agents.reduce((sum, agent) => sum + chance(agent), 0);
}
