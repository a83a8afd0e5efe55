import type { Context } from '../engine/context.js';
import { decide } from '../engine/decide.js';
import type { Verdict } from '../engine/decide.js';
import type { Claim } from '../engine/model/plan.js';
import type { Problem } from '../engine/model/problem.js';
import { Refusal } from '../engine/refusal.js';
import { claimsOf, vocabularyOf } from '../analysis/expressions/standalone.js';
import type { Span } from '../syntax/lexemes.js';
import { parseFile } from '../syntax/parse.js';
import type { CheckStatement } from '../syntax/tree.js';
import { problemOf, sizeOf } from './sketch.js';
import type { Cast, Size, Sketch } from './sketch.js';

/** One of the things that a check says, in its own words. */
export interface Assertion {
  readonly text: string;
  /** The check that passes exactly where this one is false. */
  readonly denial: string;
  /** The expression that it is about, or the two that it compares. */
  readonly subjects: readonly string[];
}

/** What one claim came to on one problem. */
export interface Case extends Assertion {
  readonly problem: Problem;
  readonly claim: Claim;
  readonly verdict: Verdict;
}

export type Attempt =
  | { readonly result: 'held' }
  | { readonly result: 'failed' | 'undecided'; readonly case: Case }
  | { readonly result: 'refused'; readonly reason: string };

interface Reading {
  readonly names: Cast;
  /** Absent where the check names someone whom this size lacks. */
  readonly claims?: readonly Claim[];
}

/** A check, read as a statement about every problem. It is resolved afresh for each size. */
export class Conjecture {
  private readonly assertions: readonly Assertion[];
  private readonly readings = new Map<string, Reading>();

  /** Throws a `Refusal` if the text is not a check on a problem with all these names. */
  constructor(
    private readonly text: string,
    private readonly names: Cast,
  ) {
    claimsOf(vocabularyOf(names), text);
    this.assertions = assertionsOf(text);
  }

  claimsAt(size: Size): readonly Claim[] | undefined {
    return this.read(size).claims;
  }

  /** One false claim makes it fail, whatever becomes of the others. */
  tryOn(sketch: Sketch): Attempt {
    const { names, claims } = this.read(sizeOf(sketch));
    if (!claims) return { result: 'refused', reason: 'The claim names someone who is not in the problem.' };
    const problem = problemOf(sketch, names);
    const context: Context = { cache: new WeakMap() };
    let attempt: Attempt = { result: 'held' };
    for (const [index, claim] of claims.entries()) {
      try {
        const verdict = decide(problem, claim, context);
        if (verdict.truth === 'true') continue;
        const found = { ...this.assertions[index], problem, claim, verdict };
        if (verdict.truth === 'false') return { result: 'failed', case: found };
        if (attempt.result === 'held') attempt = { result: 'undecided', case: found };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (attempt.result !== 'refused') attempt = { result: 'refused', reason: error.message };
      }
    }
    return attempt;
  }

  private read({ agents, objects }: Size): Reading {
    const key = `${agents} ${objects}`;
    if (!this.readings.has(key)) {
      const names = {
        agents: this.names.agents.slice(0, agents),
        objects: this.names.objects.slice(0, objects),
      };
      this.readings.set(key, { names, claims: claimsAbout(names, this.text) });
    }
    return this.readings.get(key)!;
  }
}

/** `undefined` unless the text is a check on a problem with these names. */
export function claimsAbout(names: Cast, text: string): Claim[] | undefined {
  try {
    return claimsOf(vocabularyOf(names), text).map(({ claim }) => claim);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** In the order of `claimsOf`, which has accepted the text. */
function assertionsOf(text: string): Assertion[] {
  const source = /^\s*check\s/.test(text) ? text : `check ${text}`;
  const check = parseFile(source).statements[0] as CheckStatement;
  const words = ({ start, end }: Span): string => source.slice(start, end);
  const subjects = [check.left, ...(check.right ? [check.right] : [])].map(words);
  const pair = (plain: string, denied: string, negated: boolean): Assertion =>
    negated ? { text: denied, denial: plain, subjects } : { text: plain, denial: denied, subjects };
  if (check.relation) {
    const comparison = words({ start: check.left.start, end: check.end });
    return [pair(comparison, `not ${comparison}`, check.negated)];
  }
  const [subject] = subjects;
  return check.properties.map(({ name, negated }) =>
    pair(`${subject} is ${name.text}`, `${subject} is not ${name.text}`, negated),
  );
}
