import type { ReportedList } from '../../engine/model/build-problem.js';
import { closestWord } from '../../engine/text/closest-word.js';
import { LIMITS } from '../../engine/model/limits.js';
import { quote, spell } from '../../engine/names.js';
import type { Plan } from '../../engine/model/plan.js';
import { Refusal } from '../../engine/refusal.js';
import { looksLikeSeats } from '../names/reversed-rows.js';
import { insertion } from '../../syntax/repairs.js';
import { unquote } from '../../syntax/lexemes.js';
import type { Span } from '../../syntax/lexemes.js';
import type { AllocationDefinition, Call, Expression, WhatIf } from '../../syntax/tree.js';
import { BuiltInCall } from './calls.js';
import { assignRows } from '../tables/common/rows.js';
import type { Resolver } from '../tables/common/rows.js';
import { isReserved } from '../names/scope.js';
import { reportUnknownName } from '../names/unknown-names.js';
import { builtInNames, optionsOf } from './signatures.js';
import type { Sources } from '../sources/sources.js';
import { tieClasses } from '../rankings/tiers.js';
import { readAllocation, resolveShares } from './written.js';
import type { WrittenAllocation } from './written.js';
import { Rankings } from '../rankings/rankings.js';
import type { Reporter } from '../reporter.js';
import type { Grades } from '../../engine/model/seats.js';
import { GradeNames, seatRows } from '../tables/common/grades.js';
import { partsOf } from '../../engine/model/subplans.js';

interface Defined {
  readonly plan: Plan;
  readonly written?: WrittenAllocation;
}

/** Turns expressions into plans. An error is reported, and gives `undefined`. */
export class Planner {
  private readonly underWay: AllocationDefinition[] = [];
  /** How many calls deep each plan goes, through the allocations that it names. */
  private readonly heights = new WeakMap<Plan, number>();
  private depth = 0;

  constructor(
    readonly resolver: Resolver,
    private readonly sources: Sources,
    private readonly grades: Grades | undefined,
    private readonly defined = new Map<AllocationDefinition, Defined | undefined>(),
  ) {}

  /** A planner for another text, which may use this file's names and changes nothing here. */
  fork(reporter: Reporter): Planner {
    const scope = this.resolver.scope.fork(reporter);
    return new Planner(
      { scope, rankings: new Rankings(scope) },
      this.sources,
      this.grades,
      new Map(this.defined),
    );
  }

  declare(definition: AllocationDefinition): void {
    const { scope } = this.resolver;
    const name = unquote(definition.name.text);
    const earlier = scope.allocations.get(name);
    if (isReserved(definition.name)) {
      scope.reporter.error(
        definition.name,
        'reserved-word',
        `The word ${name} is reserved. Choose another name for the allocation.`,
      );
    } else if (earlier) {
      scope.reporter.error(
        definition.name,
        'duplicate',
        `The allocation ${quote(name)} is already defined, on line ${scope.reporter.lineOf(earlier)}.`,
      );
    } else {
      scope.allocations.set(name, definition);
      scope.note('allocation', name, definition.name, true);
    }
  }

  /** For an allocation that lost a row to a syntax error: its other rows are checked, and nothing uses it. */
  distrust(definition: AllocationDefinition): void {
    this.define(definition);
    this.defined.set(definition, undefined);
  }

  define(definition: AllocationDefinition): Defined | undefined {
    if (!this.defined.has(definition)) {
      this.underWay.push(definition);
      this.defined.set(
        definition,
        this.guarded(definition.name, () => this.definedBy(definition)),
      );
      this.underWay.pop();
    }
    return this.defined.get(definition) ?? this.resolver.scope.reporter.spoil();
  }

  planOf(expression: Expression): Plan | undefined {
    const tooDeep = (): undefined =>
      this.resolver.scope.reporter.error(
        expression,
        'limit',
        `This is nested deeper than the limit of ${LIMITS.nesting}.`,
      );
    if (this.depth > LIMITS.nesting) return tooDeep();
    this.depth++;
    const plan = this.guarded(expression, () => {
      if (expression.$type === 'Shares') return writtenPlan(resolveShares(this.resolver, expression));
      return expression.$type === 'WhatIf' ? this.whatIf(expression) : this.call(expression);
    });
    this.depth--;
    return plan && this.heightOf(plan) > LIMITS.nesting ? tooDeep() : plan;
  }

