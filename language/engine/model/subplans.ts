import type { Plan } from './plan.js';

export function partsOf(plan: Plan): readonly Plan[] {
  switch (plan.kind) {
    case 'mechanism':
    case 'offers':
    case 'written':
      return [];
    case 'join':
    case 'meet':
      return plan.of;
    case 'mix':
      return plan.terms.map(({ of }) => of);
    default:
      return [plan.of];
  }
}

/** The plan and all within it, each once: a named allocation may be used any number of times. */
export function plansWithin(plan: Plan): Plan[] {
  const found = new Set([plan]);
  for (const outer of found) for (const part of partsOf(outer)) found.add(part);
  return [...found];
}

/** The same operator, on other arguments. */
export function withParts(plan: Plan, parts: readonly Plan[]): Plan {
  if (plan.kind === 'mix')
    return { ...plan, terms: plan.terms.map((term, at) => ({ ...term, of: parts[at] })) };
  if (plan.kind === 'join' || plan.kind === 'meet') return { ...plan, of: parts };
  return plan.kind === 'draw' ? { ...plan, of: parts[0] } : plan;
}
