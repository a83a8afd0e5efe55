import { LIMITS } from '../../engine/model/limits.js';
import { MECHANISMS, findMechanism } from '../../engine/mechanisms/catalogue.js';
import type { MechanismOptions, MechanismPlan, Plan, RandomPlan } from '../../engine/model/plan.js';
import { wholeText } from '../../engine/text/numbers.js';
import type { Call, Expression, Positional } from '../../syntax/tree.js';
import { valueOf } from '../numerals.js';
import { Options } from '../options.js';
import type { Resolver } from '../tables/common/rows.js';
import { OPTION_CHOICES, SHORTHANDS, optionsOf } from './signatures.js';
import { NONE, tieClasses } from '../rankings/tiers.js';
import { wordList } from '../../engine/text/word-list.js';

const DEFAULT_SAMPLING = { draws: 10_000, seed: '0' };
const MOST_DRAWS = 1_000_000_000;

const USAGE = new Map([
  ['random', 'random(da)'],
  ['divide', 'divide(sd, 6)'],
  ['join', 'join(A, B)'],
  ['meet', 'meet(A, B)'],
  ['mix', 'mix(1/3 A, 2/3 B)'],
  ['draw', 'draw(dc, seed: "2027")'],
]);

const plainPlans = new Map<string, Plan>();

/** A mechanism or a shorthand with no options. It is always the same object, so it is computed once. */
export function builtIn(name: string): Plan {
  if (!plainPlans.has(name)) {
    const shorthand = SHORTHANDS.get(name);
    const mechanism: MechanismPlan = { kind: 'mechanism', name: shorthand?.mechanism ?? name, options: {} };
    plainPlans.set(
      name,
      shorthand ? { kind: 'random', of: mechanism, ties: shorthand.ties, ...DEFAULT_SAMPLING } : mechanism,
    );
  }
  return plainPlans.get(name)!;
}

/** One call of a built-in mechanism or operator. */
export class BuiltInCall {
  private readonly options: Options;
  private readonly positionals: readonly Positional[];
  /** A positional argument after an option. */
  private readonly late?: Positional;

  constructor(
    private readonly resolver: Resolver,
    private readonly name: string,
    private readonly call: Call,
    private readonly planOf: (expression: Expression) => Plan | undefined,
  ) {
    const options = call.args.filter((argument) => argument.$type === 'Option');
    this.options = new Options(resolver.scope, name, options, optionsOf(name)!);
    this.positionals = call.args.filter((argument) => argument.$type === 'Positional');
    this.late = this.positionals.find(({ start }) => start > options[0]?.start);
  }

  plan(): Plan | undefined {
    const { name, positionals, options, late } = this;
    if (late)
      return this.refuse(
        late,
        'A comma ends the value of an option, and options come last. An order is written a > b, and a list {"A", "B"}.',
      );
    const weighted = positionals.find(({ weight }) => weight);
    if (weighted && name !== 'mix')
      return this.refuse(weighted.weight!, 'Only mix takes weights. Is a comma missing?');
    switch (name) {
      case 'random':
        return this.random();
      case 'divide':
        return this.divide();
      case 'join':
      case 'meet': {
        const of = positionals.length > 0 ? this.operands() : this.misused();
        return of && { kind: name, of };
      }
      case 'mix':
        return this.mix();
      case 'draw': {
        const seed = options.text('seed');
        const of = positionals.length === 1 && options.ranking('seed') ? this.operands() : this.misused();
        return of && seed !== undefined ? { kind: 'draw', of: of[0], seed } : undefined;
      }
      default:
        return this.mechanism();
    }
  }

  private mechanism(): Plan | undefined {
    const { name, positionals, options } = this;
    if (positionals.length > 0) {
      const allowed = optionsOf(name)!;
      return this.refuse(
        positionals[0],
        `${name} takes only options, written name: value. It has ${wordList(allowed, 'and') || 'none'}.`,
      );
    }
    if (this.call.args.length === 0) return builtIn(name);
    const shorthand = SHORTHANDS.get(name);
    const indifferences = options.choice('indifferences', OPTION_CHOICES.indifferences);
    const seed = options.text('seed');
    if (seed !== undefined && indifferences !== 'random' && !shorthand) {
      return this.refuse(
        options.ranking('seed')!,
        `${name} needs a seed only with indifferences: random. To draw an assignment, write draw(${name}, seed: …).`,
      );
    }
    const given: MechanismOptions = {
      optimal: options.choice('optimal', OPTION_CHOICES.optimal),
      order: this.order(),
      indifferences,
      seed: indifferences === 'random' ? seed : undefined,
    };
    const of: MechanismPlan = { kind: 'mechanism', name: shorthand?.mechanism ?? name, options: given };
    return shorthand ? { kind: 'random', of, ties: shorthand.ties, ...this.sampling(seed) } : of;
  }

