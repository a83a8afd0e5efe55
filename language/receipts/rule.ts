/** The rule of a draw: its expression with every name resolved. docs/reference/receipts.md gives the form. */
import { sharesOf } from '../engine/model/allocation.js';
import type { Allocation, Provenance } from '../engine/model/allocation.js';
import type { ReportedList } from '../engine/model/build-problem.js';
import type { MechanismPlan, Plan, SeededPlan } from '../engine/model/plan.js';
import { rankingOf } from '../engine/model/problem.js';
import type { Problem } from '../engine/model/problem.js';
import type { SeatChange } from '../engine/model/seats.js';
import { quote } from '../engine/names.js';
import { fractionText } from '../engine/ratio.js';
import { numberingOf } from '../analysis/tables/common/encoding.js';
import type { Numbering } from '../analysis/tables/common/encoding.js';
import { hashOf, hashTexts } from './hashes.js';

export const OFFERS_RULE = 'offers';
/** A part that is used twice at every level would double in length each time. */
const LONGEST_PART = 1000;

/** A table that is written in the rule, such as an order, stands there as `#` and its hash, so that nobody is named. */
export function ruleOf(problem: Problem, odds: Plan): string {
  return new RuleWriter(numberingOf(problem)).text(odds, true);
}

export function ruleOfDraw(problem: Problem, plan: SeededPlan): string {
  return ruleOf(problem, plan.kind === 'draw' ? plan.of : plan);
}

/** Whether the rule can be read back as an expression. */
export function isExpression(rule: string): boolean {
  return rule !== OFFERS_RULE && !/#[0-9a-f]{64}/.test(rule);
}

/** Hashes of the orders of writing that broke ties. The problem's own hashes do not see them. */
export function ordersOf(
  problem: Problem,
  { usedAgentOrder, usedListedOrder }: Provenance,
): Record<string, string> {
  const { agents, agentNumber, objectNumber } = numberingOf(problem);
  const listOf = (agent: number): Int32Array =>
    Int32Array.from(rankingOf(problem, agent).flat(), (id) => objectNumber[id]);
  return {
    ...(usedAgentOrder && { agents: hashOf((out) => out.list(agentNumber)) }),
    ...(usedListedOrder && { ties: hashOf((out) => agents.forEach((agent) => out.list(listOf(agent)))) }),
  };
}

class RuleWriter {
  private readonly parts = new Map<Plan, string>();

  constructor(private readonly numbering: Numbering) {}

  /** `drawn`: the draw runs this plan once and takes no samples, so their number and seed play no part. */
  text(plan: Plan, drawn = false): string {
    switch (plan.kind) {
      case 'mechanism':
        return this.mechanism(plan);
      case 'random': {
        const sampling = drawn ? '' : `, draws: ${plan.draws}, seed: ${quote(plan.seed)}`;
        return `random(${this.mechanism(plan.of)}, ties: ${plan.ties}${sampling})`;
      }
      case 'divide':
        return `divide(${this.mechanism(plan.of)}, ${plan.parts})`;
      case 'join':
      case 'meet':
        return `${plan.kind}(${plan.of.map((part) => this.part(part)).join(', ')})`;
      case 'mix':
        return `mix(${plan.terms.map(({ weight, of }) => `${fractionText(weight)} ${this.part(of)}`).join(', ')})`;
      case 'draw':
        return `draw(${this.part(plan.of)}, seed: ${quote(plan.seed)})`;
      case 'with': {
        const table = plan.seats
          ? `capacities #${this.hashOfSeats(plan.seats)}`
          : `#${this.hashOfLists(plan.reports)}`;
        return `${this.text(plan.of, drawn)} with ${table}`;
      }
      case 'offers':
        return OFFERS_RULE;
      case 'written':
        return `written #${this.hashOfShares(plan.allocation)}`;
    }
  }

  private part(plan: Plan): string {
    if (!this.parts.has(plan)) {
      const text = this.text(plan);
      this.parts.set(plan, text.length > LONGEST_PART ? `#${hashTexts([text])}` : text);
    }
    return this.parts.get(plan)!;
  }

  private mechanism({ name, options: { order, seed, ...words } }: MechanismPlan): string {
    const tiers = order && this.numbering.agents.map((agent) => order[agent]);
    const values = {
      ...words,
      order: tiers && `#${hashOf((out) => out.list(tiers))}`,
      seed: seed === undefined ? undefined : quote(seed),
    };
    const options = Object.entries(values).flatMap(([option, value]) => (value ? `${option}: ${value}` : []));
    return options.length > 0 ? `${name}(${options.sort().join(', ')})` : name;
  }

  private hashOfLists(reports: readonly ReportedList[]): string {
    const { agentNumber, objectNumber } = this.numbering;
    return hashOf((out) => {
      for (const { agent, ranking } of reports.toSorted(
        (a, b) => agentNumber[a.agent] - agentNumber[b.agent],
      )) {
        out.number(agentNumber[agent]);
        out.number(ranking.length);
        for (const tie of ranking) out.list(Int32Array.from(tie, (object) => objectNumber[object]));
      }
    });
  }

  private hashOfSeats(changes: readonly SeatChange[]): string {
    const rows = changes.map(({ object, grade, seats }) => [
      this.numbering.objectNumber[object],
      grade,
      seats,
    ]);
    rows.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    return hashOf((out) => rows.flat().forEach((value) => out.number(value)));
  }

  private hashOfShares(allocation: Allocation): string {
    const { agents, objectNumber } = this.numbering;
    return hashOf((out) => {
      for (const agent of agents) {
        const shares = sharesOf(allocation, agent).sort(
          (a, b) => objectNumber[a.object] - objectNumber[b.object],
        );
        out.number(shares.length);
        for (const { object, amount } of shares) {
          out.number(objectNumber[object]);
          out.text(fractionText({ n: amount, d: allocation.denominator }));
        }
      }
    });
  }
}
