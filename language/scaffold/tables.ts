import { TABLES } from '../analysis/tables/catalogue.js';
import { NameIndex, isSlipFor } from '../data/match.js';
import { SEATS } from '../data/sheet/vocabulary.js';
import { wordsOf } from '../data/values/ordinals.js';
import type { Question, Recognition, Role } from './recognition/index.js';
import { quote, spell } from '../engine/names.js';
import { rolesIn } from './recognition/questions.js';
import { fromLine } from './section.js';
import type { Section } from './section.js';

/** Up to this many objects are written out, each with a number of seats to fill in. */
const MOST_WRITTEN = 40;

const ABOUT: Record<string, string> = {
  agents: 'Who takes part. An answer from anybody else is an error, and a missing answer gets a warning.',
  objects: 'What there is to share out. A choice that is not on this list is an error.',
  ...Object.fromEntries(TABLES.map(({ keyword, purpose }) => [keyword, purpose])),
};

/** The statement that reads a table, if a file was found for it, or the question that decides it. */
export function tableSection({ uses, questions }: Recognition, role: Role): Section[] {
  const use = uses[role];
  const asked = questions.filter((question) => rolesIn(question)[0] === role);
  const isDecided = questions.some(({ answers }) => role in answers[0].uses);
  const layout = use?.layout && role !== 'capacities' ? ` The file's layout: ${use.layout}.` : '';
  return [
    ...(use && !isDecided
      ? [
          {
            about: ABOUT[role] + layout,
            assumptions: use.assumptions,
            lines: [fromLine(role, use)].filter(Boolean),
          },
        ]
      : []),
    ...asked.map((question) => ({ ...questionSection(question), about: ABOUT[role] })),
  ];
}

export function questionSection({ finding, answers }: Question): Section {
  const written = answers.map(({ answer, uses }) => ({
    answer,
    lines: Object.entries(uses).map(([role, use]) => fromLine(role, use)),
  }));
  const assumptions = Object.values(answers[0].uses).flatMap((use) => use.assumptions);
  return { assumptions, question: { finding, answers: written }, lines: [] };
}

export function seatsSection(found: Recognition): Section[] {
  const { uses, objects, questions } = found;
  const asked = questions.flatMap(rolesIn);
  if (uses.capacities || asked.includes('capacities')) return tableSection(found, 'capacities');
  const written =
    !asked.includes('preferences') &&
    objects.length > 0 &&
    objects.length <= MOST_WRITTEN &&
    !objects.some((name) => name.includes('\n'));
  const isStated = written && objects.every(seatsInName);
  return [
    {
      about: ABOUT.capacities,
      assumptions: [
        isStated
          ? 'Each object has the seats that its name gives.'
          : 'Each object has 1 seat, as no file gives the seats. Write the true numbers under "capacities".',
        ...(uses.objects ? [] : lookalikes(objects)),
      ],
      lines: [
        'capacities {',
        ...(written
          ? objects.map((name) => `  ${spell(name)}: ${isStated ? seatsInName(name) : 1}`)
          : ['  rest: 1']),
        '}',
      ],
    },
  ];
}

/** A form's options may say `Pottery (12 places)` or `Chess (max. 8)`. */
function seatsInName(name: string): string | undefined {
  const words = wordsOf(/\(([^()]*)\)$/.exec(name)?.[1] ?? '');
  const [number, other] = words.filter((word) => /^\d{1,5}$/.test(word));
  return !other && (SEATS.occurIn(words) || words.includes('max')) ? number : undefined;
}

/** `Mon early` and `Tue early` are near each other, and differ in a whole word. */
function isSlipOf(name: string, other: string): boolean {
  return name.includes(' ') ? isSlipFor(name, other) : Math.abs(other.length - name.length) <= 2;
}

/** With no list of the objects, a misspelt choice would pass for one more of them. */
function lookalikes(objects: readonly string[]): string[] {
  const earlier = new NameIndex();
  return objects
    .filter((name) => name.length > 3 && !/\d|\b.$/.test(name))
    .flatMap((name) => {
      const near = earlier.suggest(name);
      earlier.add(name);
      return near === undefined || !isSlipOf(name, near)
        ? []
        : `${quote(near)} and ${quote(name)} are two objects. If one is misspelt, correct it in the data.`;
    })
    .slice(0, 5);
}
