/** The problem as Alloc understood it, for people and for programs. */
import type { Account } from '../account/types.js';
import { accountLines } from '../account/text.js';
import { TABLES } from '../analysis/tables/catalogue.js';
import { applicantsOf } from '../engine/model/applicants.js';
import { FEATURES, featuresOf } from '../engine/model/features.js';
import { INELIGIBLE, classOf, rankingOf } from '../engine/model/problem.js';
import type { Problem } from '../engine/model/problem.js';
import { spell } from '../engine/names.js';
import { counted, wholeText } from '../engine/text/numbers.js';
import { wordList } from '../engine/text/word-list.js';
import { problemLines } from './alloc-text.js';
import { visible } from './escape.js';
import { capitalized, mention, nameText } from './names.js';
import { sizeOf } from './sentences/notes.js';

export interface Understood {
  readonly problem: Problem;
  readonly account: Account;
  readonly fingerprint: string;
}

/** A list in words stops after so many choices, and a tie after so many objects. */
const MOST_NAMED = 6;

/** The totals that show a wrong reading at a glance, as sentences. */
export function totalsOf(problem: Problem): string[] {
  const { agents, objects, demand, preferences } = problem;
  const lengths = Int32Array.from(
    agents,
    (_, agent) => preferences.start[agent + 1] - preferences.start[agent],
  ).sort();
  const [shortest, longest] = [lengths[0] ?? 0, lengths.at(-1) ?? 0];
  const listed = new Set(preferences.object);
  const unlisted = objects.filter((_, object) => !listed.has(object)).map(nameText);
  const silent = lengths.lastIndexOf(0) + 1;
  const wanted = demand.reduce((sum, units) => sum + units, 0);
  const barred = problem.pairClass.filter((given) => given === INELIGIBLE).length;
  const features = featuresOf(problem).map((feature) => FEATURES[feature].title);
  return [
    `${sizeOf(problem)}${wanted > agents.length ? `, ${wholeText(wanted)} places wanted` : ''}.`,
    `A list has ${shortest < longest ? `from ${shortest} to ` : ''}${counted(longest, 'object')}.`,
    silent > 0 && `${counted(silent, 'agent lists', 'agents list')} nothing.`,
    unlisted.length > 0 && `Nobody lists ${anyOf(unlisted)}.`,
    barred > 0 &&
      `${counted(barred, 'choice is', 'choices are')} of an object for which the agent is not eligible.`,
    features.length > 0 ? `The problem has ${wordList(features)}.` : 'The problem has no priorities.',
  ].filter((sentence) => typeof sentence === 'string');
}

/** `ana wants Oak, then Elm or Ash.` */
export function listInWords(problem: Problem, agent: number): string {
  const who = mention('agent', problem.agents[agent]);
  const named = (object: number): string =>
    nameText(problem.objects[object]) +
    (classOf(problem, agent, object) === INELIGIBLE ? ' (not eligible)' : '');
  const ranking = rankingOf(problem, agent);
  const choices = ranking.slice(0, MOST_NAMED).map((tie) => anyOf(tie.map(named)));
  const more = ranking.slice(MOST_NAMED).flat().length;
  const wants = [...choices, ...(more > 0 ? [`${wholeText(more)} more`] : [])].join(', then ') || 'nothing';
  const count = problem.demand[agent] > 1 ? ` She may get ${problem.demand[agent]}.` : '';
  return capitalized(
    `${who} ${problem.unanswered?.[agent] ? 'did not answer, and accepts' : 'wants'} ${wants}.${count}`,
  );
}

function anyOf(names: readonly string[]): string {
  const shown = names.length > MOST_NAMED + 1 ? names.slice(0, MOST_NAMED) : names;
  return wordList(shown === names ? names : [...shown, counted(names.length - MOST_NAMED, 'other')], 'or');
}

/** An `.alloc` file that states the problem, under comments that say how the data was read. */
export function* understoodText({ problem, account, fingerprint }: Understood): Iterable<string> {
  for (const paragraph of [accountLines(account), totalsOf(problem), [`Fingerprint: ${fingerprint}`]]) {
    for (const line of paragraph) yield `// ${visible(line)}\n`;
    if (paragraph.length > 0) yield '\n';
  }
  for (const line of problemLines(problem)) yield `${visible(line)}\n`;
}

/** The tables that have a field of their own. Every other is given as the rows of its `.alloc` text. */
const STRUCTURED = ['preferences', 'capacities', 'demands', 'quotas'];

export function* understoodJson({ problem, account, fingerprint }: Understood): Iterable<string> {
  const { agents, objects, quotaOf } = problem;
  const json = (value: unknown): string => JSON.stringify(value);
  // An object would reorder names such as `1`.
  function* byName(
    field: string,
    names: readonly string[],
    valueOf: (id: number) => unknown,
  ): Iterable<string> {
    yield `,\n  "${field}": {`;
    for (const [id, name] of names.entries())
      yield `${id > 0 ? ',' : ''}\n    ${json(name)}: ${json(valueOf(id))}`;
    yield '\n  }';
  }
  const applicants = applicantsOf(problem);
  const quotas = Array.from(problem.quotaSeats, (seats) => ({ objects: [] as string[], seats }));
  quotaOf.forEach((quota, object) => quotas[quota]?.objects.push(objects[object]));
  const spelled = { agents: agents.map(spell), objects: objects.map(spell) };
  const tables = TABLES.filter(({ keyword }) => !STRUCTURED.includes(keyword))
    .map((table) => [table.keyword, table.print(problem, spelled)] as const)
    .filter(([, rows]) => rows.length > 0);

  yield `{\n  "version": 1,\n  "agents": ${json(agents)},\n  "objects": ${json(objects)}`;
  yield* byName('preferences', agents, (agent) =>
    rankingOf(problem, agent).map((tie) => tie.map((object) => objects[object])),
  );
  yield* byName('capacities', objects, (object) => problem.capacity[object]);
  yield* byName('demands', agents, (agent) => problem.demand[agent]);
  yield `,\n  "quotas": ${json(quotas)}`;
  yield* byName('ineligible', objects, (object) =>
    Array.from(applicants[object]).flatMap((agent) =>
      classOf(problem, agent, object) === INELIGIBLE ? agents[agent] : [],
    ),
  );
  yield* byName(
    'tables',
    tables.map(([keyword]) => keyword),
    (at) => tables[at][1],
  );
  yield `,\n  "files": ${json(filesOf(account))},\n  "fingerprint": ${json(fingerprint)}\n}\n`;
}

function filesOf({ files }: Account): object[] {
  return files.flatMap(({ name: file, sheets }) =>
    sheets.map(({ name, statements, columns }) => ({
      file,
      sheet: name ?? null,
      statements: statements.map(({ keyword, rowsUsed, rowsDropped }) => ({
        keyword,
        rowsUsed,
        rowsLeftOut: rowsDropped.map(({ reason, count }) => ({ reason, count })),
      })),
      columns: columns.map(({ letter, heading, uses }) => ({
        letter,
        heading,
        uses: uses.map(({ text }) => text),
      })),
    })),
  );
}
