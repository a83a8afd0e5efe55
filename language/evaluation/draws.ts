import type { DrawPlan, Plan } from '../engine/plan.js';
import { Refusal } from '../engine/refusal.js';

/** The plan of a draw that a user asks for with a seed of her own. */
export function drawPlan(of: Plan, seed: string): DrawPlan {
  if (of.kind === 'draw') {
    throw new Refusal(
      'invalid',
      'This allocation is already a draw, so a new seed would change nothing. Draw from the odds inside it.',
    );
  }
  return { kind: 'draw', of, seed };
}

/** The odds behind a draw: ties that were left for the draw's seed to break are broken with it. */
export function oddsOfDraw({ of, seed }: DrawPlan): Plan {
  const seeded = <Kind extends Plan>(plan: Kind): Kind => {
    switch (plan.kind) {
      case 'mechanism':
        return plan.options.indifferences === 'random'
          ? { ...plan, options: { ...plan.options, seed: plan.options.seed ?? seed } }
          : plan;
      case 'join':
      case 'meet':
        return { ...plan, of: plan.of.map(seeded) };
      case 'mix':
        return { ...plan, terms: plan.terms.map((term) => ({ ...term, of: seeded(term.of) })) };
      case 'random':
      case 'divide':
      case 'with':
        return { ...plan, of: seeded(plan.of) };
      default:
        return plan;
    }
  };
  return seeded(of);
}
