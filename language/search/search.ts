/**
 * The search for a counterexample. It goes through every problem of the small sizes, up to renaming and the
 * smallest first, then through seeded random problems of the other sizes, and shrinks the first that fails.
 */
import type { Context } from '../engine/context.js';
import { seededUniform } from '../engine/seeded-uniform.js';
import { Census, LARGEST_CENSUS } from './census.js';
import { Conjecture } from './conjecture.js';
import type { Case, Attempt } from './conjecture.js';
import { randomSketch } from './random-sketch.js';
import { rolesOf } from './roles.js';
import { shrink } from './shrink.js';
import { plainNames, sizeOf, upTo } from './sketch.js';
import type { Domain, Cast, Size, Sketch } from './sketch.js';

/** A search of the problems with at most this many agents and objects. Plain data. */
export interface Search extends Size, Domain {
  /** A check, with or without that word. */
  readonly claim: string;
  /** A size is covered in full if it has no more than about this many problems, up to renaming. */
  readonly exhaustive: number;
  /** How many random problems the other sizes get between them. */
  readonly tries: number;
  readonly seed: string;
  /** In place of 1, 2, … and a, b, … */
  readonly names?: Cast;
  /** What the file with the check has, and no problem of a search. */
  readonly leftOut?: readonly string[];
}

export const DEFAULT_SEARCH: Omit<Search, 'claim'> = {
  agents: 4,
  objects: 4,
  priorities: 'tied',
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
  exhaustive: 100_000,
  tries: 5000,
  seed: '0',
};

/** What became of the problems that were no counterexample. `refused` ones are outside a domain. */
export type Tally = Record<Exclude<Attempt['result'], 'failed'>, number>;

/** Whose names were left out of account: everyone's, only some, or nobody's. */
export type Renaming = 'all' | 'some' | 'none';

/** A size that was covered in full. */
export interface Covered extends Size {
  readonly tally: Tally;
  /** How many problems those in the tally stand for. */
  readonly problems: number;
}

export interface Findings {
  /** The least size that has everyone whom the claim names. */
  readonly least: Size;
  readonly renaming: Readonly<Record<keyof Size, Renaming>>;
  readonly covered: readonly Covered[];
  /** How many sizes were too large to cover, and what became of their random problems. */
  readonly sampled: { readonly sizes: number; readonly tally: Tally };
  readonly counterexample?: Case & { readonly shrunkFrom: Size };
  /** The first undecided case, and the first refusal. */
  readonly doubt?: Case;
  readonly refusal?: string;
}

/** Throws a `Refusal` if the claim is not a check. The same search always has the same findings. */
export function search(request: Search, { progress }: Context = {}): Findings {
  return new Searcher(request, progress).run();
}

/** Of all the problems that were tried. */
export function totalOf({ covered, sampled }: Findings): Tally {
  const sum = (result: keyof Tally): number =>
    covered.reduce((total, { tally }) => total + tally[result], sampled.tally[result]);
  return { held: sum('held'), undecided: sum('undecided'), refused: sum('refused') };
}

const emptyTally = (): Tally => ({ held: 0, undecided: 0, refused: 0 });

class Searcher {
  private readonly conjecture: Conjecture;
  private readonly covered: Covered[] = [];
  private readonly tooLarge: Size[] = [];
  private readonly sampled = emptyTally();
  private doubt?: Case;
  private refusal?: string;

  constructor(
    private readonly request: Search,
    private readonly progress: Context['progress'],
  ) {
    this.conjecture = new Conjecture(request.claim, request.names ?? plainNames(request));
  }

  run(): Findings {
    const least = this.leastSize();
    const found = this.coverSmallSizes(least) ?? this.sampleOtherSizes();
    const roles = rolesOf(this.conjecture.claimsAt(this.request)!, this.request, this.request);
    return {
      least,
      renaming: { agents: renamingOf(roles.agents), objects: renamingOf(roles.objects) },
      covered: this.covered,
      sampled: { sizes: this.tooLarge.length, tally: this.sampled },
      counterexample: found && { ...this.shrunk(found), shrunkFrom: sizeOf(found) },
      doubt: this.doubt,
      refusal: this.refusal,
    };
  }

  private leastSize(): Size {
    const { agents, objects } = this.request;
    const least = (side: keyof Size): number =>
      1 +
      upTo(this.request[side]).findIndex((id) =>
        this.conjecture.claimsAt({ agents, objects, [side]: id + 1 }),
      );
    return { agents: least('agents'), objects: least('objects') };
  }

  private coverSmallSizes(least: Size): Sketch | undefined {
    for (const size of sizesBetween(least, this.request)) {
      const census = this.censusOf(size);
      if (!census) {
        this.tooLarge.push(size);
        continue;
      }
      const activity = `Trying every ${size.agents} × ${size.objects} problem`;
      const covered = { ...size, tally: emptyTally(), problems: 0 };
      for (const { sketch, problems, done } of census) {
        this.progress?.(activity, done);
        if (this.fails(sketch, covered.tally)) return sketch;
        covered.problems += problems;
      }
      this.covered.push(covered);
    }
    return undefined;
  }

  private censusOf(size: Size): Census | undefined {
    const { request } = this;
    if (Math.max(size.agents, size.objects) > LARGEST_CENSUS) return undefined;
    const census = new Census(request, rolesOf(this.conjecture.claimsAt(size)!, request, size));
    return census.estimate <= request.exhaustive ? census : undefined;
  }

  /** Every other try has the largest size. The rest go round all the sizes, from the smallest. */
  private sampleOtherSizes(): Sketch | undefined {
    const { request, tooLarge } = this;
    const uniform = seededUniform(request.seed);
    const below = (bound: number): number => Math.floor(uniform() * bound);
    for (let tried = 0; tooLarge.length > 0 && tried < request.tries; tried++) {
      this.progress?.('Trying random problems', tried / request.tries);
      const size = tooLarge.at(tried % 2 === 0 ? (tried / 2) % tooLarge.length : -1)!;
      const sketch = randomSketch(request, size, below);
      if (this.fails(sketch, this.sampled)) return sketch;
    }
    return undefined;
  }

  private fails(sketch: Sketch, tally: Tally): boolean {
    const trial = this.conjecture.tryOn(sketch);
    if (trial.result === 'failed') return true;
    tally[trial.result]++;
    if (trial.result === 'undecided') this.doubt ??= trial.case;
    if (trial.result === 'refused') this.refusal ??= trial.reason;
    return false;
  }

  private shrunk(found: Sketch): Case {
    const failureOn = (sketch: Sketch): Case | undefined => {
      this.progress?.('Shrinking a counterexample');
      const trial = this.conjecture.tryOn(sketch);
      return trial.result === 'failed' ? trial.case : undefined;
    };
    return failureOn(shrink(found, this.request, (sketch) => failureOn(sketch) !== undefined))!;
  }
}

/** By their number of agents and objects together, and then the squarer last. */
function sizesBetween(least: Size, most: Size): Size[] {
  const between = (side: keyof Size): number[] => upTo(most[side] + 1).slice(least[side]);
  return between('agents')
    .flatMap((agents) => between('objects').map((objects) => ({ agents, objects })))
    .sort(
      (a, b) => a.agents + a.objects - b.agents - b.objects || a.agents * a.objects - b.agents * b.objects,
    );
}

function renamingOf(roles: readonly string[]): Renaming {
  const kinds = new Set(roles).size;
  return kinds === 1 ? 'all' : kinds < roles.length ? 'some' : 'none';
}
