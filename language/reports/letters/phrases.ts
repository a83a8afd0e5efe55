/** The small parts of a letter's sentences: names, numbers and tenses. */
import { gradeOf, gradeText } from '../../engine/pools/layout.js';
import type { Ratio } from '../../engine/ratio.js';
import { counted, percentText, readableNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { wordList } from '../../engine/text/word-list.js';
import { isNumeral } from '../names.js';
import { notationFor } from '../notation.js';
import type { NamedGroup, OfficeWords } from '../sentences/office-words.js';
import type { Letters } from './letters.js';
import type { Situation } from './situation.js';

/** One has a place *at* these, and *in* a course or a room. */
const SITES = new Set([undefined, 'school', 'hospital', 'centre', 'center', 'site']);

export class Phrases {
  readonly situation: Situation;
  readonly words: OfficeWords;
  readonly isOutcome: boolean;
  readonly notation: Notation;

  constructor(
    { situation, words, isOutcome }: Letters,
    private readonly agent: number,
  ) {
    this.situation = situation;
    this.words = words;
    this.isOutcome = isOutcome;
    this.notation = situation.notation ?? (isOutcome ? 'percentages' : notationFor(situation.allocation));
  }

  /** `Ana`, but `pupil 17`. */
  get her(): string {
    const { problem, terms } = this.situation;
    const name = problem.agents[this.agent];
    return isNumeral(name)
      ? `${this.isOutcome ? this.words.agent.one : (terms?.agent ?? 'agent')} ${name}`
      : name;
  }

  /** `Oak`, but `project 12`. */
  object(object: number): string {
    const { problem, terms } = this.situation;
    const name = problem.objects[object];
    return isNumeral(name)
      ? `${this.isOutcome ? this.words.object.one : (terms?.object ?? 'object')} ${name}`
      : name;
  }

  objects(objects: readonly number[]): string {
    return wordList(objects.map((object) => this.object(object)));
  }

  /** Whether she may have several places. */
  get hasSeveral(): boolean {
    return this.situation.problem.demand[this.agent] > 1;
  }

  get at(): string {
    return SITES.has(this.situation.terms?.object) ? 'at' : 'in';
  }

  /** ` in Grade K`, where the seats are by grade. */
  get inGrade(): string {
    const { problem } = this.situation;
    return problem.grades ? ` in ${gradeText(problem.grades, gradeOf(problem, this.agent))}` : '';
  }

  /** `3 pupils` */
  agents(count: number): string {
    return counted(count, this.words.agent.one, this.words.agent.many);
  }

  /** `53%`, `about 53%` or `1/4 (25%)` */
  chance(chance: Ratio): string {
    const { allocation, odds = allocation } = this.situation;
    const percent = `${odds.sample ? 'about ' : ''}${percentText(chance)}`;
    const isEnough = odds.sample || this.notation === 'percentages' || chance.n % chance.d === 0n;
    return isEnough ? percent : `${readableNumber(chance, this.notation)} (${percent})`;
  }

  /** An outcome is told in the past, and odds in the present. */
  tense(past: string, present: string): string {
    return this.isOutcome ? past : present;
  }

  /** `to siblings`, `to local pupils, nearest first` */
  to({ who, order }: NamedGroup): string {
    return `to ${who}${order ? `, ${order}` : ''}`;
  }
}

/** `first A, next B, and then C` */
export function inTurn(steps: readonly string[]): string {
  if (steps.length === 1) return steps[0];
  const early = steps.slice(0, -1).map((step, at) => `${at === 0 ? 'first' : 'next'} ${step}`);
  const pause = early.length > 1 && steps.some((step) => step.includes(',')) ? '; ' : ', ';
  return [...early, `and then ${steps.at(-1)}`].join(pause);
}
