/** Sections 4 to 6 of docs/reference/tied-dc.md, word for word and with no code of the engine. */
import Fraction from 'fraction.js';
import { ONE, ZERO, least, sum } from '../../../testing/arithmetic.js';
import { compareWords } from './slow-rule.js';

const NOTHING = 'nothing';
const amountOf = ({ amount }) => amount;
const held = (tie) => tie.pairs.filter(({ amount }) => amount.gt(0));
const upTo = (tie) => tie.kind.ties.slice(0, tie.kind.ties.indexOf(tie) + 1).flatMap(({ pairs }) => pairs);
const chance = (tie, of = amountOf) => sum(upTo(tie).map(of)).div(tie.kind.size);
const place = ({ tier, tie }) => [tier, chance(tie).div(tie.kind.weight)];
const fallback = (tie) =>
  tie.kind.ties.slice(tie.kind.ties.indexOf(tie) + 1).find((each) => held(each).length > 0) ?? NOTHING;
const freedIn = (tie) => (tie === NOTHING ? [NOTHING] : held(tie).map(({ object }) => object));

/** Changes the market's amounts, and says whether they end proved best. */
export function slowCycles({ objects, seats, kinds, fillers, pairs }): boolean {
  const at = (a) => pairs.filter(({ object }) => object === a);
  const room = (a) => sum(at(a).map(amountOf)).neg().add(seats[a]);
  const waiters = (a) => at(a).filter(({ tie }) => chance(tie).lt(1));
  const line = (a) =>
    waiters(a).filter((p, _, all) => all.every((q) => compareWords(place(p), place(q)) <= 0));
  const isTaker = (p) =>
    held(p.tie).length > 0 && line(p.object).every((q) => compareWords(place(p), place(q)) <= 0);

  /** In the order of a search. */
  function passesTo(next, barred) {
    const pass = (node, takes = [], gives = []) => ({ node, next, takes, gives, rate: 1 });
    if (next === NOTHING) return objects.filter((a) => line(a).length === 0).map((a) => pass(a));
    const holders = at(next).filter(({ amount, tie }) => amount.gt(0) && !barred.includes(tie));
    const swaps = holders.flatMap((q) => q.tie.pairs.filter(isTaker).map((p) => pass(p.object, [p], [q])));
    return room(next).gt(0) ? [pass(NOTHING), ...swaps] : swaps;
  }

  function spread(reached, start, barred) {
    const queue = [start];
    reached.set(start, undefined);
    for (const node of queue) {
      for (const pass of passesTo(node, barred)) {
        if (!reached.has(pass.node)) queue.push(pass.node);
        if (!reached.has(pass.node)) reached.set(pass.node, pass);
      }
    }
    return reached;
  }

  let suspects = objects;
  function test() {
    suspects = suspects.filter((a) => line(a).length > 0);
    const fails = (a) => {
      const ties = line(a).map(({ tie }) => tie);
      const returning = suspects.reduce((reached, suspect) => spread(reached, suspect, ties), new Map());
      const returns = (node) => returning.has(node);
      return !ties.every((tie) => freedIn(tie).every(returns) && freedIn(fallback(tie)).some(returns));
    };
    for (let failed; (failed = suspects.filter(fails)).length > 0;)
      suspects = suspects.filter((a) => !failed.includes(a));
  }

  function move(rate): boolean {
    const limits = [];
    const keep = (gap, closing) =>
      limits.push(...(gap.lt(0) ? [ZERO] : closing.gt(0) ? [gap.div(closing)] : []));
    const load = (a) => sum(at(a).map(rate));
    const holds = (p) => p.amount.gt(0) || rate(p).gt(0);
    const keepFair = (pool, waiting) => {
      for (const a of waiting.length > 0 ? pool : []) keep(room(a).neg(), load(a).neg());
      for (const [p, q] of pool
        .flatMap(at)
        .filter(holds)
        .flatMap((p) => waiting.map((q) => [p, q]))) {
        const lead = (of) =>
          chance(q.tie, of).div(q.tie.kind.weight).sub(chance(p.tie, of).div(p.tie.kind.weight));
        if (p.tier === q.tier) keep(lead(amountOf), lead(rate).neg());
        if (p.tier > q.tier) limits.push(ZERO);
      }
    };
    for (const p of pairs) keep(p.amount, rate(p).neg());
    for (const tie of kinds.flatMap(({ ties }) => ties)) keep(ONE.sub(chance(tie)), chance(tie, rate));
    for (const a of objects) keep(room(a), load(a));
    for (const a of objects) keepFair([a], waiters(a));
    for (const { pairs: own } of fillers.map(({ ties }) => ties[0])) {
      keepFair(
        own.map(({ object }) => object),
        own.filter(holds).flatMap(({ object }) => waiters(object)),
      );
    }
    const length = least(limits);
    pairs
      .map(rate)
      .forEach((each, index) => (pairs[index].amount = pairs[index].amount.add(each.mul(length))));
    return length.gt(0);
  }

  function gather(root) {
    const reached = spread(
      new Map(),
      root,
      line(root).map(({ tie }) => tie),
    );
    const swaps = line(root).flatMap((p) =>
      held(p.tie).map((q) => ({ next: q.object, takes: [p], gives: [q], rate: 1 })),
    );
    const first = swaps.find(({ next }) => reached.get(next));
    return first && directionOf(branchesFrom(root, (node) => [reached.get(node) ?? first]));
  }

  function gainsOf(offered) {
    const raised = new Map([[offered, { takes: [], gives: [] }]]);
    const gains = [];
    for (const [a, way] of raised) {
      for (const p of line(a)) {
        const gain = { tie: p.tie, takes: [...way.takes, p], gives: way.gives };
        gains.push(gain);
        for (const q of held(p.tie))
          if (!raised.has(q.object)) raised.set(q.object, { ...gain, gives: [...gain.gives, q] });
      }
    }
    gains.sort((a, b) => upTo(a.tie).length - upTo(b.tie).length);
    return gains.filter(
      (gain) =>
        gain === gains.find(({ tie }) => tie.kind === gain.tie.kind && fallback(tie) === fallback(gain.tie)),
    );
  }

  function offer(root, candidates = suspects, barred = []) {
    if (!candidates.includes(root)) return undefined;
    const reached = new Map();
    const exitOf = ({ tie }) => [...reached.keys()].find((node) => freedIn(fallback(tie)).includes(node));
    const hasExit = (gain) => exitOf(gain) !== undefined;
    for (
      let start = root;
      start !== undefined;
      start = candidates.find((a) => !reached.has(a) && gainsOf(a).some(hasExit))
    ) {
      spread(reached, start, barred);
    }
    const kept = candidates.filter((a) => gainsOf(a).every(hasExit));
    if (kept.length < candidates.length) return offer(root, kept, barred);
    const branchOf = (gain) => {
      const given = fallback(gain.tie).pairs?.filter(({ object }) => object === exitOf(gain)) ?? [];
      const { size, weight } = gain.tie.kind;
      return { ...gain, gives: [...gain.gives, ...given], next: exitOf(gain), rate: size * weight };
    };
    const branches = branchesFrom(root, (node) =>
      reached.get(node) ? [reached.get(node)] : gainsOf(node).map(branchOf),
    );
    const gaining = branches.flatMap(({ tie }) => tie ?? []);
    const clash = branches.some(({ tie, takes }) => !tie && gaining.includes(takes[0]?.tie));
    return clash ? offer(root, candidates, [...barred, ...gaining]) : directionOf(branches);
  }

  let budget = 1000 + 4 * objects.length;
  const attempt = (direction) => budget-- > 0 && direction !== undefined && move(direction);
  for (test(); suspects.length > 0;) {
    const start = new Map(pairs.map((p) => [p, p.amount]));
    let gained = false;
    for (const root of objects) {
      if (!suspects.includes(root)) continue;
      let [offered, gathered] = [attempt(offer(root)), false];
      while (!offered && attempt(gather(root))) gathered = true;
      if (gathered) offered = attempt(offer(root));
      gained ||= offered;
      test();
    }
    if (!gained) break;
    if (suspects.length > 0) attempt((p) => p.amount.sub(start.get(p)));
    test();
  }
  return suspects.length === 0;
}

