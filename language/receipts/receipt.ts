/** A receipt lets anyone who has the problem's files repeat a draw and see that it came out as published. */
import { hashesAllPriorities } from '../analysis/tables/priorities.js';
import type { Allocation } from '../engine/model/allocation.js';
import type { Problem } from '../engine/model/problem.js';
import { Refusal } from '../engine/refusal.js';
import { wholeText } from '../engine/text/numbers.js';
import { hashAssignment, hashProblem, hashTexts, isKnownPart, partsOf, FIRST_PARTS } from './hashes.js';
import type { PartHashes } from './hashes.js';

const FORMAT = 'alloc-receipt';
const VERSION = 1;
const ALGORITHM = 1;

export interface Receipt {
  readonly format: typeof FORMAT;
  /** Of the fields and of the form that is hashed. */
  readonly version: number;
  /** The version of the way from a seed to an assignment. */
  readonly algorithm: number;
  readonly seed: string;
  /** The odds that were drawn from. */
  readonly expression: string;
  readonly size: { readonly agents: number; readonly objects: number };
  readonly problem: PartHashes;
  readonly result: string;
  /** Shows an edit even where another seed happens to give the same result. It is not a signature. */
  readonly checksum: string;
}

interface Draw {
  readonly problem: Problem;
  /** The assignment that was drawn. */
  readonly allocation: Allocation;
}

export function writeReceipt({
  problem,
  expression,
  seed,
  allocation,
}: Draw & Pick<Receipt, 'expression' | 'seed'>): string {
  const receipt: Omit<Receipt, 'checksum'> = {
    format: FORMAT,
    version: VERSION,
    algorithm: ALGORITHM,
    seed,
    expression,
    size: { agents: problem.agents.length, objects: problem.objects.length },
    problem: hashProblem(problem),
    result: hashAssignment(problem, allocation),
  };
  return `${JSON.stringify({ ...receipt, checksum: checksumOf(receipt) }, undefined, 2)}\n`;
}

/** Throws a `Refusal` if the text is not a whole receipt that this release can verify. */
export function readReceipt(text: string): Receipt {
  const receipt = parse(text);
  if (receipt?.format !== FORMAT) {
    throw new Refusal(
      'invalid',
      'This is not a receipt. A receipt is the file that "alloc draw --receipt" writes.',
    );
  }
  for (const [field, known] of [
    ['version', VERSION],
    ['algorithm', ALGORITHM],
  ] as const) {
    const version = receipt[field]!;
    need(field, Number.isInteger(version) && version >= 1);
    if (version <= known) continue;
    throw new Refusal(
      'invalid',
      `This receipt comes from a newer Alloc (its "${field}" is ${version}, and this release knows ${known}). Update Alloc to verify it.`,
    );
  }
  need('seed', typeof receipt.seed === 'string');
  need('expression', typeof receipt.expression === 'string' && receipt.expression.trim() !== '');
  need('size', Number.isInteger(receipt.size?.agents) && Number.isInteger(receipt.size?.objects));
  for (const part of partsOf(receipt.problem ?? {})) {
    need(`problem.${part}`, isHash(receipt.problem?.[part]));
    if (isKnownPart(part)) continue;
    throw new Refusal(
      'invalid',
      `This receipt comes from a newer Alloc (it has a table "${part}"). Update Alloc to verify it.`,
    );
  }
  for (const field of ['result', 'checksum'] as const) need(field, isHash(receipt[field]));
  return receipt as Receipt;
}

/** How a repeated draw differs from its receipt, as sentences. With an assignment, none means that it is verified. */
export function differences(
  receipt: Receipt,
  { problem, allocation }: Pick<Draw, 'problem'> & Partial<Draw>,
): string[] {
  const hashes = hashProblem(problem);
  const changed = partsOf(hashes, receipt.problem).filter((part) => hashes[part] !== receipt.problem[part]);
  const sentences =
    checksumOf(receipt) === receipt.checksum
      ? []
      : ['The receipt was edited after the draw: its checksum differs.'];
  // The other hashes number the agents and objects by name, so they can be compared only where those agree.
  const rosters = changed.filter((part) => part === 'agents' || part === 'objects');
  if (rosters.length > 0)
    return [
      ...sentences,
      ...rosters.map((part) => rosterDifference(part, receipt.size[part], problem[part].length)),
    ];
  for (const part of changed) {
    const unsure = part === 'priorities' && changed.includes('preferences') && !hashesAllPriorities(problem);
    sentences.push(
      unsure
        ? 'The priorities differ, or who applies where does.'
        : `The ${part} differ from those of the draw.`,
    );
  }
  if (!allocation || hashAssignment(problem, allocation) === receipt.result) return sentences;
  const cause =
    ' The problem is the same, so the seed is not that of the draw, or the allocation is now defined differently, or ties that it breaks by order are in another order.';
  return [...sentences, `The result differs from that of the draw.${sentences.length === 0 ? cause : ''}`];
}

function rosterDifference(part: 'agents' | 'objects', was: number, is: number): string {
  if (was === is) return `The ${part} differ: there are as many, but not with the same names.`;
  return `The ${part} differ: the draw had ${wholeText(was)}, and this problem has ${wholeText(is)}.`;
}

function checksumOf({ seed, expression, problem, result }: Omit<Receipt, 'checksum'>): string {
  const parts = partsOf(problem).flatMap((part) =>
    FIRST_PARTS.includes(part) ? problem[part] : [part, problem[part]],
  );
  return hashTexts([seed, expression, ...parts, result]);
}

function parse(text: string): Partial<Receipt> | null {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    throw new Refusal('invalid', 'This is not a receipt, or it is damaged: it cannot be read as JSON.');
  }
}

function need(field: string, valid: boolean): void {
  if (!valid)
    throw new Refusal('invalid', `This receipt is damaged: its "${field}" is missing or malformed.`);
}

function isHash(value: unknown): boolean {
  return typeof value === 'string' && /^[0-9a-f]{64}$/.test(value);
}
