import { looseKey } from '../../data/match.js';
import { quote } from '../../engine/names.js';
import { unquote } from '../../syntax/lexemes.js';
import { namesOf } from '../../syntax/tree.js';
import type { Name } from '../../syntax/tree.js';
import type { Side } from '../names/name-table.js';
import type { Resolver } from '../tables/common/rows.js';
import { isReserved, spanOf } from '../names/scope.js';
import type { NamedClass, Scope } from '../names/scope.js';

/** Points out the classes that nothing uses, and checks their names where it is plain whose they are. */
export function reviewUnusedClasses({ scope, rankings }: Resolver): void {
  const unused = [...scope.classes.values()].filter(({ side }) => !side);
  const quiet = scope.reporter.failed;
  for (const named of unused) {
    const side = named.side ?? evidentSide(scope, named);
    if (side && scope[side].declared) rankings.classTiers(side, named, named.definition.name);
    else if (!named.side) noteKnown(scope, side, named);
    if (!quiet)
      scope.reporter.add(
        'hint',
        named.definition.name,
        'unused-class',
        `The class ${quote(named.name)} is never used.`,
      );
  }
}

function namesIn({ definition: { ranking } }: NamedClass): Name[] {
  return (ranking?.items ?? []).flatMap(namesOf);
}

/** Where the names are not declared an unknown one is no error, but renaming must reach the known ones. */
function noteKnown(scope: Scope, side: Side | undefined, named: NamedClass): void {
  for (const written of namesIn(named)) {
    const name = unquote(written.text);
    if (written.last !== undefined || isReserved(written)) continue;
    if (scope.classes.has(name)) scope.note('class', name, spanOf(written));
    else if (side && scope[side].index.exact(name) !== undefined) scope.note(side, name, spanOf(written));
  }
}

export function evidentSide(scope: Scope, named: NamedClass): Side | undefined {
  const { condition } = named.definition;
  const names = namesIn(named).map(({ text }) => unquote(text));
  const sides = (['agent', 'object'] as const).filter((side) => {
    const { index, roster } = scope[side];
    if (!condition) return names.some((name) => index.exact(name) !== undefined);
    return roster?.attributes.some(({ name }) => looseKey(name) === looseKey(unquote(condition.column.text)));
  });
  return sides.length === 1 ? sides[0] : undefined;
}
