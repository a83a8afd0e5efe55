/** The stage for groups of docs/reference/draws.md, in plain fractions. It shares no code with the engine. */
import { ZERO, column, least, sum } from '../../testing/arithmetic.js';

/** The shares after that stage. `agents` and `objects` are in their shuffled orders. */
export function settledShares(
  { shares, quotas = [], together, capacity, quotaSeats },
  agents,
  objects,
  toss,
) {
  const partyOf = (i) => {
    const group = together.find((members) => members.includes(i)) ?? [i];
    return agents.filter(
      (j) => group.includes(j) && shares[j].every((share, o) => share.equals(shares[i][o])),
    );
  };
  const arcs = [];
  for (const i of agents.filter((i) => partyOf(i)[0] === i)) {
    const size = partyOf(i).length;
    const add = (tail, head, flow) =>
      arcs.push({
        tail,
        head,
        i,
        size,
        value: flow.mul(size),
        low: flow.floor().mul(size),
        high: flow.ceil().mul(size),
      });
    for (const o of objects) add(`agent ${i}`, `object ${o}`, shares[i][o]);
    add('hub', `agent ${i}`, sum(shares[i]));
  }
  const total = (members) => sum(members.flatMap((o) => column(shares, o)));
  const loose = (tail, head, value, seats) =>
    arcs.push({ tail, head, size: 1, value, low: ZERO, high: ZERO.add(seats) });
  const quotaOf = (o) => quotas.findIndex((group) => group.includes(o));
  for (const o of objects)
    loose(`object ${o}`, quotaOf(o) < 0 ? 'hub' : `quota ${quotaOf(o)}`, total([o]), capacity[o]);
  for (const q of new Set(objects.map(quotaOf)))
    if (q >= 0) loose(`quota ${q}`, 'hub', total(quotas[q]), quotaSeats[q]);

  for (const arc of arcs.filter(({ size }) => size > 1)) {
    const others = arcs.filter((other) => other !== arc);
    while (slack(arc).gt(0)) {
      let flow = flowRound(
        arc,
        others.filter(({ size, i }) => size === 1 || i === arc.i),
      );
      if (flow.get(arc).equals(0)) flow = flowRound(arc, others);
      if (flow.get(arc).equals(0)) break;
      const sign = toss() ? 1 : -1;
      for (const [shifted, units] of flow) shifted.value = shifted.value.add(units.mul(sign));
    }
  }
  return shares.map((row, i) =>
    row.map((_, o) => {
      const { value, size } = arcs.find((arc) => arc.i === partyOf(i)[0] && arc.head === `object ${o}`);
      return value.div(size);
    }),
  );
}

const slack = ({ value, low, high }) => least([value.sub(low), high.sub(value)]);

function flowRound(arc, others) {
  const flow = new Map([arc, ...others].map((each) => [each, ZERO]));
  const room = ([each, sign]) => slack(each).sub(flow.get(each).mul(sign));
  while (room([arc, 1]).gt(0)) {
    const paths = new Map([[arc.head, [[arc, 1]]]]);
    for (const [node, path] of paths) {
      for (const each of others.filter(({ tail, head }) => tail === node || head === node)) {
        const [next, sign] = each.tail === node ? [each.head, 1] : [each.tail, -1];
        if (!paths.has(next) && room([each, sign]).gt(0)) paths.set(next, [...path, [each, sign]]);
      }
    }
    const cycle = paths.get(arc.tail);
    if (!cycle) break;
    const units = least(cycle.map(room));
    for (const [each, sign] of cycle) flow.set(each, flow.get(each).add(units.mul(sign)));
  }
  return flow;
}
