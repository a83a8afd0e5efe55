import type { DrawPlan, Plan } from '../engine/model/plan.js';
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
