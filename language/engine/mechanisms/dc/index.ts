import type { Mechanism } from '../mechanism.js';

export const DEFERRED: readonly Mechanism[] = [];