  private heightOf(plan: Plan): number {
    if (plan.kind === 'written' || plan.kind === 'mechanism') return 0;
    if (!this.heights.has(plan)) {
      this.heights.set(
        plan,
        1 + partsOf(plan).reduce((most, each) => Math.max(most, this.heightOf(each)), 0),
      );
    }
    return this.heights.get(plan)!;
  }

  private guarded<Result>(at: Span, work: () => Result | undefined): Result | undefined {
    const { reporter } = this.resolver.scope;
    try {
      return reporter.unlessFailed(work);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return reporter.error(at, error.code, error.message);
    }
  }

  private definedBy({ source, value }: AllocationDefinition): Defined | undefined {
    if (value && value.$type !== 'Shares') {
      const plan = this.planOf(value);
      return plan && { plan };
    }
    const written = value
      ? resolveShares(this.resolver, value)
      : readAllocation(this.resolver, this.sources, source!);
    return written && { plan: writtenPlan(written), written };
  }

  private whatIf({ of: inner, rows, table, counts }: WhatIf): Plan | undefined {
    const { scope, rankings } = this.resolver;
    const of = this.planOf(inner);
    if (table) {
      const grades = this.grades && new GradeNames(this.grades.column, this.grades.names);
      const seats = seatRows(this.resolver, counts, grades);
      return of && { kind: 'with', of, reports: [], seats };
    }
    if (rows.length > 0 && rows.every((row) => looksLikeSeats(scope, row))) {
      const brace = scope.reporter.text.lastIndexOf('{', rows[0].start);
      return scope.reporter.error(
        rows[0],
        'reversed-row',
        'To change the seats, write with capacities { … }.',
        [insertion('Add capacities', brace, 'capacities ')],
      );
    }
    const lists = new Map(
      rows.map((row) => [
        row,
        tieClasses(rankings.fixedTiersOf('object', row.ranking), scope.object.names.length),
      ]),
    );
    const reports: ReportedList[] = assignRows(this.resolver, 'agent', rows).flatMap((row, agent) =>
      row ? { agent, ranking: lists.get(row)! } : [],
    );
    return of && { kind: 'with', of, reports };
  }

  private call(call: Call): Plan | undefined {
    const { scope } = this.resolver;
    const name = unquote(call.name.text);
    const builtInName = call.name.text.toLowerCase();
    const isBuiltIn = optionsOf(builtInName) !== undefined;
    const own = scope.allocations.get(name);
    if (own && !(isBuiltIn && own === this.underWay.at(-1))) {
      scope.note('allocation', name, call.name);
      if (this.underWay.includes(own))
        return scope.reporter.error(
          call.name,
          'bad-call',
          `The allocation ${quote(name)} is defined in terms of itself.`,
        );
      if (call.called)
        return scope.reporter.error(
          call,
          'bad-call',
          `${quote(name)} is an allocation of this file, and takes no arguments.`,
        );
      return this.define(own)?.plan;
    }
    if (scope.lost.has(name)) return scope.reporter.spoil();
    if (isBuiltIn) {
      scope.note('mechanism', builtInName, call.name);
      return new BuiltInCall(this.resolver, builtInName, call, (expression) =>
        this.planOf(expression),
      ).plan();
    }
    const meant = closestWord(name, [...scope.allocations.keys(), ...builtInNames()]);
    const advice =
      meant === undefined
        ? `The built-in ones are ${builtInNames().join(', ')}.`
        : `Did you mean ${spell(meant)}?`;
    const message = `There is no allocation or mechanism ${quote(name)}. ${advice}`;
    const declaredAt = scope.allocations.get(meant!)?.name;
    return reportUnknownName(scope.reporter, { name, at: call.name, message, meant, declaredAt });
  }
}

function writtenPlan({ allocation }: WrittenAllocation): Plan {
  return { kind: 'written', allocation };
}
