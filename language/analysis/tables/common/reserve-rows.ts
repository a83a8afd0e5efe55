/** The reserves that a file's rows, and its data file, give each object. */
import type { Portion } from '../../../data/readers/reserves.js';
import type { Entries, LabelledEntry } from '../../../data/types.js';
import type { Reserve, Reserves } from '../../../engine/model/seats.js';
import { quote, spell } from '../../../engine/names.js';
import { excessOf } from '../../../engine/pools/layout.js';
import { ratio } from '../../../engine/ratio.js';
import { unquote } from '../../../syntax/lexemes.js';
import type { Span } from '../../../syntax/lexemes.js';
import type { AmountRow, Name } from '../../../syntax/tree.js';
import { OPTION_CHOICES } from '../../expressions/signatures.js';
import { spanOf } from '../../names/scope.js';
import type { Scope } from '../../names/scope.js';
import { valueOf } from '../../numerals.js';
import { Options } from '../../options.js';
import { groupOf } from '../../rankings/groups.js';
import type { Group } from '../../rankings/groups.js';
import type { Draft, TableInput } from '../table.js';
import { PLENTY } from './counts.js';
import { assignRows } from './rows.js';
import type { Resolver } from './rows.js';

export const ONE_PLACE =
  'Reserves need every demand to be 1, or an agent could get a reserved and an open seat of one object.';

/** A reserve whose class may depend on the object. */
interface Rule {
  readonly name: string;
  readonly group: Group;
  readonly size: Reserve['size'];
  /** Reports a fault at its place. */
  refuse(message: string): undefined;
}

/** A whole number is so many seats, and a percentage or a fraction below 1 is a share. Else, why it is neither. */
export function sizeOf({ value: { n, d }, percent }: Portion): Reserve['size'] | string {
  if (n >= 0n && !percent && n % d === 0n) return Math.min(Number(n / d), PLENTY);
  const share = ratio(n, percent ? 100n * d : d);
  return n >= 0n && share.n <= share.d
    ? share
    : 'A reserve is a whole number of seats, or a share of them from 0% to 100%.';
}

export function resolveReserves(
  input: TableInput<AmountRow, Entries<LabelledEntry<Portion>>>,
  { capacity, grades, demand }: Draft,
): Reserves | undefined {
  const { resolver, statements, rows } = input;
  const { scope } = resolver;
  const options = new Options(
    scope,
    'reserves',
    statements.flatMap(({ options }) => options),
    ['first'],
  );
  const openFirst = options.choice('first', OPTION_CHOICES.first) === 'open';
  const inFile = fileRules(input);
  const assigned = assignRows(resolver, 'object', rows, (object) => inFile.has(object));
  const written = new Map(rows.map((row) => [row, rowRules(resolver, row)]));
  const rules = scope.object.names.map(
    (_, object) => written.get(assigned[object]!) ?? inFile.get(object) ?? [],
  );
  const [first] = rules.flat();
  if (!first) return undefined;
  if (Array.from(demand!).some((each) => each > 1)) return first.refuse(ONE_PLACE);

  const known = new Map<string, Int32Array>();
  const refused = new Set<readonly Rule[]>();
  const at = rules.map((its, object) => {
    const reserves = its.map(({ name, group, size }): Reserve => {
      const key = JSON.stringify([name, group.keyFor?.(object)]);
      if (!known.has(key)) known.set(key, Int32Array.from(group.members(object)).sort());
      return { name, size, members: known.get(key)! };
    });
    const twice = its.find(({ name }, index) => its.findIndex((other) => other.name === name) < index);
    const fault = twice
      ? `${quote(scope.object.names[object])} has two reserves for ${quote(twice.name)}. Keep one.`
      : excessOf({ objects: scope.object.names, capacity: capacity!, grades }, object, reserves);
    if (fault && refused.size < refused.add(its).size) (twice ?? its.at(-1)!).refuse(fault);
    return reserves;
  });
  return { at, openFirst };
}

function rowRules(resolver: Resolver, row: AmountRow): Rule[] {
  const { reporter } = resolver.scope;
  return row.amounts.flatMap((written) => {
    const { name, amount } = written;
    const refuse = (message: string): undefined => reporter.error(written, 'bad-reserve', message);
    const group = groupNamed(resolver, name, row);
    const value = valueOf({ ...amount, percent: false }, reporter);
    const size = value && sizeOf({ value, percent: amount.percent });
    if (typeof size === 'string') return refuse(size) ?? [];
    const text = name.last === undefined ? unquote(name.text) : `${name.text}..${name.last}`;
    return group && size !== undefined ? { name: text, group, size, refuse } : [];
  });
}

/** A name that nothing but this row brings is a misspelt class, and not one more agent. */
function groupNamed({ scope, rankings }: Resolver, name: Name, row: Span): Group | undefined {
  const named = scope.classNamed(name);
  if (named) {
    scope.note('class', named.name, spanOf(name));
    return rankings.groupOf('agent', named, spanOf(name));
  }
  const ids = scope.idsOf('agent', name);
  if (
    !ids.some(
      (id) => scope.agent.firstSeen[id].start >= row.start && scope.agent.firstSeen[id].end <= row.end,
    )
  )
    return groupOf(ids);
  return scope.reporter.error(name, 'unknown-name', notAClass(scope, unquote(name.text)));
}

function notAClass(scope: Scope, name: string): string {
  const meant = scope.classNames.suggest(name);
  return `${quote(name)} is not a class. ${meant ? `Did you mean ${quote(meant)}?` : `Define it, as in class ${spell(name)} where "Column" = "yes".`}`;
}

function fileRules({
  resolver: { scope, rankings },
  file,
}: TableInput<AmountRow, Entries<LabelledEntry<Portion>>>): Map<number, Rule[]> {
  const rules = new Map<number, Rule[]>();
  const groups = new Map<string, Group | undefined>();
  for (const { object: id, label, amount, cell } of file?.content.entries ?? []) {
    const refuse = (message: string): undefined =>
      scope.reporter.inData(file!.origin, { severity: 'error', code: 'bad-reserve', message, cell });
    const name = scope.classNames.names[scope.classNames.match(label)[0]];
    const size = name === undefined ? notAClass(scope, label) : sizeOf(amount);
    if (typeof size === 'string') {
      refuse(size);
      continue;
    }
    if (!groups.has(name))
      groups.set(name, rankings.groupOf('agent', scope.classes.get(name)!, file!.origin.clause));
    const [object, group] = [file!.object.plain(id), groups.get(name)];
    if (group) rules.set(object, [...(rules.get(object) ?? []), { name, group, size, refuse }]);
  }
  scope.spelledElsewhere.push({ kind: 'class', by: 'a data file', has: (name) => groups.has(name) });
  return rules;
}
