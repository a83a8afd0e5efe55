import { looseKey } from '../../data/match.js';
import { gridHeading, knownShare } from '../../data/sheet/columns.js';
import { isIdHeading } from '../../data/sheet/id-column.js';
import { isNumeric, labelOf } from '../../data/sheet/sheet.js';
import type { Column, Sheet } from '../../data/sheet/sheet.js';
import { isAside } from '../../data/sheet/vocabulary.js';
import type { Layout } from '../../data/layouts/layout.js';
import { OpenNames } from './known-names.js';

const YES = /^(?:yes|y|true|ja|oui|s[ií]|x)$/i;
const NO = /^(?:no|n|false|nein|non|nee)$/i;

/** A way in which a column about the agents could give priority. Whether it should is the office's to say. */
export type PriorityRule = { readonly column: string } & (
  | { readonly kind: 'names the object' | 'orders' }
  | { readonly kind: 'is'; readonly value: string }
  | { readonly kind: 'shares'; readonly theirs: string }
);

export function rulesIn(
  people: Sheet,
  objects: readonly string[],
  seats?: Sheet,
  ranking?: Layout,
): PriorityRule[] {
  const names = new OpenNames(objects);
  const answers = new Set(ranking && columnsOf(ranking));
  return people.columns.slice(0, 100).flatMap((each, at): PriorityRule[] => {
    const { words, sample, holds } = each;
    const column = labelOf(each);
    const aside = isAside(words) && !words.some((word) => /^(?:year|grade|age)$/.test(word));
    if (at === 0 || aside || answers.has(each) || isIdHeading(each, 'agent') || gridHeading(people, each))
      return [];
    const theirs = seats?.columns.find((other) => looseKey(other.heading) === looseKey(column));
    if (holds === 'text' && knownShare(each, names) >= 0.5) return [{ column, kind: 'names the object' }];
    if (holds === 'text' && theirs) return [{ column, kind: 'shares', theirs: labelOf(theirs) }];
    const value = sample.find((text) => YES.test(text));
    if (value && sample.every((text) => YES.test(text) || NO.test(text)))
      return [{ column, kind: 'is', value }];
    return isNumeric(each) || holds === 'dates' ? [{ column, kind: 'orders' }] : [];
  });
}

function columnsOf(layout: Layout): readonly Column[] {
  if (layout.kind === 'long') return [layout.object, layout.measure];
  return layout.kind === 'list' ? [layout.column] : layout.columns;
}
