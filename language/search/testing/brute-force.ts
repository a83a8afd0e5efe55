/** Every problem of a domain, and its renamings, in the slowest and plainest way. */

export const PLAIN = {
  priorities: 'none',
  tiedPreferences: false,
  shortLists: false,
  capacities: 1,
  demands: 1,
  weights: 1,
  quotas: 0,
  minimums: 0,
  clashes: 0,
  fixed: false,
  together: false,
};

const range = (from, until) => Array.from({ length: until - from }, (_, at) => from + at);

const tuples = (choices, length) =>
  length === 0
    ? [[]]
    : tuples(choices, length - 1).flatMap((start) => choices.map((last) => [...start, last]));

const permutations = (length) =>
  tuples(range(0, length), length).filter((ids) => new Set(ids).size === length);

/** Whether these levels, where -1 is off the list, are a ranking of that kind. */
function isRanking(levels, ties, short) {
  const listed = levels.filter((level) => level >= 0);
  const gapless = listed.every((level) => level === 0 || listed.includes(level - 1));
  return (
    gapless && (ties || new Set(listed).size === listed.length) && (short || listed.length === levels.length)
  );
}

export function isInDomain({ agents, objects }, domain) {
  const { priorities } = domain;
  const fitsAgent = ({ levels, demand, weight, home, fixed, grouped }) =>
    (domain.together || !grouped) &&
    (fixed === -1 || (domain.fixed && home === -1 && fixed < objects.length)) &&
    range(1, domain.weights + 1).includes(weight) &&
    levels.length === objects.length &&
    isRanking(levels, domain.tiedPreferences, domain.shortLists) &&
    range(1, domain.demands + 1).includes(demand) &&
    (home === -1 || (priorities === 'tenants' && levels[home] >= 0));
  const fitsObject = ({ levels, capacity, quota, minimum, clashes }, object) =>
    (minimum === 0 || range(2, Math.min(domain.minimums, capacity) + 1).includes(minimum)) &&
    clashes < 2 ** domain.clashes &&
    range(0, domain.quotas + 1).includes(quota) &&
    objects.every((other) => quota === 0 || other.quota !== quota || `${other.levels}` === `${levels}`) &&
    levels.length === agents.length &&
    isRanking(levels, priorities !== 'strict', false) &&
    (priorities === 'tied' || priorities === 'strict' || levels.every((level) => level === 0)) &&
    range(1, domain.capacities + 1).includes(capacity) &&
    agents.filter(({ home, fixed }) => home === object || fixed === object).length <= capacity;
  return agents.every(fitsAgent) && objects.every(fitsObject);
}

export function everyProblem(domain, agents, objects) {
  const homes = range(-1, domain.priorities === 'tenants' ? objects : 0);
  const agentRows = tuples(range(-1, objects), objects)
    .filter((levels) => isRanking(levels, domain.tiedPreferences, domain.shortLists))
    .flatMap((levels) =>
      range(1, domain.demands + 1).flatMap((demand) => homes.map((home) => ({ levels, demand, home }))),
    )
    .flatMap((row) => range(1, domain.weights + 1).map((weight) => ({ ...row, weight })))
    .flatMap((row) => range(-1, domain.fixed ? objects : 0).map((fixed) => ({ ...row, fixed })))
    .flatMap((row) => [...new Set([false, domain.together])].map((grouped) => ({ ...row, grouped })));
  const objectRows = tuples(range(0, ['tied', 'strict'].includes(domain.priorities) ? agents : 1), agents)
    .filter((levels) => isRanking(levels, domain.priorities !== 'strict', false))
    .flatMap((levels) => range(1, domain.capacities + 1).map((capacity) => ({ levels, capacity })))
    .flatMap((row) => range(0, domain.quotas + 1).map((quota) => ({ ...row, quota })))
    .flatMap((row) => range(0, domain.minimums + 1).map((minimum) => ({ ...row, minimum })))
    .flatMap((row) => range(0, 2 ** domain.clashes).map((clashes) => ({ ...row, clashes })));
  return tuples(agentRows, agents)
    .flatMap((each) => tuples(objectRows, objects).map((others) => ({ agents: each, objects: others })))
    .filter((sketch) => isInDomain(sketch, domain));
}

/** Gives the same text for two problems exactly if a renaming that keeps the roles makes one of the other. */
export function canonicalForm(roles) {
  const [agentOrders, objectOrders] = [roles.agents, roles.objects].map((side) =>
    permutations(side.length).filter((order) => order.every((id, at) => side[id] === side[at])),
  );
  const text = ({ agents, objects }, byAgent, byObject) =>
    [
      ...byAgent.map(
        (i) =>
          `${byObject.map((a) => agents[i].levels[a])} ${agents[i].demand} ${agents[i].weight} ${byObject.indexOf(agents[i].home)} ${byObject.indexOf(agents[i].fixed)} ${agents[i].grouped}`,
      ),
      ...byObject.map(
        (a) =>
          `${byAgent.map((i) => objects[a].levels[i])} ${objects[a].capacity} ${objects[a].quota} ${objects[a].minimum} ${objects[a].clashes}`,
      ),
    ].join(';');
  return (sketch) =>
    agentOrders
      .flatMap((byAgent) => objectOrders.map((byObject) => text(sketch, byAgent, byObject)))
      .sort()[0];
}