  private order(): Int32Array | undefined {
    const ranking = this.options.ranking('order');
    if (!ranking) return undefined;
    const agents = this.resolver.scope.agent.names.length;
    const tiers = this.resolver.rankings.fixedTiersOf('agent', ranking);
    if (tiers.includes(NONE))
      return this.refuse(ranking, 'An order leaves nobody out, so none has no place in it.');
    const order = new Int32Array(agents);
    tieClasses([...tiers, { terms: ['rest'] }], agents).forEach((tie, place) =>
      tie.forEach((agent) => (order[agent] = place)),
    );
    return order;
  }

  private sampling(seed: string | undefined): Pick<RandomPlan, 'draws' | 'seed'> {
    return {
      draws: this.options.count('draws', MOST_DRAWS) ?? DEFAULT_SAMPLING.draws,
      seed: seed ?? DEFAULT_SAMPLING.seed,
    };
  }

  private random(): Plan | undefined {
    if (this.positionals.length !== 1) return this.misused();
    const ties = this.options.choice('ties', OPTION_CHOICES.ties) ?? 'single';
    const sampling = this.sampling(this.options.text('seed'));
    return this.overMechanism((of) => ({ kind: 'random', of, ties, ...sampling }));
  }

  private divide(): Plan | undefined {
    const count = this.positionals[1]?.value;
    if (this.positionals.length !== 2 || count.$type !== 'Call' || count.called) return this.misused();
    const parts = /^\d+$/.test(count.name.text) ? Number(count.name.text) : 0;
    if (parts < 1) return this.refuse(count, 'The number of parts is a whole number, 1 or more.');
    if (parts * Math.max(1, this.resolver.scope.agent.names.length) > LIMITS.pairs) {
      const message = `This division has more parts of agents than the limit of ${wholeText(LIMITS.pairs)}.`;
      return this.resolver.scope.reporter.error(count, 'limit', message);
    }
    return this.overMechanism((of) => ({ kind: 'divide', of, parts }));
  }

  /** Applies an operator to the deterministic mechanism that is the first argument, inside any `with`. */
  private overMechanism(apply: (of: MechanismPlan) => Plan): Plan | undefined {
    const inside = (plan: Plan | undefined): Plan | undefined => {
      if (plan?.kind === 'with') {
        const of = inside(plan.of);
        return of && { ...plan, of };
      }
      if (plan?.kind === 'mechanism' && findMechanism(plan.name)!.deterministic) return apply(plan);
      const names = MECHANISMS.filter(({ deterministic }) => deterministic).map(({ name }) => name);
      return (
        plan &&
        this.refuse(
          this.positionals[0],
          `${this.name} needs a deterministic mechanism: ${wordList(names, 'or')}.`,
        )
      );
    };
    return inside(this.planOf(this.positionals[0].value));
  }

  private mix(): Plan | undefined {
    if (this.positionals.length === 0 || this.positionals.some(({ weight }) => !weight))
      return this.misused();
    const weights = this.positionals.map(({ weight }) => valueOf(weight!, this.resolver.scope.reporter));
    const plans = this.operands();
    if (!plans || weights.includes(undefined)) return undefined;
    return { kind: 'mix', terms: plans.map((of, index) => ({ weight: weights[index]!, of })) };
  }

  private operands(): Plan[] | undefined {
    const plans = this.positionals.map(({ value }) => this.planOf(value));
    return plans.every((plan) => plan !== undefined) ? plans : undefined;
  }

  private misused(): undefined {
    return this.refuse(this.call, `Write ${this.name} like this: ${USAGE.get(this.name)}.`);
  }

  private refuse(at: { start: number; end: number }, message: string): undefined {
    return this.resolver.scope.reporter.error(at, 'bad-call', message);
  }
}
