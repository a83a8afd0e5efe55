/** Reading a candidate on trial, to see what it holds. */
import { attempt, isDataIssue } from '../../data/issues.js';
import { NameIndex, cleanName } from '../../data/match.js';
import { knownShare } from '../../data/sheet/columns.js';
import { distinctCells } from '../../data/sheet/column-values.js';
import type { Column, Sheet } from '../../data/sheet/sheet.js';
import type { DataIssue, NameSpace, ReadOptions, Reading } from '../../data/types.js';

/** Names that are known so far. A reader may add more. */
export class OpenNames implements NameSpace {
  readonly declared = false;
  readonly index = new NameIndex();

  constructor(names: Iterable<string> = []) {
    for (const name of names) this.index.add(cleanName(name));
  }

  knows(text: string): boolean {
    return this.index.match(text).length > 0;
  }

  idOf(text: string): number {
    return this.index.match(text)[0] ?? this.index.add(cleanName(text));
  }
}

export interface KnownNames {
  readonly agents: readonly string[];
  readonly objects: readonly string[];
}

export const NOTHING_KNOWN: KnownNames = { agents: [], objects: [] };

export interface Trial<Content> {
  /** Absent where an error stopped the reading. */
  readonly content?: Content;
  readonly failure?: DataIssue;
  readonly options: ReadOptions;
  readonly assumptions: readonly string[];
  /** The known names and then those that the reading added, by their ids. */
  readonly names: KnownNames;
}

/** Where a reader cannot choose between columns, its first offer is taken, and noted as an assumption. */
export function onTrial<Content>(
  known: KnownNames,
  read: (reading: Reading) => Content,
  options: ReadOptions = {},
  assumptions: readonly string[] = [],
): Trial<Content> {
  const [agents, objects] = [new OpenNames(known.agents), new OpenNames(known.objects)];
  const content = attempt(() => read({ options, agents, objects, report: () => {} }));
  const trial = { options, assumptions, names: { agents: agents.index.names, objects: objects.index.names } };
  if (!isDataIssue(content)) return { ...trial, content };
  const [remedy] = content.code.startsWith('ambiguous') ? (content.remedies ?? []) : [];
  const key = remedy?.startsWith('(id') ? 'id' : 'columns';
  if (!remedy || options[key] !== undefined) return { ...trial, failure: content };
  const labels = Array.from(remedy.matchAll(/"((?:[^"]|"")*)"/g), ([, text]) => text.replaceAll('""', '"'));
  const doubt = content.message.slice(0, content.message.lastIndexOf(' Say which'));
  return onTrial(known, read, { ...options, [key]: key === 'id' ? labels[0] : labels }, [
    ...assumptions,
    `${doubt} The first is used: the option "${key}" says which.`,
  ]);
}

export function textsOf(sheet: Sheet, column: Column): readonly string[] {
  return distinctCells(sheet, sheet.rows, [column]).texts;
}

/** How far a column and some names are the same set, from 0 to 1. Either may hold more than the other. */
export function overlap(sheet: Sheet, column: Column, names: readonly string[]): number {
  const own = new OpenNames(textsOf(sheet, column));
  const sample = names.slice(0, 200);
  const covered = sample.filter((name) => own.knows(name)).length / Math.max(sample.length, 1);
  return Math.max(covered, knownShare(column, new OpenNames(names)));
}
