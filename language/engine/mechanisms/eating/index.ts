import type { Mechanism } from '../mechanism.js';

export const EATING: readonly Mechanism[] = [];