function branchesFrom(root, branchesAt) {
  const nodes = new Set([root]);
  const branches = [];
  for (const node of nodes) {
    for (const branch of branchesAt(node)) {
      branches.push({ ...branch, node });
      nodes.add(branch.next);
    }
  }
  return branches;
}

/** Solves for the frequencies by elimination. The first branch is the root's. */
function directionOf(branches) {
  const nodes = [...new Set(branches.map(({ node }) => node))];
  const net = (from, to) =>
    sum(
      branches
        .filter(({ node }) => node === from)
        .map(({ next, rate }) => new Fraction(rate * (Number(from === to) - Number(next === to)))),
    );
  const rows = nodes.map((to, row) =>
    row === 0
      ? [...nodes.map((from) => (from === to ? ONE : ZERO)), ONE]
      : [...nodes.map((from) => net(from, to)), ZERO],
  );
  for (const pivot of nodes.keys()) {
    const unit = rows[pivot].map((value) => value.div(rows[pivot][pivot]));
    rows.forEach(
      (row, index) =>
        (rows[index] = index === pivot ? unit : row.map((value, k) => value.sub(unit[k].mul(row[pivot])))),
    );
  }
  const times = (pairs, p) => pairs.filter((each) => each === p).length;
  return (p) =>
    sum(
      branches.map(({ node, rate, takes, gives }) =>
        rows[nodes.indexOf(node)].at(-1).mul(rate * (times(takes, p) - times(gives, p))),
      ),
    );
}
