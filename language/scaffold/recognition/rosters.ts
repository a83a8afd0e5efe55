import { OpenNames } from '../../data/open-names.js';
import { rosterIn } from '../../data/readers/roster.js';
import { nameOf } from '../../data/sheet/columns.js';
import { letterOf } from '../../data/sheet/sheet.js';
import type { Column } from '../../data/sheet/sheet.js';
import { isHeading } from '../../data/sheet/vocabulary.js';
import type { Noun } from '../../data/sheet/vocabulary.js';
import type { DataIssue, Roster } from '../../data/types.js';
import type { Tabular } from './candidate.js';
import { NOTHING_KNOWN } from './known-names.js';
import { onTrial } from './trial.js';
import type { Trial } from './trial.js';

/** A table as the list of one side, named by a column. `ranked` are the names that the wishes have for that side. */
export function rosterUse(
  from: Tabular,
  id: Column,
  noun: Noun,
  ranked: readonly string[],
): Omit<Trial<Roster>, 'names'> & { readonly names: readonly string[] } {
  const startsWithName = !isHeading(id.heading) && new OpenNames(ranked).knows(id.heading);
  const headings = startsWithName ? 0 : undefined;
  let namesInDoubt = false;
  const advise = (issue: DataIssue): DataIssue | undefined => {
    namesInDoubt ||= issue.code === 'assumed-names';
    return issue.code === 'namesakes' || issue.remedies![0].sure ? issue : undefined;
  };
  const read = (named?: string): Trial<Roster> =>
    onTrial(from, NOTHING_KNOWN, (file, reading) => rosterIn(file, reading, noun), {
      options: { headings, id: named },
      advise,
    });
  const usual = read();
  const indexes = id.madeFrom ?? [id.index];
  const isUsual =
    usual.content &&
    !namesInDoubt &&
    indexes.every((index) => usual.ledger.roles.get(index)?.kind === 'names') &&
    usual.content.attributes.length > 0;
  const trial = isUsual ? usual : read(startsWithName ? letterOf(id.index) : nameOf(from.sheet, id));
  return { ...trial, names: trial.content?.names ?? [] };
}
