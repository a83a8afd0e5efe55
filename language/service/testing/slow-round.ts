// A later round as docs/reference/rounds.md tells it, by names, with nothing kept between steps.
const compare = (a, b) => a.map((key, at) => (key < b[at] ? -1 : Number(key > b[at]))).find(Boolean) ?? 0;
const sortBy = (items, key) => items.toSorted((a, b) => compare(key(a), key(b)));

/** `places` are `{ agent, object, reserve }`, and `order` has everybody. */
export function slowRound(market, earlierPlaces, order, byPriority) {
  const {
    objects,
    lists,
    classAt,
    seats,
    demand,
    quota,
    minimum,
    clash,
    fixed,
    gradeOf,
    grades,
    members,
    reserved,
  } = market;
  let places = earlierPlaces.filter(({ agent }) => lists[agent].length > 0);
  const of = (agent) => places.filter((place) => place.agent === agent);
  const at = (object, among = places) => among.filter((place) => place.object === object);
  const rank = (agent, object) => {
    const tier = lists[agent].findIndex((tie) => tie.includes(object));
    return fixed[agent] === object ? -1 : tier < 0 ? Infinity : tier;
  };
  const worstFirst = (agent) => sortBy(of(agent), ({ object }) => [rank(agent, object), object]).reverse();
  const clashes = (a, b) => a !== b && clash.includes(a) && clash.includes(b);
  const inGrade = (object, grade) => at(object).filter(({ agent }) => gradeOf[agent] === grade);
  const hasRoom = ({ object, grade, reserve }) =>
    inGrade(object, grade).filter((place) => place.reserve === reserve).length <
    (reserve ? reserved[object] : seats[object] - reserved[object]);

  for (const [agent, object] of sortBy(Object.entries(fixed), ([agent]) => [agent])) {
    if (of(agent).some((place) => place.object === object)) continue;
    const kept = worstFirst(agent)
      .reverse()
      .filter((place) => !clashes(place.object, object))
      .slice(0, demand - 1);
    places = places.filter((place) => place.agent !== agent || kept.includes(place));
    const fits = members.includes(agent) && hasRoom({ object, grade: gradeOf[agent], reserve: 'low' });
    places.push({ agent, object, reserve: fits ? 'low' : undefined });
  }
  const closed = objects.filter(
    (object) => at(object).length === 0 && minimum[object] > Number(at(object, earlierPlaces).length > 0),
  );

  const waits = (agent, object) => {
    if (closed.includes(object) || rank(agent, object) === Infinity || classAt[object][agent] === undefined)
      return false;
    const asGood = of(agent).filter((place) => rank(agent, place.object) <= rank(agent, object));
    return (
      asGood.length < demand &&
      !asGood.some((place) => place.object === object || clashes(place.object, object))
    );
  };
  const queueOf = ({ object, grade, reserve }) =>
    sortBy(
      order.filter((agent) => gradeOf[agent] === grade && waits(agent, object)),
      (agent) =>
        byPriority ? [Number(Boolean(reserve) && !members.includes(agent)), classAt[object][agent]] : [],
    );
  const afterTaking = (agent, { object, reserve }) => {
    const worse = worstFirst(agent).filter((place) => rank(agent, place.object) > rank(agent, object));
    for (const given of [undefined, ...worse]) {
      const next = [...places.filter((place) => place !== given), { agent, object, reserve }];
      const hers = next.filter((place) => place.agent === agent);
      const inQuota = next.filter((place) => quota.objects.includes(place.object)).length;
      if (hers.length > demand || hers.some((place) => clashes(place.object, object))) continue;
      if (quota.objects.includes(object) && inQuota > quota.seats) continue;
      if (!given || at(given.object, next).length >= minimum[given.object]) return next;
    }
  };

  const pools = objects.flatMap((object) =>
    grades.flatMap((grade) =>
      [...(reserved[object] ? ['low'] : []), undefined].map((reserve) => ({ object, grade, reserve })),
    ),
  );
  const binds = quota.objects.reduce((sum, object) => sum + seats[object], 0) > quota.seats;
  const shared = pools.filter(({ object }) => binds && quota.objects.includes(object));
  const groups = pools.flatMap((pool) =>
    pool === shared[0] ? [shared] : shared.includes(pool) ? [] : [[pool]],
  );
  const offer = (group, passOver) => {
    const named = group
      .filter((pool) => hasRoom(pool) && inGrade(pool.object, pool.grade).length < seats[pool.object])
      .map((pool) => ({ pool, agent: queueOf(pool).find((agent) => !passOver || afterTaking(agent, pool)) }))
      .filter(({ agent }) => agent);
    const [first] = sortBy(named, ({ agent, pool }) => [
      byPriority ? classAt[pool.object][agent] : 0,
      order.indexOf(agent),
      rank(agent, pool.object),
    ]);
    const next = first && afterTaking(first.agent, first.pool);
    if (next) places = next;
    return Boolean(next);
  };
  for (let before; before !== places;) {
    before = places;
    for (const group of groups) while (offer(group, false));
    if (before === places) groups.some((group) => offer(group, true));
  }
  const listAt = (object) => grades.flatMap((grade) => queueOf({ object, grade }));
  return { places, waitingLists: Object.fromEntries(objects.map((object) => [object, listAt(object)])) };
}
