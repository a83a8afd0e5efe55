import type { Provenance } from '../model/allocation.js';

/** What something made of these parts depends on: all that they do. It is as uncertain as the least certain. */
export function provenanceOf(parts: readonly Provenance[]): Provenance {
  const [sample] = parts.flatMap((part) => part.sample ?? []).sort((a, b) => a.draws - b.draws);
  const indifferenceSeed = parts.find((part) => part.indifferenceSeed !== undefined)?.indifferenceSeed;
  const rules = [...new Set(parts.flatMap((part) => part.rule?.split(', ') ?? []))].sort();
  const unproved = parts.find((part) => part.unproved)?.unproved;
  return {
    ...(rules.length > 0 && { rule: rules.join(', ') }),
    ...(sample && { sample }),
    ...(parts.some((part) => part.usedAgentOrder) && { usedAgentOrder: true }),
    ...(parts.some((part) => part.usedListedOrder) && { usedListedOrder: true }),
    ...(unproved && { unproved }),
    ...(parts.some((part) => part.closesByDraw) && { closesByDraw: true }),
    ...(indifferenceSeed !== undefined && { indifferenceSeed }),
  };
}
