import { readAgents, readObjects } from '../../data/index.js';
import { LIMITS } from '../../engine/model/limits.js';
import { quote } from '../../engine/names.js';
import { unquote } from '../../syntax/lexemes.js';
import { TABLE_FORMS } from '../../syntax/table-forms.js';
import { namesOf } from '../../syntax/tree.js';
import type { ClassDefinition, Declaration, Name, Ranking, Table } from '../../syntax/tree.js';
import type { NameRange } from './ranges.js';
import type { Side } from './name-table.js';
import { isReserved, spanOf, tooManyPairs } from './scope.js';
import type { NamedClass, Scope } from './scope.js';
import type { Sources } from '../sources/sources.js';

export function defineClass(scope: Scope, definition: ClassDefinition): void {
  const name = unquote(definition.name.text);
  const earlier = scope.classes.get(name);
  if (isReserved(definition.name)) {
    scope.reporter.error(
      definition.name,
      'reserved-word',
      `The word ${name} is reserved. Choose another name for the class.`,
    );
  } else if (earlier) {
    scope.reporter.error(
      definition.name,
      'duplicate',
      `The class ${quote(name)} is already defined, on line ${scope.reporter.lineOf(earlier.definition)}.`,
    );
  } else {
    scope.classes.set(name, { name, definition });
    scope.classNames.add(name);
    scope.note('class', name, definition.name, true);
  }
}

/** Enrols the names of an `agents` or `objects` statement. A roster must come before the lists. */
export function declare(scope: Scope, sources: Sources, statement: Declaration): void {
  const side = statement.side === 'agents' ? 'agent' : 'object';
  const nameTable = scope[side];
  const enrolled = scope.reporter.unlessFailed(() => {
    if (statement.source) enrolRoster(scope, sources, side, statement);
    else for (const written of statement.names) enrolWritten(scope, side, written);
    return true;
  });
  nameTable.declared = true;
  nameTable.damaged ||=
    !enrolled && (statement.source !== undefined || statement.names.some(({ last }) => last));
  if (!statement.source) nameTable.declaration = statement;
}

function enrolRoster(scope: Scope, sources: Sources, side: Side, statement: Declaration): void {
  const nameTable = scope[side];
  if (nameTable.declared)
    return scope.reporter.error(
      statement,
      'duplicate',
      `The ${side}s are already read from a file. Use one file.`,
    );
  const read = sources.read(statement.source!, side === 'agent' ? readAgents : readObjects);
  if (!read) return;
  nameTable.roster = { ...read.content, origin: read.origin };
  nameTable.orderedByFile = true;
  for (const name of read.content.names) nameTable.enrol(name, statement.source!);
  scope.spelledElsewhere.push({
    kind: side,
    by: 'a data file',
    has: (name) => read.content.names.includes(name),
  });
}

function enrolWritten(scope: Scope, side: Side, written: Name): void {
  const nameTable = scope[side];
  if (isReserved(written)) return void scope.idOf(side, written);
  const range = written.last === undefined ? undefined : scope.rangeOf(side, written);
  if (typeof range === 'string') return scope.refuseRange(side, written, range);
  if (range && nameTable.names.length + range.size > nameTable.limit) throw nameTable.tooMany();
  let repeated: string | undefined;
  for (const name of range?.names() ?? [unquote(written.text)]) {
    if (nameTable.index.exact(name) !== undefined) repeated ??= name;
    nameTable.enrol(name, written);
  }
  if (repeated !== undefined)
    scope.reporter.error(written, 'duplicate', `The ${side} ${quote(repeated)} is declared twice.`);
  if (range) scope.idsOf(side, written);
  else scope.note(side, unquote(written.text), written, true);
}

export function reportClashes(scope: Scope): void {
  for (const { name, definition } of scope.classes.values()) {
    const side = (['agent', 'object'] as const).find((each) => scope[each].index.exact(name) !== undefined);
    if (side)
      scope.reporter.error(
        definition.name,
        'duplicate',
        `${quote(name)} is already an ${side}. A class needs a name of its own.`,
      );
  }
}

/** Finds the names that tables use, directly or through classes, for a side that no statement declares. */
export class NameGatherer {
  private readonly visited = new Set<NamedClass | string>();
  /** Of each pattern, the longest range so far. Its names need not be spelled again. */
  private readonly longest = new Map<string, NameRange>();
  private namesInRanges = 0;

  constructor(private readonly scope: Scope) {}

  /** Agents come in the order of their rows of preferences, and objects as they are first written. */
  gather(tables: readonly Table[]): void {
    for (const { table, rows } of tables) {
      if (table === 'preferences') for (const { keys } of rows) this.names('agent', keys, 0, false);
    }
    for (const { table, rows } of tables) {
      const sides = TABLE_FORMS[table];
      for (const row of rows) {
        this.names(sides.key, row.keys, 0);
        if (!sides.value) continue;
        if (row.$type === 'NamesRow') this.names(sides.value, row.names, 0);
        else if (row.$type === 'RankingRow') this.ranking(sides.value, row.ranking, 0);
        else if (row.$type === 'AmountRow')
          this.names(
            sides.value,
            row.amounts.map(({ name }) => name),
            0,
          );
      }
    }
  }

  membersOf(side: Side, named: NamedClass, depth = 0): void {
    if (this.visited.has(named) || depth > LIMITS.nesting) return;
    this.visited.add(named);
    if (named.definition.ranking) this.ranking(side, named.definition.ranking, depth + 1);
  }

  private ranking(side: Side, { items }: Ranking, depth: number): void {
    for (const item of items) this.names(side, namesOf(item), depth);
  }

  private names(side: Side, names: readonly Name[], depth: number, throughClasses = true): void {
    const nameTable = this.scope[side];
    for (const written of names) {
      const named = this.scope.classNamed(written);
      if (named && throughClasses) this.membersOf(side, named, depth);
      if (written.last !== undefined) this.count(side, written);
      if (named || !nameTable.open || isReserved(written)) continue;
      if (written.last === undefined) nameTable.await(unquote(written.text), spanOf(written));
      else this.range(side, written);
    }
  }

  /** Refuses far too many before any of them is spelled out. */
  private count(side: Side, written: Name): void {
    const range = this.scope.rangeOf(side, written);
    if (typeof range !== 'string') this.namesInRanges += range.size;
    if (this.namesInRanges > LIMITS.pairs) throw tooManyPairs();
  }

  private range(side: Side, written: Name): void {
    const key = `${side} ${written.text} ${written.last}`;
    const range = this.scope.rangeOf(side, written);
    if (this.visited.has(key) || typeof range === 'string') return;
    this.visited.add(key);
    const pattern = `${side} ${range.pattern}`;
    const longest = this.longest.get(pattern);
    for (const name of range.names(longest)) this.scope[side].await(name, written);
    if (!longest || range.size > longest.size) this.longest.set(pattern, range);
  }
}
