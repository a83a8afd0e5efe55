import { TABLES } from '../analysis/tables/catalogue.js';
import { NameIndex } from '../data/match.js';
import type { Role, Recognition } from './recognition/index.js';
import { quote, spell } from '../engine/names.js';
import { fromLine } from './section.js';
import type { Section } from './section.js';

/** Up to this many objects are written out, each with a number of seats to fill in. */
const MOST_WRITTEN = 40;

const ABOUT: Record<string, string> = {
  agents: 'Who takes part. An answer from anybody else is an error, and a missing answer gets a warning.',
  objects: 'What there is to share out. A choice that is not on this list is an error.',
  ...Object.fromEntries(TABLES.map(({ keyword, purpose }) => [keyword, purpose])),
};

/** The statement that reads a table, if a file was found for it. */
export function tableSection({ uses }: Recognition, role: Role): Section[] {
  const use = uses[role];
  if (!use) return [];
  const layout = use.layout && role !== 'capacities' ? ` The file's layout: ${use.layout}.` : '';
  return [{ about: ABOUT[role] + layout, assumptions: use.assumptions, lines: [fromLine(role, use)] }];
}

export function seatsSection(found: Recognition): Section[] {
  const { uses, objects } = found;
  if (uses.capacities) return tableSection(found, 'capacities');
  const written =
    objects.length > 0 && objects.length <= MOST_WRITTEN && !objects.some((name) => name.includes('\n'));
  return [
    {
      about: ABOUT.capacities,
      assumptions: [
        'Each object has 1 seat, as no file gives the seats. Write the true numbers under "capacities".',
        ...(uses.objects ? [] : lookalikes(objects)),
      ],
      lines: [
        'capacities {',
        ...(written ? objects.map(spell) : ['rest']).map((name) => `  ${name}: 1`),
        '}',
      ],
    },
  ];
}

/** With no list of the objects, a misspelt choice would pass for one more of them. */
function lookalikes(objects: readonly string[]): string[] {
  const earlier = new NameIndex();
  return objects
    .filter((name) => name.length > 3 && !/\d|\b.$/.test(name))
    .flatMap((name) => {
      const near = earlier.suggest(name);
      earlier.add(name);
      return near === undefined || Math.abs(near.length - name.length) > 2
        ? []
        : `${quote(near)} and ${quote(name)} are two objects. If one is misspelt, correct it in the data.`;
    })
    .slice(0, 5);
}
