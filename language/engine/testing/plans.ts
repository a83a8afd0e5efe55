import type Fraction from 'fraction.js';
import type { MechanismPlan, Plan } from '../model/plan.js';
import { fromMatrix } from './markets.js';

export const call = (name: string, options = {}): MechanismPlan => ({ kind: 'mechanism', name, options });
export const written = (matrix: Fraction[][]): Plan => ({ kind: 'written', allocation: fromMatrix(matrix) });

export const randomized = (name: string, draws = 10_000): Plan => ({
  kind: 'random',
  of: call(name),
  ties: 'single',
  draws,
  seed: '0',
});
