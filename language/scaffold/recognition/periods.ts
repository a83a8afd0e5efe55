/** A ranking for each period becomes one problem, in which each agent gets one object in each. */
import { countsIn } from '../../data/readers/counts.js';
import { listed } from '../../data/issues.js';
import { looseKey } from '../../data/match.js';
import { rosterIn } from '../../data/readers/roster.js';
import { hasRepeat } from '../../data/sheet/samples.js';
import type { TableUse, Tabular } from './candidate.js';
import { NOTHING_KNOWN } from './known-names.js';
import { findMinimums } from './placing.js';
import { answersFor } from './questions.js';
import type { Question, Uses } from './questions.js';
import { readAs } from './rankings.js';
import type { RankingsUse } from './rankings.js';
import { givesCapacities } from './seat-columns.js';
import { onTrial } from './trial.js';

const SAME_TWICE =
  'Somebody may get the same object in two periods. To rule that out, add the line clashes by "Object", and use the method random(round-robin(indifferences: random, seed: 1)).';

/** The statements for all the periods, in place of those for the first. There is a question unless the words say "period". */
export function withPeriods(
  single: Uses,
  first: RankingsUse,
  tables: readonly Tabular[],
): { uses: Uses; objects: readonly string[]; question?: Question } | undefined {
  if (!first.periods) return undefined;
  const { from, periods: found } = first;
  const preferences = readAs('agent', from, NOTHING_KNOWN, { ...found.options, periods: found.names });
  const objects =
    preferences &&
    onTrial(from, NOTHING_KNOWN, (file, reading) => rosterIn(file, reading, 'object'), {
      options: preferences.options,
    });
  const roster = objects?.content;
  if (!preferences?.content || !roster?.periods) return undefined;
  const known = { agents: [], objects: roster.names, roster };
  const counted = (use: TableUse): TableUse[] => {
    const trial = onTrial(use.from, known, (file, reading) => countsIn(file, reading, 'capacity'), {
      options: { id: use.options.id },
    });
    return trial.content?.entries.length ? [trial] : [];
  };
  const seated = tables
    .filter((each) => each !== from && givesCapacities(each))
    .map((each) => ({ from: each, options: {}, assumptions: [] }));
  const [capacities] = [single.capacities, single.objects, ...seated].flatMap((use) =>
    use ? counted(use) : [],
  );
  const repeats = hasRepeat(roster.names.map((_, object) => looseKey(roster.attributes[0].text(object))));
  const written = (line: string, assumptions: string[] = []): TableUse => ({
    from,
    options: {},
    assumptions,
    line,
  });
  const assumption = `In ${from.label} there is a ranking for each period, ${listed(roster.periods)}. Each agent gets one object in each, and each object has its seats in each.`;
  const changed: Uses = {
    objects: { ...objects!, assumptions: [] },
    preferences: { ...preferences, assumptions: [assumption, ...preferences.assumptions] },
    capacities,
    minimums: findMinimums(capacities, known),
    demands: written(`demands { rest: ${roster.periods.length} }`),
    clashes: written('clashes by "Period"', repeats ? [SAME_TWICE] : []),
  };
  const result = { uses: { ...single, ...changed }, objects: roster.names };
  if (found.sure) return result;
  const among = (uses: Uses): Uses =>
    Object.fromEntries(Object.entries(uses).filter(([role, use]) => use && role in changed));
  const answers = [
    ...answersFor('each agent gets one object for each of them', 'preferences', preferences).map((each) => ({
      ...each,
      uses: among({ ...changed, ...each.uses }),
    })),
    ...answersFor('', 'preferences', first).map((each) => ({
      ...each,
      uses: among({ ...single, ...each.uses }),
    })),
  ];
  return { ...result, question: { finding: first.question!.finding, answers } };
}
