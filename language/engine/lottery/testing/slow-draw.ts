/** The rounding of docs/reference/draws.md, step by step in plain fractions. It shares no code with the engine. */
import Fraction from 'fraction.js';
import { createHash } from 'node:crypto';
import { sum } from '../../testing/arithmetic.js';
import { settledShares } from './slow-groups.js';

export interface Odds {
  agents: string[];
  objects: string[];
  /** `shares[agent][object]` */
  shares: Fraction[][];
  /** Groups of objects. */
  quotas?: number[][];
  /** Groups of agents, with the seats that the stage for them may use. */
  groups?: { together: number[][]; capacity: number[]; quotaSeats: number[] };
}

const sha256 = (bytes) => createHash('sha256').update(bytes).digest();

function* bitsOf(seed: string) {
  const key = sha256(Buffer.from(`alloc round 1\n${seed.normalize('NFC')}`));
  for (let block = 0; ; block++) {
    const counter = Buffer.from(block.toString(16).padStart(16, '0'), 'hex');
    for (const byte of sha256(Buffer.concat([key, counter]))) yield* byte.toString(2).padStart(8, '0');
  }
}

function below(bits, n: number): number {
  let width = 0;
  while (2 ** width < n) width++;
  const value = parseInt(`0${Array.from({ length: width }, () => bits.next().value).join('')}`, 2);
  return value < n ? value : below(bits, n);
}

function shuffle(bits, names: string[]): number[] {
  const order = [...names.keys()].sort((a, b) =>
    Buffer.compare(Buffer.from(names[a]), Buffer.from(names[b])),
  );
  for (let i = order.length - 1; i >= 1; i--) {
    const j = below(bits, i + 1);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

function listArcs({ shares, quotas = [] }: Odds, agents: number[], objects: number[]) {
  const column = (o) => sum(shares.map((row) => row[o]));
  const quotaOf = (o) => quotas.findIndex((group) => group.includes(o));
  const arcs = [];
  const add = (tail, head, flow) => arcs.push({ tail, head, x: flow.sub(flow.floor()) });
  for (const i of agents) {
    for (const o of objects) add(`agent ${i}`, `object ${o}`, shares[i][o]);
    add('hub', `agent ${i}`, sum(shares[i]));
  }
  for (const o of objects) add(`object ${o}`, quotaOf(o) < 0 ? 'hub' : `quota ${quotaOf(o)}`, column(o));
  for (const q of new Set(objects.map(quotaOf)))
    if (q >= 0) add(`quota ${q}`, 'hub', sum(quotas[q].map(column)));
  return arcs.filter(({ x }) => !x.equals(0));
}

function reach(node, arcs) {
  const reached = new Set([node]);
  for (const at of reached) {
    for (const { tail, head } of arcs) if (tail === at || head === at) reached.add(tail).add(head);
  }
  return reached;
}

/** Sets each arc's `y`, and returns `k`. */
function moveToGrid(arcs): number {
  const mu = arcs.flatMap(({ x }) => [x, x.neg().add(1)]).reduce((a, b) => (a.lt(b) ? a : b));
  let k = 0;
  while (mu.mul(2n ** BigInt(k)).lt(256 * arcs.length)) k++;
  const scaled = (arc) => arc.x.mul(2n ** BigInt(k));
  const forest = arcs.filter((arc, at) => !reach(arc.tail, arcs.slice(0, at)).has(arc.head));
  const others = arcs.filter((arc) => !forest.includes(arc));
  for (const arc of others) arc.y = scaled(arc).floor();
  for (const arc of forest) {
    const side = reach(
      arc.tail,
      forest.filter((other) => other !== arc),
    );
    const lost = others.map((e) =>
      scaled(e)
        .sub(e.y)
        .mul(Number(side.has(e.tail)) - Number(side.has(e.head))),
    );
    arc.y = scaled(arc).add(sum(lost));
  }
  return k;
}

function halve(arcs, bits) {
  const odd = arcs.filter(({ y }) => !y.divisible(2));
  const partner = (arc, node) => {
    const here = odd.filter(({ tail, head }) => tail === node || head === node);
    return here[here.indexOf(arc) ^ 1];
  };
  for (const first of odd) {
    if (first.y.divisible(2)) continue;
    let [arc, node] = [first, bits.next().value === '1' ? first.tail : first.head];
    do {
      arc.y = arc.y.add(node === arc.tail ? 1 : -1);
      node = node === arc.tail ? arc.head : arc.tail;
      arc = partner(arc, node);
    } while (arc !== first);
  }
  for (const arc of arcs) arc.y = arc.y.div(2);
}

/** Each agent's objects, and how often the draw started over. `observe` sees the arcs on each grid. */
export function slowDraw(odds: Odds, seed: string, observe = (_arcs, _k) => [_arcs, _k]) {
  const bits = bitsOf(seed);
  const order = [shuffle(bits, odds.agents), shuffle(bits, odds.objects)] as const;
  const toss = () => bits.next().value === '1';
  const shares = odds.groups ? settledShares({ ...odds.groups, ...odds }, ...order, toss) : odds.shares;
  const arcs = listArcs({ ...odds, shares }, ...order);
  let restarts = 0;
  while (arcs.length > 0) {
    const k = moveToGrid(arcs);
    observe(arcs, k);
    if (below(bits, 256) !== 0) {
      for (let pass = 0; pass < k; pass++) halve(arcs, bits);
      break;
    }
    for (const arc of arcs) arc.x = arc.x.mul(256).sub(arc.y.mul(255).div(2n ** BigInt(k)));
    restarts++;
  }
  const won = (i, o) =>
    arcs.some((arc) => arc.tail === `agent ${i}` && arc.head === `object ${o}` && arc.y.equals(1));
  const objectsOf = shares.map((row, i) => [...row.keys()].filter((o) => row[o].equals(1) || won(i, o)));
  return { objectsOf, restarts };
}
