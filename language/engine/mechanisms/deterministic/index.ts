import type { Mechanism } from '../mechanism.js';

export const DETERMINISTIC: readonly Mechanism[] = [];
