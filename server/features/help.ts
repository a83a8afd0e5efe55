/** What hover and completion say about the language's own words, as Markdown. */
import { TABLES } from '../../language/analysis/tables/catalogue.js';
import { findMechanism } from '../../language/engine/mechanisms/catalogue.js';
import { OPERATORS } from '../../language/engine/operators/catalogue.js';
import { findProperty } from '../../language/engine/properties/catalogue.js';
import { escapeMarkdown } from '../../language/reports/escape.js';

export const KEYWORD_HELP = new Map<string, string>([
  ['agents', 'Those who get something: `agents 1, 2, 3`, `agents s1..s40` or `agents from "people.csv"`.'],
  ['objects', 'What is shared out: `objects a, b, c` or `objects from "rooms.csv"`.'],
  ...TABLES.map(({ keyword, help }) => [keyword, help] as const),
  ['class', 'A name for a group or a ranking: `class staff = 1, 2` or `class local where "Zone" = this`.'],
  [
    'allocation',
    'Odds with a name, written out in `{ … }`, read `from` a file or computed: `allocation Fair = dc`.',
  ],
  ['check', 'A claim that must hold: `check dc is ex-ante-fair` or `check dc = ps`.'],
  ['after', 'Makes this a later round, after the draw that is saved in this file: `after "round-1.json"`.'],
  ['declined', 'Those who gave up their place since the round before: `declined 1, 2`.'],
  ['from', 'Reads a CSV, TSV, xlsx, ods or PrefLib file. The path is relative to this file.'],
  [
    'where',
    'Those whose column passes a test: `where "Zone" = "North"`, or with `!=`, `<`, `<=`, `>` or `>=`.',
  ],
  ['this', 'The object whose row of priorities uses the class. `this."Zone"` is a column of that object.'],
  [
    'by',
    'Ranks those before it by a column of numbers or dates, lowest first. Blanks come last. In priorities, `by distance` ranks the nearest first.',
  ],
  ['per', 'Gives each object separate seats for each value in this column of the agents.'],
  ['distance', 'Nearest first, by the `distances` table or by the columns `Latitude` and `Longitude`.'],
  ['descending', 'Highest first.'],
  [
    'with',
    'What if these agents reported these rankings? The result is judged by the true ones. `with capacities { a: 40 }` asks what if there were that many seats.',
  ],
  ['dominates', 'Every agent is at least as well off under the first allocation, and one is better off.'],
  ['for', 'Compares the two allocations for this agent alone.'],
  ['rest', 'All who are named nowhere else here.'],
  ['none', 'The line below which an object is unacceptable, or an agent ineligible.'],
]);

export const OPTION_HELP = new Map([
  ['optimal', 'Whose best fair allocation it is: `agents` (the default) or `objects`.'],
  ['order', 'A ranking of the agents that breaks ties in priorities, or is the picking order.'],
  ['indifferences', 'How ties in preferences are broken: in the `listed` order, or at `random` with a seed.'],
  ['seed', 'Any text. The same seed always gives the same result.'],
  [
    'ties',
    'Whether there is a `single` lottery for all objects (the default) or, with `multiple`, one for each.',
  ],
  ['draws', 'How many lotteries are run where the odds must be sampled. The default is 10,000.'],
  [
    'first',
    'Whether the `reserved` seats are tried first (the default), or the `open` ones, which makes the reserves extra.',
  ],
  ['sheet', "The name of the workbook's sheet."],
  ['encoding', 'The code page of a text file that is not in UTF-8: `"windows-1250"`.'],
  ['separator', 'What stands between the cells of a text file: `" "`, `":"` or `tab`.'],
  ['headings', 'The number of the row that holds the headings, or `none`.'],
  ['only', 'Reads only the rows with a value in a column: `"Day = Monday"`.'],
  ['id', 'The column that holds the names. `{"Name", "Class"}` joins several, and `none` numbers the rows.'],
  ['columns', 'The headings of the columns to read: `{"A", "B"}`.'],
  ['except', 'The headings of the columns to leave out: `{"A", "B"}`.'],
  [
    'periods',
    'The column that holds the periods, or the words that head the columns of each: `{"Mon", "Tue"}`.',
  ],
  ['down', 'Who has the rows of a matrix: `agents` or `objects`.'],
  [
    'repeats',
    'What rows with the same name are: answers of which the `latest` counts, or further `choices`.',
  ],
  ['blank', 'Texts that count as an empty cell: `{"no choice", "99"}`.'],
  ['scale', 'What the words in the cells mean, best first: `"Preferred" > "Possible" > none`.'],
  [
    'then',
    'With `rest`, every list goes on with all other objects, and whoever did not answer comes after all who did.',
  ],
]);

export interface Help {
  readonly title: string;
  readonly markdown: string;
}

function helpOf(
  entry: { name: string; title: string; help: string; source: string } | undefined,
  ...more: string[]
): Help | undefined {
  if (!entry) return undefined;
  const paragraphs = [entry.help, ...more].map(escapeMarkdown);
  const markdown = [
    `**${escapeMarkdown(entry.title)}** (\`${entry.name}\`)`,
    ...paragraphs,
    `*${escapeMarkdown(entry.source)}*`,
  ];
  return { title: entry.title, markdown: markdown.join('\n\n') };
}

export function builtInHelp(name: string): Help | undefined {
  const mechanism = findMechanism(name);
  return mechanism
    ? helpOf(mechanism, mechanism.guarantees)
    : helpOf(OPERATORS.find((operator) => operator.name === name));
}

export function propertyHelp(name: string): Help | undefined {
  return helpOf(findProperty(name));
}
