import type { Ranking } from '../../engine/model/build-problem.js';
import { NOTHING, weightOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Odds } from '../../engine/properties/verdict.js';
import type { Wait } from '../../engine/properties/violation.js';
import { compareRatios } from '../../engine/ratio.js';
import type { Ratio } from '../../engine/ratio.js';
import { readableNumber, wholeText } from '../../engine/text/numbers.js';
import { wordList } from '../../engine/text/word-list.js';
import { nameText } from '../names.js';

/** A list in a sentence stops after this many items. */
const MOST_ITEMS = 30;
/** Decimals are added, up to this many, to tell two numbers apart. */
const MOST_DECIMALS = 40;

/** The phrases that sentences about one problem share. */
export class Wording {
  constructor(
    readonly problem: Problem,
    private readonly digits?: number,
  ) {}

  agent(agent: number): string {
    return nameText(this.problem.agents[agent]);
  }

  object(object: number): string {
    return object === NOTHING ? 'nothing' : nameText(this.problem.objects[object]);
  }

  number(value: Ratio): string {
    return readableNumber(value, this.digits);
  }

  /** `1's share of a` */
  share(agent: number, object: number): string {
    return `${this.agent(agent)}'s share of ${this.object(object)}`;
  }

  /** Two numbers that a sentence sets against each other. Rounding does not make them look the same. */
  numbers(first: Ratio, second: Ratio): [string, string] {
    let texts = [this.number(first), this.number(second)];
    if (compareRatios(first, second) === 0) return [texts[0], texts[1]];
    for (let decimals = (this.digits ?? 4) + 1; texts[0] === texts[1]; decimals++) {
      if (decimals > MOST_DECIMALS) {
        return [this.number(first), compareRatios(first, second) < 0 ? 'slightly more' : 'slightly less'];
      }
      texts = [first, second].map((value) => `≈${readableNumber(value, decimals)}`);
    }
    return [texts[0], texts[1]];
  }

  /** `a or better with chance 2/3`; with a larger demand, `a or better 3/2 times on average`. */
  reach(agent: number, object: number, number: string): string {
    const amount = this.problem.demand[agent] === 1 ? `with chance ${number}` : `${number} times on average`;
    return `${this.object(object)} or better ${amount}`;
  }

  /** What it is to wait, to follow her name: `would rather have a`, or `gets a or better only with chance 1/2`. */
  waits({ agent, object, reach }: Wait): string {
    const demand = this.problem.demand[agent];
    if (demand > 1) {
      const share = `shares of it and of all she likes as much add up to ${this.number(reach)}`;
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
    const items = odds.map(
      ({ object, share }) => this.object(object) + (sure ? '' : ` ${this.number(share)}`),
    );
    return items.length === 0 ? 'nothing' : shortened(items).join(', ');
  }

  /** As a row of `preferences` has it, in full. */
  ranking(ranking: Ranking): string {
    const ties = ranking.map((tie) => tie.map((object) => this.object(object)).join(' ~ '));
    return (ties.length > 1 ? ties : [...ties, 'none']).join(' > ');
  }
}

/** `a`, `a and b`, `a, b and c` */
export function together(items: readonly string[]): string {
  return wordList(shortened(items));
}

function shortened(items: readonly string[]): readonly string[] {
  if (items.length <= MOST_ITEMS) return items;
  return [...items.slice(0, MOST_ITEMS), `${wholeText(items.length - MOST_ITEMS)} more`];
}
