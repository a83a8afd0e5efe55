import { looseKey } from '../data/match.js';
import { quote } from '../engine/names.js';
import { unquote } from '../syntax/lexemes.js';
import type { Side } from './roll.js';
import type { Resolver } from './rows.js';
import type { NamedClass, Scope } from './scope.js';

/** Points out the classes that nothing uses, and checks their names where it is plain whose they are. */
export function reviewUnusedClasses({ scope, rankings }: Resolver): void {
  const unused = [...scope.classes.values()].filter(({ side }) => !side);
  const quiet = scope.reporter.failed;
  for (const named of unused) {
    const side = named.side ?? evidentSide(scope, named);
    if (side && scope[side].declared) rankings.classTiers(side, named, named.definition.name);
    if (!quiet)
      scope.reporter.add(
        'hint',
        named.definition.name,
        'unused-class',
        `The class ${quote(named.name)} is never used.`,
      );
  }
}

function evidentSide(scope: Scope, { definition: { condition, ranking } }: NamedClass): Side | undefined {
  const names = (ranking?.items ?? [])
    .flatMap((item) => (item.text === undefined ? item.members.map(({ text }) => text) : item.text))
    .map(unquote);
  const sides = (['agent', 'object'] as const).filter((side) => {
    const { index, roster } = scope[side];
    if (!condition) return names.some((name) => index.exact(name) !== undefined);
    return roster?.attributes.some(({ name }) => looseKey(name) === looseKey(unquote(condition.column.text)));
  });
  return sides.length === 1 ? sides[0] : undefined;
}
