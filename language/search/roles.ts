/** Which renamings cannot change whether a claim holds. Where in doubt, names are taken to matter. */
import { sharesOf } from '../engine/model/allocation.js';
import { findMechanism } from '../engine/mechanisms/catalogue.js';
import type { Claim, MechanismPlan, Plan } from '../engine/model/plan.js';
import { findProperty } from '../engine/properties/catalogue.js';
import { upTo } from './sketch.js';
import type { Domain, Size } from './sketch.js';

/** Agents with the same role may swap names, and so may objects. */
export interface Roles {
  readonly agents: readonly string[];
  readonly objects: readonly string[];
}

export function rolesOf(claims: readonly Claim[], domain: Domain, size: Size): Roles {
  const casting = new Casting(domain, size);
  for (const claim of claims) casting.readClaim(claim);
  return { agents: casting.agents, objects: casting.objects };
}

class Casting {
  readonly agents: string[];
  readonly objects: string[];
  /** Whether a mechanism may meet a tied list: in the problem, in a `with` or in a false report. */
  private meetsTies: boolean;

  constructor(
    private readonly domain: Domain,
    size: Size,
  ) {
    this.agents = upTo(size.agents).map(() => '');
    this.objects = upTo(size.objects).map(() => '');
    this.meetsTies = domain.tiedPreferences;
  }

  readClaim(claim: Claim): void {
    if (claim.kind === 'is') {
      this.meetsTies ||= findProperty(claim.property)!.of === 'mechanism';
      return this.readPlan(claim.subject);
    }
    if (claim.agent !== undefined) singleOut(this.agents, [claim.agent]);
    this.readPlan(claim.left);
    this.readPlan(claim.right);
  }

  private readPlan(plan: Plan): void {
    switch (plan.kind) {
      case 'mechanism':
        return this.readMechanism(plan, 'declared');
      case 'divide':
        return this.readMechanism(plan.of, 'declared');
      case 'random':
        return this.readMechanism(plan.of, 'random');
      case 'join':
      case 'meet':
        return plan.of.forEach((part) => this.readPlan(part));
      case 'mix':
        return plan.terms.forEach(({ of }) => this.readPlan(of));
      case 'with':
        this.meetsTies ||= plan.reports.some(({ ranking }) => ranking.some((tie) => tie.length > 1));
        for (const { agent, ranking } of plan.reports) this.singleOutRow(agent, ranking.flat());
        for (const { object } of plan.seats ?? []) singleOut(this.objects, [object]);
        return this.readPlan(plan.of);
      case 'written':
        return this.agents.forEach((_, agent) => {
          const held = sharesOf(plan.allocation, agent).map(({ object }) => object);
          if (held.length > 0) this.singleOutRow(agent, held);
        });
      case 'draw':
        singleOut(this.agents);
        return singleOut(this.objects);
    }
  }

  private readMechanism({ name, options }: MechanismPlan, order: 'declared' | 'random'): void {
    const { deterministic, supports, tenantsOnly } = findMechanism(name)!;
    const needsNoOrder =
      supports.includes('priorities') && !tenantsOnly && this.domain.priorities === 'strict';
    if (deterministic && order === 'declared' && !needsNoOrder) singleOut(this.agents);
    options.order?.forEach((tier, agent) => (this.agents[agent] += ` ${tier}`));
    // Of two objects that are equally short, the first by name closes.
    if (this.domain.minimums > 0) singleOut(this.objects);
    if (!this.meetsTies) return;
    // Which of two tied objects an agent gets goes by their names, their written order or a hash.
    if (supports.includes('tiedPreferences') || options.indifferences) singleOut(this.objects);
    if (options.indifferences === 'random') singleOut(this.agents);
  }

  private singleOutRow(agent: number, objects: readonly number[]): void {
    singleOut(this.agents, [agent]);
    singleOut(this.objects, objects);
  }
}

function singleOut(roles: string[], ids: Iterable<number> = roles.keys()): void {
  for (const id of ids) roles[id] += ` #${id}`;
}
