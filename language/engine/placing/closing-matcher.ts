import type { Matcher, Runner } from '../mechanisms/deterministic/matcher.js';
import type { Problem } from '../model/problem.js';
import { closer, withClosed } from './closing.js';

/** How many ranked pairs the problems that are kept for later runs may have between them. */
const MOST_KEPT = 4_000_000;

/** The problem after some closings, and those that have followed it so far. */
interface Stage {
  readonly open: Problem;
  readonly run: Runner;
  readonly next: Map<string, Stage>;
}

/** The mechanism that closes what is short in each of its runs. Runs that close alike share their preparations. */
export function closingMatcher(matcher: Matcher): Matcher {
  const prepare: Matcher['prepare'] = (problem, options, parts) => {
    const nextToClose = closer(problem);
    const stageOf = (open: Problem): Stage => ({
      open,
      run: matcher.prepare(open, options, parts),
      next: new Map(),
    });
    const first = stageOf(problem);
    let room = MOST_KEPT;
    const after = ({ open, next }: Stage, objects: number[]): Stage => {
      const known = next.get(objects.join());
      if (known) return known;
      const stage = stageOf(withClosed(open, objects));
      if ((room -= open.pairClass.length + 1000) > 0) next.set(objects.join(), stage);
      return stage;
    };
    return (tieBreak, award, log) => {
      for (let stage = first; ;) {
        const awards: [number, number, number][] = [];
        const totals = new Int32Array(problem.objects.length);
        stage.run(
          tieBreak,
          (agent, pair, count) => {
            awards.push([agent, pair, count]);
            totals[problem.preferences.object[pair]] += count;
          },
          log,
        );
        const objects = nextToClose(Array.from(totals, BigInt), BigInt(parts), stage.open);
        if (objects.length === 0) return awards.forEach((given) => award(...given));
        stage = after(stage, objects);
      }
    };
  };
  return { ...matcher, isDictatorship: () => false, prepare };
}
