/** How a caller names an allocation, and the plan that the name stands for. */
import type { LaterRound } from '../engine/model/draw-record.js';
import type { Plan, SeededPlan } from '../engine/model/plan.js';
import { spell } from '../engine/names.js';
import { Refusal } from '../engine/refusal.js';
import type { Analysis, NamedAllocation } from '../analysis/analysis.js';
import { drawPlan } from '../analysis/draws.js';
import { builtIn, planOf } from '../analysis/expressions/standalone.js';
import type { Vocabulary } from '../analysis/expressions/standalone.js';
import { OFFERS_RULE } from '../receipts/rule.js';

/** What a problem's text defines. A problem that a program made has only the `planner`. */
export type Names = Vocabulary & Partial<Analysis>;

/** What to run: a built-in mechanism, whatever the file's own names, or an expression in the file's scope. */
export type Runnable = ({ readonly builtIn: string } | { readonly expression: string }) & {
  /** What a report calls it, where that is not how it is written. */
  readonly name?: string;
};

/** An allocation or, with a seed, the assignment that is drawn from it. */
export interface Subject {
  readonly of: Runnable;
  readonly seed?: string;
}

/** What the subject of a later round is drawn from, where there is no other at hand. */
export const OFFERS: Runnable = { expression: OFFERS_RULE };

export function roundName({ earlier }: LaterRound): string {
  return `Round ${earlier.round + 1}`;
}

/** As the lenses spell it: an acronym is in capitals. */
export function nameOf(runnable: Runnable): string {
  if (runnable.name !== undefined) return runnable.name;
  if ('expression' in runnable) return runnable.expression.trim();
  return runnable.builtIn.length <= 3 ? runnable.builtIn.toUpperCase() : runnable.builtIn;
}

export function runnableOf({ name }: NamedAllocation): Runnable {
  const expression = spell(name);
  return expression === name ? { expression } : { expression, name };
}

/** What is run where the caller does not say: the file's allocations, or else `dc`. */
export function defaultRunnables({ allocations = [] }: Names): Runnable[] {
  return allocations.length > 0 ? allocations.map(runnableOf) : [{ builtIn: 'dc', name: 'dc' }];
}

/** The one that is drawn from where the caller does not say. Throws a `Refusal` that ends with `howToChoose`. */
export function soleRunnable(names: Names, howToChoose: (example: string) => string): Runnable {
  const all = defaultRunnables(names);
  if (all.length === 1) return all[0];
  const expressions = all.map((each) => expressionOf(names, each));
  throw new Refusal(
    'invalid',
    `The file has several allocations (${expressions.join(', ')}). ${howToChoose(expressions[0])}`,
  );
}

/** Throws a `Refusal` for an expression with an error, and for a seed that cannot be used. */
export function planFor(names: Names, { of, seed }: Subject): Plan {
  if (seed !== undefined) return seededPlanFor(names, { of, seed });
  return 'builtIn' in of ? builtIn(of.builtIn) : planOf(names, of.expression);
}

/** In a later round a seed makes offers, whatever the allocation. */
export function seededPlanFor(names: Names, { of, seed: typed }: Required<Subject>): SeededPlan {
  if (typed === '') throw new Refusal('invalid', 'The seed is empty. Give it some text.');
  const seed = typed.normalize('NFC');
  return names.after ? { kind: 'offers', after: names.after, seed } : drawPlan(planFor(names, { of }), seed);
}

/** A text that gives the same plan in the file's scope, where the file's own `dc` beats the built-in. */
export function expressionOf({ planner }: Vocabulary, runnable: Runnable): string {
  if ('expression' in runnable) return runnable.expression.trim();
  const name = runnable.builtIn;
  const spellings = [name, name.toUpperCase(), name[0].toUpperCase() + name.slice(1)];
  const free = spellings.find((spelling) => !planner.resolver.scope.allocations.has(spelling));
  if (free) return free;
  throw new Refusal('invalid', `A receipt cannot name the built-in ${name}: the file's allocations hide it.`);
}
