/** What ten times the agents cost, for each mechanism that the guide recommends and with each kind of table. */
import { ODDS_AS_CSV, inFolder, usageOf, writeInto } from './command.js';
import type { Files, Usage } from './command.js';
import { BY_GRADE, OWNERS, PLAIN, TIED, courses, projectWeek, rooms, schools } from './markets.js';
import { duration, figure, printHeading, printRow } from './table.js';

const PRIORITIES = [
  'class sibling where "Sibling at" = this',
  'class local where "Zone" = this."Zone"',
  'priorities { rest: sibling > local > rest }',
];
const CITY = [...PLAIN, ...PRIORITIES];
const LOW_INCOME = 'class low-income where "Low income" = "yes"';
const RESERVE = 'reserves { rest: low-income = 30% }';
const WEIGHTS = 'weights { low-income: 3 }';
const COURSES = [...PLAIN, 'demands { rest: 5 }'];
const WEEK = [...TIED, 'demands { rest: 3 }', 'clashes by "Slot"'];
const MINIMUMS = 'minimums from "objects.csv" (columns: {"Minimum"})';
const FIXED_AND_FRIENDS = ['fixed from "people.csv" (columns: {"Fixed"})', 'together by "Friends"'];

/** A row's name, its problem's lines, and the words of the commands that are run. Only the last is measured. */
type Row = readonly [string, readonly string[], ...string[][]];

const odds = (mechanism: string): string[] => ['run', 'p.alloc', '-m', mechanism, ...ODDS_AS_CSV];
const draw = (mechanism: string, file = 'drawn.csv'): string[] => [
  'draw',
  'p.alloc',
  '-m',
  mechanism,
  '--seed=1',
  '-o',
  file,
];

const SCHOOL_ROWS: readonly Row[] = [
  ['`dc`', CITY, odds('dc')],
  ['`dc` with six grades', [...BY_GRADE, ...PRIORITIES], odds('dc')],
  ['`dc` with a reserve', [...CITY, LOW_INCOME, RESERVE], odds('dc')],
  [
    '`dc` by distance',
    [...PLAIN, PRIORITIES[0], 'priorities { rest: sibling > rest by distance }'],
    odds('dc'),
  ],
  ['`dc` with ties', TIED, odds('dc')],
  ['`dc` with weights', [...CITY, LOW_INCOME, WEIGHTS], odds('dc')],
  [
    '`dc` with quotas',
    [...PLAIN, LOW_INCOME, 'priorities { rest: low-income > rest }', 'quotas from "quotas.csv"'],
    odds('dc'),
  ],
  [
    '`dc` with grades, a reserve and weights',
    [...BY_GRADE, ...PRIORITIES, LOW_INCOME, RESERVE, WEIGHTS],
    odds('dc'),
  ],
  ['a draw from `dc`, twins together', [...CITY, 'together by "Family"'], draw('dc')],
  ['a draw from `da-stb`', CITY, draw('da-stb')],
  [
    'a later round',
    CITY,
    draw('da-stb', 'round-1.json'),
    ['draw', 'later.alloc', '--seed=2', '-o', 'drawn.csv'],
  ],
  ['a draw from `random(ttc)`', CITY, draw('random(ttc)')],
  ['a draw from `random(eadam)`', CITY, draw('random(eadam)')],
  ['a draw from `random(min-rank)`', PLAIN, draw('random(min-rank)')],
];
const ROOM_ROWS: readonly Row[] = [
  ['`ps`', PLAIN, odds('ps')],
  ['`eps`, with ties', TIED, odds('eps')],
  ['`stable-ps`', [...PLAIN, OWNERS], odds('stable-ps')],
  ['`pst`', [...PLAIN, OWNERS], odds('pst')],
];
const COURSE_ROWS: readonly Row[] = [
  ['`ps-heo`', COURSES, odds('ps-heo')],
  ['`ps-kojima`', COURSES, odds('ps-kojima')],
  ['a draw from `random(round-robin)`', COURSES, draw('random(round-robin)')],
];
const WEEK_ROWS: readonly Row[] = [
  ['a draw from `random(min-rank)`, with clashes', WEEK, draw('random(min-rank)')],
  ['the same, with fixed places and friends', [...WEEK, ...FIXED_AND_FRIENDS], draw('random(min-rank)')],
  ['the same, with minimums too', [...WEEK, ...FIXED_AND_FRIENDS, MINIMUMS], draw('random(min-rank)')],
  [
    'a draw from `random(round-robin)`, with all of those',
    [...WEEK, ...FIXED_AND_FRIENDS, MINIMUMS],
    draw('random(round-robin(indifferences: random))'),
  ],
];

export function measureGrowth(seed: string): void {
  printHeading('Ten times the agents', ['work', 'time', 'ratio', 'memory', 'ratio', 'longest silence']);
  const start = startingUsage();
  measureMarket('schools', start, SCHOOL_ROWS, 80_000, (pupils) => ({
    ...schools(pupils, seed),
    'later.alloc': [...CITY, 'after "round-1.json"', `declined s1..s${pupils / 20}`],
  }));
  measureMarket('rooms', start, ROOM_ROWS, 10_000, (students) => rooms(students, seed));
  measureMarket('courses', start, COURSE_ROWS, 10_000, (students) => courses(students, 200, seed));
  measureMarket('project week', start, WEEK_ROWS, 10_000, (pupils) => projectWeek(pupils, seed));
}

/** What the command uses on a tiny problem. The ratios leave this out, as it would flatter them. */
function startingUsage(): Usage {
  const runs: Usage[] = [];
  inFolder((_, folder) => {
    writeInto(folder, { 'p.alloc': ['preferences { ana: a }'] });
    while (runs.length < 3) runs.push(usageOf(folder, odds('dc')));
  });
  return runs.sort((a, b) => a.time - b.time)[1];
}

function measureMarket(
  market: string,
  start: Usage,
  rows: readonly Row[],
  agents: number,
  filesFor: (agents: number) => Files,
): void {
  inFolder((_, larger) =>
    inFolder((_, smaller) => {
      let isWritten = false;
      for (const [name, problem, ...commands] of rows) {
        printRow(`${market}: ${name}`, () => {
          const [large, small] = [larger, smaller].map((folder) => {
            if (!isWritten) writeInto(folder, filesFor(folder === larger ? agents : agents / 10));
            writeInto(folder, { 'p.alloc': problem });
            return commands.map((words) => usageOf(folder, words)).at(-1)!;
          });
          isWritten = true;
          return [
            duration(large.time),
            figure((large.time - start.time) / (small.time - start.time)),
            `${figure(large.memory)} MB`,
            figure((large.memory - start.memory) / (small.memory - start.memory)),
            duration(large.silence),
          ];
        });
      }
    }),
  );
}
