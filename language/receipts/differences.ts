/** How a repeated draw differs from its receipt, as sentences. */
import type { LaterRound } from '../engine/model/draw-record.js';
import type { Problem } from '../engine/model/problem.js';
import { wholeText } from '../engine/text/numbers.js';
import { hashesAllPriorities } from '../analysis/tables/priorities.js';
import { hashProblem, hashRound, partsOf } from './hashes.js';
import type { RoundHashes } from './hashes.js';
import { afterOf, isEdited, outcomeFields } from './receipt.js';
import type { Draw, Receipt } from './receipt.js';
import { ruleOfDraw } from './rule.js';

const SIDES = ['agents', 'objects'] as const;
const ORDERS = {
  agents: 'The agents are declared in another order, and that order broke ties.',
  ties: 'Tied choices are written in another order, and that order broke ties.',
};
const FIRST_VERSION_CAUSE =
  ' The problem is the same, so the seed is not that of the draw, or the allocation is now defined differently, or ties that it breaks by order are in another order.';

/** As much of the draw as could be made again. */
export type Repeated = Pick<Draw, 'problem'> & Partial<Draw> & { readonly after?: LaterRound };

export interface Differences {
  /** With an assignment, none means that the draw is verified. */
  readonly sentences: string[];
  /** Whether some are in what was read from the files. */
  readonly inProblem: boolean;
}

export function differences(receipt: Receipt, repeated: Repeated): Differences {
  const { problem, plan, allocation } = repeated;
  const sentences = isEdited(receipt) ? ['The receipt was edited after the draw: its checksum differs.'] : [];
  const { parts, sameNames } = partDifferences(receipt, problem);
  const [was, is] = [afterOf(receipt), repeated.after && hashRound(repeated.after)];
  // Whoever declines has no list, so the parts can be compared only where the same agents have.
  sentences.push(...roundDifferences(was, is), ...(was?.declined === is?.declined ? parts : []));
  const inProblem = parts.length > 0;
  // The other hashes number the agents and objects by name, so they can be compared only where those agree.
  if (!sameNames) return { sentences, inProblem };
  const rule = plan && receipt.version === 2 && ruleOfDraw(problem, plan);
  if (rule && rule !== receipt.rule)
    sentences.push(
      `The rule differs: the draw was from ${receipt.rule}, and ${receipt.expression} is now ${rule}.`,
    );
  if (allocation)
    sentences.push(...outcomeDifferences(receipt, { problem, allocation }, sentences.length === 0));
  return { sentences, inProblem };
}

function partDifferences(receipt: Receipt, problem: Problem): { parts: string[]; sameNames: boolean } {
  const hashes = hashProblem(problem);
  const changed = partsOf(hashes, receipt.problem).filter((part) => hashes[part] !== receipt.problem[part]);
  const rosters = SIDES.flatMap((side) => {
    const [was, is] = [receipt.size[side], problem[side].length];
    if (was !== is)
      return `The ${side} differ: the draw had ${wholeText(was)}, and this problem has ${wholeText(is)}.`;
    return changed.includes(side)
      ? `The ${side} differ: there are as many, but not with the same names.`
      : [];
  });
  if (rosters.length > 0) return { parts: rosters, sameNames: false };
  const parts = changed.map((part) => {
    if (!receipt.problem[part]) return `The problem has ${quoted(part)}, and the draw had none.`;
    if (!hashes[part]) return `The draw had ${quoted(part)}, and this problem has none.`;
    const unsure = part === 'priorities' && changed.includes('preferences') && !hashesAllPriorities(problem);
    if (unsure) return 'The priorities differ, or who applies where does.';
    return part.endsWith('s')
      ? `The ${part} differ from those of the draw.`
      : `The table "${part}" differs from that of the draw.`;
  });
  return { parts, sameNames: true };
}

function quoted(part: string): string {
  return part.endsWith('s') ? part : `a table "${part}"`;
}

function roundDifferences(was?: RoundHashes, is?: RoundHashes): string[] {
  if (!was) return is ? ['This file is a later round, and the receipt is that of a first draw.'] : [];
  if (!is) return ['The receipt is that of a later round, and this file has no line "after".'];
  return [
    was.result !== is.result &&
      'The round before differs: its result is not the one that this round followed.',
    was.lists !== is.lists &&
      'The round before differs: its lists are not the ones that this round followed.',
    was.declined !== is.declined && 'Those who declined differ.',
  ].filter((sentence) => sentence !== false);
}

function outcomeDifferences(receipt: Receipt, draw: Omit<Draw, 'plan'>, allElseAgrees: boolean): string[] {
  const { versions, orders, result, lists } = outcomeFields(draw);
  const sentences: string[] = [];
  const [was, is] = [receipt.version === 2 ? receipt.versions : [], versions].map(
    (each) => each.join(', ') || 'none',
  );
  if (allElseAgrees && was !== is)
    sentences.push(`The versions of the rules differ: the draw used ${was}, and this release uses ${is}.`);
  if (receipt.version === 2 && allElseAgrees)
    for (const [order, sentence] of Object.entries(ORDERS))
      if (orders[order] !== receipt.orders[order]) sentences.push(sentence);
  const unexplained = allElseAgrees && sentences.length === 0;
  if (result !== receipt.result)
    sentences.push(
      `The result differs from that of the draw.${unexplained && receipt.version === 1 ? FIRST_VERSION_CAUSE : ''}`,
    );
  else if (unexplained && receipt.version === 2 && lists !== receipt.lists)
    sentences.push(
      'The order of the waiting lists, or the name of a reserve, differs from that of the draw.',
    );
  return sentences;
}
