/** The rules of priority that the columns about the agents allow, and that an office could mean. */
import { shown } from '../data/issues.js';
import { NameIndex, looseKey } from '../data/match.js';
import { gridHeading } from '../data/sheet/columns.js';
import { isIdHeading } from '../data/sheet/id-column.js';
import { partOf } from '../data/sheet/samples.js';
import { isNumeric, labelOf } from '../data/sheet/sheet.js';
import type { Column, Sheet } from '../data/sheet/sheet.js';
import { valuesIn } from '../data/sheet/value-index.js';
import { BOOKKEEPING, timeRank } from '../data/sheet/vocabulary.js';
import { guessScale, isLevel, yesOrNo } from '../data/values/levels.js';
import { wordsOf } from '../data/values/ordinals.js';
import { quote, spell } from '../engine/names.js';
import type { PriorityRule } from './types.js';

const MOST_COLUMNS = 100;
const LOWEST_FIRST =
  /^(?:distance|km|miles|rank|ranking|priority|lottery|tier|position|order|income|applied|registered|entfernung|distancia|rang)$/;
const HIGHEST_FIRST =
  /^(?:scores?|points?|c?gpa|merit|marks?|average|seniority|credits?|year|grade|age|semester|punkte|moyenne|puntaje|jahrgang)$/;
const NO_GROUND =
  /^(?:agree|consent|confirm|terms|understand|assigned|allocated|allocation|assignment|result|lat|lon|lng|zip|postcode)$/;
const COORDINATES = [/^lat(?:itude)?$/, /^(?:lon|lng|long|longitude)$/];

export interface RuleSources {
  readonly people: Sheet;
  /** The indexes of its columns that are read as something else. */
  readonly spent: ReadonlySet<number>;
  readonly objects: readonly string[];
  /** The objects' own sheet. */
  readonly places?: Sheet;
}

type Unnamed = Omit<Extract<PriorityRule, { kind: 'class' }>, 'name'> & { readonly stem: string };

/** Classes first, in the order of their columns, and then orders. */
export function rulesIn({ people, spent, objects, places }: RuleSources): PriorityRule[] {
  const names = new NameIndex();
  objects.forEach((name) => names.add(name));
  const columns = people.columns.slice(1, MOST_COLUMNS).filter((column) => {
    const { words, index, filled } = column;
    if (spent.has(index) || filled === 0 || isIdHeading(column, 'agent') || gridHeading(people, column))
      return false;
    return timeRank(words) < 0 && !BOOKKEEPING.occurIn(words) && !words.some((word) => NO_GROUND.test(word));
  });
  const taken = new Set(['rest', 'none', ...objects.map((name) => name.toLowerCase())]);
  const classes = columns
    .flatMap((column) => classesOf(column, names, places))
    .map(({ stem, ...rule }) => {
      let name = stem;
      for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
      taken.add(name);
      return { ...rule, name: spell(name) };
    });
  const located = [people, places].every((sheet) =>
    COORDINATES.every((pattern) =>
      sheet?.columns.some(({ words }) => words.some((word) => pattern.test(word))),
    ),
  );
  const nearest: PriorityRule[] = located
    ? [{ kind: 'order', title: 'The nearest first', by: 'by distance' }]
    : [];
  return [...classes, ...nearest, ...columns.flatMap((column) => orderOf(column) ?? [])];
}

function classesOf(column: Column, objects: NameIndex, places?: Sheet): Unnamed[] {
  const { sample, words, holds } = column;
  const [label, written] = [shown(labelOf(column)), quote(labelOf(column))];
  const stem = words.slice(0, 3).join('-') || 'group';
  const same = words[0]?.startsWith('sibling') ? 'sibling' : `same-${stem}`;
  const being = (value: string, name: string): Unnamed => ({
    kind: 'class',
    title: `${label} is ${shown(value)}`,
    stem: name,
    condition: `${written} = ${quote(value)}`,
  });
  const values = sample.flatMap(valuesIn);
  if (holds === 'text' && partOf(values, (text) => objects.match(text).length > 0) >= 0.5)
    return [
      { kind: 'class', title: `${label} names the object`, stem: same, condition: `${written} = this` },
    ];
  const yes = sample.find(yesOrNo);
  if (yes && sample.every((text) => yesOrNo(text) !== undefined)) return [being(yes, stem)];
  const theirs = places && counterpart(column, places);
  if (theirs) {
    const title = `${label} is the object's ${shown(labelOf(theirs))}`;
    return [{ kind: 'class', title, stem: same, condition: `${written} = this.${quote(labelOf(theirs))}` }];
  }
  const levels =
    holds === 'text' && words.includes('priority') && sample.every(isLevel) && guessScale(sample);
  if (!levels || !levels.sure) return [];
  return levels.scale.accepted
    .slice(0, -1)
    .map(([value]) => being(value, [...wordsOf(value), stem].join('-')));
}

/** The objects' column with the same values. Numbers agree by chance, so theirs must share a word of the heading too. */
function counterpart(column: Column, places: Sheet): Column | undefined {
  const own = column.sample.flatMap(valuesIn).map(looseKey);
  return places.columns.slice(0, MOST_COLUMNS).find((other) => {
    const theirs = new Set(other.sample.flatMap(valuesIn).map(looseKey));
    const akin = other.words.some((word) => column.words.includes(word));
    return (akin || column.holds === 'text') && partOf(own, (key) => theirs.has(key)) >= 0.5;
  });
}

function orderOf(column: Column): PriorityRule | undefined {
  const { words, holds, sample } = column;
  if ((!isNumeric(column) && holds !== 'dates') || sample.length < 2) return undefined;
  const [label, by] = [shown(labelOf(column)), `by ${quote(labelOf(column))}`];
  if (holds === 'dates') return { kind: 'order', title: `The earliest ${label} first`, by };
  if (words.some((word) => HIGHEST_FIRST.test(word)) && !words.includes('rank'))
    return { kind: 'order', title: `The highest ${label} first`, by: `${by} descending` };
  return words.some((word) => LOWEST_FIRST.test(word))
    ? { kind: 'order', title: `The lowest ${label} first`, by }
    : undefined;
}

/** The statements for some rules, in their order. */
export function ruleLines(rules: readonly PriorityRule[]): string[] {
  const classes = rules.flatMap((rule) => (rule.kind === 'class' ? rule : []));
  const by = rules.map((rule) => (rule.kind === 'order' ? ` ${rule.by}` : '')).join('');
  const ranking = [...classes.map(({ name }) => name), 'rest'].map((name) => name + by);
  const lines = classes.map(({ name, condition }) => `class ${name} where ${condition}`);
  return rules.length === 0 ? [] : [...lines, `priorities { rest: ${ranking.join(' > ')} }`];
}
