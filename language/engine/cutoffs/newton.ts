import { gmres } from '../algorithms/linear/gmres.js';
import type { Estimate } from './cutoffs.js';
import type { Market } from './market.js';
import { Tangent } from './tangent.js';

// These steer a guess. None of them can change a result.
const PASSES = 100;
const PASSES_WITHOUT_GAIN = 20;
const CONVERGED = 1e-10;
/** Late in the search, what still swings is swinging across a narrow slope. */
const SHORTEST_STRIDE = { early: 0.02, late: 1e-4, fromPass: 20 };
const GMRES_ITERATIONS = 60;
const REVISIONS = 2;
const CROWDED = { pairs: 1000, pairsPerTier: 10 };
const FEW_FIRST_CHOICES = 0.15;

/** Whether the tiers are large enough for Newton's method to be worth a try. */
export function isCrowded({ object, tiers }: Market): boolean {
  const allTiers = tiers.reduce((sum, count) => sum + count, 0);
  return object.length >= Math.max(CROWDED.pairs, CROWDED.pairsPerTier * allTiers);
}

/**
 * Whether few can have their first choice, although there are seats. Excess demand then runs down the lists like a
 * wave, which each of Newton's passes follows for only one object.
 */
export function listsAgree({ agents, start, object, capacity }: Market): boolean {
  const room = capacity.slice();
  let served = 0;
  for (let agent = 0; agent < agents; agent++) {
    if (start[agent] < start[agent + 1] && room[object[start[agent]]]-- > 0) served++;
  }
  const seats = capacity.reduce((sum, count) => sum + count, 0);
  return served < FEW_FIRST_CHOICES * Math.min(agents, seats);
}

/**
 * Cutoffs that nearly clear the market, by Newton's method in doubles, or `undefined` if it does not converge.
 * Where each tier is crowded, demand is nearly smooth and a dozen passes do the work of thousands of sweeps.
 * Unlike a sweep it may pass the optimum, so its result is only a guess.
 */
export function newton(
  market: Market,
  from: Estimate,
  tangent = new Tangent(market),
  progress?: (done: number) => void,
): Estimate | undefined {
  // An open object stops just short of time 1, so that the tangent shows what closing it would do.
  const ceiling = Float64Array.from(market.tiers, (tiers) => tiers - 2 ** -46 * Math.max(1, tiers));
  const cutoff = from.time.map((time, object) => Math.min(ceiling[object], from.tier[object] + time));
  const tolerance = Float64Array.from(market.capacity, (seats) =>
    Math.max(CONVERGED * (1 + seats / 100), Math.abs(tangent.extraSeats) / 10),
  );
  const strides = new Strides(market.objects);
  let [least, bestPass] = [Infinity, 0];
  for (let pass = 0; pass < PASSES && pass < bestPass + PASSES_WITHOUT_GAIN; pass++) {
    tangent.touch(cutoff);
    const headroom = ceiling.map((most, object) => most - cutoff[object]);
    const errors = tangent.excess.map((excess, at) =>
      headroom[at] > 0 ? Math.abs(excess) : Math.max(0, excess),
    );
    if (errors.every((error, object) => error <= tolerance[object])) {
      return { tier: Int32Array.from(cutoff, Math.floor), time: cutoff.map((at) => at - Math.floor(at)) };
    }
    const total = errors.reduce((sum, error) => sum + error);
    if (total < least) [least, bestPass] = [total, pass];
    const digitsGained = Math.log(least / market.agents) / Math.log(CONVERGED / market.agents);
    progress?.(Math.max(pass / PASSES, Math.min(1, digitsGained)));
    const worst = errors.reduce((most, error) => Math.max(most, error));
    const shortest = pass < SHORTEST_STRIDE.fromPass ? SHORTEST_STRIDE.early : SHORTEST_STRIDE.late;
    newtonStep(tangent, headroom, worst).forEach((wanted, at) => {
      const fall = strides.limit(at, wanted, shortest);
      cutoff[at] = -fall >= headroom[at] ? ceiling[at] : Math.max(cutoff[at] - fall, cutoff[at] / 4);
    });
  }
  return undefined;
}

/** How far each cutoff may move in a pass: further while it keeps its direction, less far when it swings. */
class Strides {
  private readonly stride: Float64Array;
  private readonly last: Float64Array;

  constructor(objects: number) {
    this.stride = new Float64Array(objects).fill(1);
    this.last = new Float64Array(objects);
  }

  limit(object: number, wanted: number, shortest: number): number {
    const { stride, last } = this;
    if (wanted * last[object] < 0 && Math.abs(wanted) > Math.abs(last[object]) / 2) {
      stride[object] = Math.max(shortest, stride[object] / 2);
    } else if (wanted * last[object] > 0 && Math.abs(wanted) > stride[object]) {
      stride[object] *= 1.5;
    }
    return (last[object] = Math.max(-stride[object], Math.min(stride[object], wanted)));
  }
}

/**
 * How far each cutoff should fall for the tangent to clear. Which objects are open is part of the question, so
 * the linear system is solved again after revising that.
 */
function newtonStep(tangent: Tangent, headroom: Float64Array, error: number): Float64Array {
  const { excess, slope } = tangent;
  const damping = 1 + Math.min(0.02, error / 1000);
  const stiffness = slope.map((agents, at) =>
    agents > 0 ? agents * damping : Math.max(1, Math.abs(excess[at])),
  );
  const open = Uint8Array.from(headroom, (room) => Number(room <= 0));
  const [fall, gain, trial] = Array.from({ length: 3 }, () => new Float64Array(excess.length));
  const netShed = (shed: Float64Array, net: Float64Array): void => {
    for (let at = 0; at < shed.length; at++) trial[at] = shed[at] / stiffness[at];
    tangent.inflow(trial, net);
    for (let at = 0; at < shed.length; at++) net[at] = open[at] ? 0 : shed[at] - net[at];
  };
  const reduction = Math.max(1e-6, 0.03 * Math.min(1, error));
  for (let revision = 0; ; revision++) {
    const left = excess.map((amount, at) => (open[at] ? 0 : amount + gain[at] - stiffness[at] * fall[at]));
    gmres(netShed, left, reduction, GMRES_ITERATIONS).forEach(
      (shed, at) => (fall[at] += shed / stiffness[at]),
    );
    if (revision === REVISIONS) return fall;
    tangent.inflow(fall, gain);
    const predicted = excess.map((amount, at) => amount + gain[at] - slope[at] * fall[at]);
    if (!reviseOpen(open, fall, headroom, predicted, error)) return fall;
    tangent.inflow(fall, gain);
  }
}

/**
 * Opens the objects whose cutoffs would rise too far, and closes the open ones that would overfill. The room
 * still left in closed objects may yet draw that excess away. Closing the last open object for its sake would
 * lead to a fair allocation that is not the best.
 */
function reviseOpen(
  open: Uint8Array,
  fall: Float64Array,
  headroom: Float64Array,
  predicted: Float64Array,
  error: number,
): boolean {
  const room = predicted.reduce((sum, excess, object) => (open[object] ? sum : sum - excess), 0);
  const tolerated = Math.max(0, room) + error / 100;
  let revised = false;
  for (let object = 0; object < open.length; object++) {
    if (open[object] ? predicted[object] <= tolerated : -fall[object] <= headroom[object]) continue;
    open[object] ^= 1;
    fall[object] = -headroom[object];
    revised = true;
  }
  return revised;
}
