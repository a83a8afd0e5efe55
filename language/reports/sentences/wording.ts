import type { Ranking } from '../../engine/model/build-problem.js';
import { NOTHING, weightOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Odds } from '../../engine/properties/verdict.js';
import type { Wait } from '../../engine/properties/violation.js';
import { compareRatios } from '../../engine/ratio.js';
import type { Ratio } from '../../engine/ratio.js';
import {
  notationOf,
  percentText,
  quantityText,
  readableNumber,
  wholeText,
} from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { wordList } from '../../engine/text/word-list.js';
import { mention, nameText, withReserve } from '../names.js';
import { withShare } from './odds.js';

/** A list in a sentence stops after this many items. */
const MOST_ITEMS = 30;
/** Decimals are added, up to this many, to tell two numbers apart. */
const MOST_DECIMALS = 36;

/** The phrases that sentences about one problem share. */
export class Wording {
  constructor(
    readonly problem: Problem,
    readonly notation?: Notation,
  ) {}

  agent(agent: number): string {
    return mention('agent', this.problem.agents[agent]);
  }

  object(object: number): string {
    if (object === NOTHING) return 'nothing';
    return withReserve(
      mention('object', this.problem.objects[object]),
      this.problem.pools?.[object].reserve?.name,
    );
  }

  /** A chance or a share. */
  number(value: Ratio): string {
    return readableNumber(value, this.notation);
  }

  /** What cannot be a percentage, such as a sum of shares. */
  quantity(value: Ratio): string {
    return quantityText(value, this.notation);
  }

  /** `Ana's share of a` */
  share(agent: number, object: number): string {
    return `${this.agent(agent)}'s share of ${this.object(object)}`;
  }

  /** Two chances or shares that a sentence sets against each other. Rounding does not make them look the same. */
  numbers(first: Ratio, second: Ratio): [string, string] {
    const notation = this.notation ?? notationOf([first, second]);
    const finer = notation === 'percentages' ? finerPercent : finerDecimal;
    return apart(first, second, (value) => readableNumber(value, notation), finer);
  }

  /** The same for two quantities. */
  quantities(first: Ratio, second: Ratio): [string, string] {
    const notation = this.notation ?? notationOf([first, second]);
    return apart(first, second, (value) => quantityText(value, notation), finerDecimal);
  }

  /**
   * Two totals of an agent's shares, to be set against each other: `for sure` and `with chance 2/3`, or nothing
   * for never. With a larger demand, `3/2 times on average`.
   */
  frequencies(agent: number, first: Ratio, second: Ratio): [string, string] {
    const single = this.problem.demand[agent] === 1;
    const texts = single ? this.numbers(first, second) : this.quantities(first, second);
    const frequency = ({ n, d }: Ratio, text: string): string => {
      if (n === 0n) return '';
      if (!single) return n === d ? 'once on average' : `${text} times on average`;
      return n === d ? 'for sure' : `with chance ${text}`;
    };
    return [frequency(first, texts[0]), frequency(second, texts[1])];
  }

  /** `gets a or better for sure` or `never gets a or better`, from one of `frequencies`. */
  reaches(object: number, frequency: string): string {
    const what = `gets ${this.object(object)} or better`;
    return frequency === '' ? `never ${what}` : `${what} ${frequency}`;
  }

  /** What it is to wait, to follow her name: `would rather have a`, or `gets a or better only with chance 1/2`. */
  waits({ agent, object, reach }: Wait): string {
    const demand = this.problem.demand[agent];
    if (demand > 1) {
      const share = `shares of it and of all she likes as much add up to ${this.quantity(reach)}`;
      return `wants more of ${this.object(object)} (her ${share}, and her demand is ${demand})`;
    }
    if (reach.n === 0n) return `would rather have ${this.object(object)}`;
    return `gets ${this.object(object)} or better only with chance ${this.number(reach)}`;
  }

  /** To follow "have equal priority": nothing, or `, and weights of 3 and 1`. */
  weights(agent: number, other: number): string {
    const [one, another] = [weightOf(this.problem, agent), weightOf(this.problem, other)];
    return one === another ? '' : `, and weights of ${wholeText(one)} and ${wholeText(another)}`;
  }

  /** `gets it` or `gets it with chance 1/2` */
  gets(what: string, share: Ratio): string {
    return share.n === share.d ? `gets ${what}` : `gets ${what} with chance ${this.number(share)}`;
  }

  /** `b 1/2, a 1/4`, `b` for a sure thing, or `nothing` */
  odds(odds: Odds): string {
    const sure = odds.every(({ share }) => share.n === share.d);
    const notation = this.notation ?? notationOf(odds.map(({ share }) => share));
    const items = odds.map(({ object, share }) =>
      sure ? this.object(object) : withShare(this.bare(object), readableNumber(share, notation)),
    );
    return items.length === 0 ? 'nothing' : shortened(items).join(', ');
  }

  /** As a row of `preferences` has it, in full. */
  ranking(ranking: Ranking): string {
    const ties = ranking.map((tie) => tie.map((object) => this.bare(object)).join(' ~ '));
    return (ties.length > 1 ? ties : [...ties, 'none']).join(' > ');
  }

  private bare(object: number): string {
    return nameText(this.problem.objects[object]);
  }
}

function finerPercent(value: Ratio, extra: number): string {
  return percentText(value, 1 + extra);
}

function finerDecimal(value: Ratio, extra: number): string {
  return `≈${readableNumber(value, 4 + extra)}`;
}

/** Writes two numbers, with more and more decimals until different ones look different. */
function apart(
  first: Ratio,
  second: Ratio,
  write: (value: Ratio) => string,
  finer: (value: Ratio, extra: number) => string,
): [string, string] {
  const order = compareRatios(first, second);
  let texts: [string, string] = [write(first), write(second)];
  for (let extra = 1; order !== 0 && texts[0] === texts[1]; extra++) {
    if (extra > MOST_DECIMALS) return [write(first), order < 0 ? 'slightly more' : 'slightly less'];
    texts = [finer(first, extra), finer(second, extra)];
  }
  return texts;
}

/** `a`, `a and b`, `a, b and c` */
export function together(items: readonly string[]): string {
  return wordList(shortened(items));
}

function shortened(items: readonly string[]): readonly string[] {
  if (items.length <= MOST_ITEMS) return items;
  return [...items.slice(0, MOST_ITEMS), `${wholeText(items.length - MOST_ITEMS)} more`];
}
