import { EMPTY_TABLE, PreferencesBuilder, buildProblem } from './model/build-problem.js';
import { LIMITS } from './model/limits.js';
import { groupByKey } from './algorithms/counting-sort.js';
import { FIRST_CLASS } from './model/problem.js';
import type { Preferences, Priority, Problem } from './model/problem.js';
import { Refusal } from './refusal.js';
import { seededUniform } from './seeded-uniform.js';
import { wholeText } from './text/numbers.js';

export interface MarketShape {
  readonly agents: number;
  readonly objects: number;
  /** The length of each list, or all the objects if they are fewer. */
  readonly choices: number;
  /** Priority classes. Each applicant falls into one at random, separately at each object. */
  readonly classes: number;
  /** If uneven, object `k` (from 0) is chosen with weight 1 / (k + objects / 20): about 21 to 1 in all. */
  readonly popularity: 'even' | 'uneven';
  /** 0.05 is 5% more seats than agents. The seats are spread evenly. */
  readonly spare: number;
  readonly seed: string;
}

/** A random market that depends on its shape and seed alone, on any platform. */
export function generateMarket(shape: MarketShape): Problem {
  checkShape(shape);
  const { agents, objects } = shape;
  const random = seededUniform(shape.seed);
  const preferences = randomLists(shape, random);
  const seats = Math.round(agents * (1 + shape.spare));
  return buildProblem({
    agents: numbered('s', agents),
    objects: numbered('o', objects),
    preferences,
    priorities: randomPriorities(shape, preferences, random),
    capacity: Array.from({ length: objects }, (_, object) => Math.floor((seats + object) / objects)),
  });
}

const MOST_SPARE = 1000;

function checkShape(shape: MarketShape): void {
  for (const count of ['agents', 'objects', 'choices', 'classes'] as const) {
    if (!Number.isInteger(shape[count]) || shape[count] < 1) {
      throw new Refusal('invalid', `The number of ${count} must be a whole number, at least 1.`);
    }
  }
  if (!(shape.spare >= -1 && shape.spare <= MOST_SPARE)) {
    throw new Refusal(
      'invalid',
      `The share of spare seats must be from -1 to ${MOST_SPARE}; 0.05 is 5% more.`,
    );
  }
  const sizes: [string, number, number][] = [
    ['agents', shape.agents, LIMITS.agents],
    ['objects', shape.objects, LIMITS.objects],
    ['priority classes', shape.classes, LIMITS.agents],
    ['pairs in preference lists', shape.agents * Math.min(shape.choices, shape.objects), LIMITS.pairs],
  ];
  for (const [what, size, limit] of sizes) {
    if (size > limit) {
      throw new Refusal('limit', `A market may have at most ${wholeText(limit)} ${what}.`);
    }
  }
}

/** Padded with zeros, so that the order of names is the order of ids. */
function numbered(prefix: string, count: number): string[] {
  const width = String(count).length;
  return Array.from({ length: count }, (_, id) => prefix + String(id + 1).padStart(width, '0'));
}

function randomLists(
  { agents, objects, choices, popularity }: MarketShape,
  random: () => number,
): Preferences {
  const offset = objects / 20;
  const lists = new PreferencesBuilder();
  const lastListedBy = new Int32Array(objects).fill(-1);
  for (let agent = 0; agent < agents; agent++) {
    for (let missing = Math.min(choices, objects); missing > 0;) {
      const object = Math.floor(random() * objects);
      if (lastListedBy[object] === agent) continue;
      if (popularity === 'uneven' && random() * (object + offset) >= offset) continue;
      lastListedBy[object] = agent;
      lists.add(object, false);
      missing--;
    }
    lists.endList();
  }
  return lists.finish();
}

/** Those who do not list an object are in its last class. */
function randomPriorities(shape: MarketShape, preferences: Preferences, random: () => number): Priority[] {
  const length = preferences.object.length / shape.agents;
  const { start, members } = groupByKey(preferences.object, shape.objects);
  return Array.from({ length: shape.objects }, (_, object) => {
    const agents = members
      .subarray(start[object], start[object + 1])
      .map((pair) => Math.floor(pair / length));
    const classes = agents.map(() => FIRST_CLASS + Math.floor(random() * shape.classes));
    return { own: { agents, classes }, shared: EMPTY_TABLE, otherwise: FIRST_CLASS + shape.classes - 1 };
  });
}
