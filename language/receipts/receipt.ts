/** A receipt lets anyone who has the problem's files repeat a draw and see that it came out as published. */
import type { Allocation } from '../engine/model/allocation.js';
import type { SeededPlan } from '../engine/model/plan.js';
import type { Problem } from '../engine/model/problem.js';
import { Refusal } from '../engine/refusal.js';
import { recordOf } from '../engine/rounds/record.js';
import {
  FIRST_PARTS,
  fingerprintOf,
  hashLists,
  hashProblem,
  hashResult,
  hashRound,
  hashTexts,
  isKnownPart,
  partsOf,
} from './hashes.js';
import type { PartHashes, RoundHashes } from './hashes.js';
import { ordersOf, ruleOfDraw } from './rule.js';

const FORMAT = 'alloc-receipt';
const VERSION = 2;
const ALGORITHM = 1;

interface Common {
  readonly format: typeof FORMAT;
  /** The version of the way from a seed to an assignment. */
  readonly algorithm: number;
  readonly seed: string;
  /** The odds that were drawn from, as the user named them. */
  readonly expression: string;
  readonly size: { readonly agents: number; readonly objects: number };
  readonly problem: PartHashes;
  readonly result: string;
  /** Shows an edit even where another seed happens to give the same result. It is not a signature. */
  readonly checksum: string;
}

export interface Receipt1 extends Common {
  readonly version: 1;
}

export interface Receipt2 extends Common {
  readonly version: 2;
  readonly rule: string;
  /** Of the rules that choose among several right answers, such as `tied-dc 1`. */
  readonly versions: readonly string[];
  /** Hashes of the written orders that broke ties. */
  readonly orders: Readonly<Record<string, string>>;
  readonly after?: RoundHashes;
  readonly fingerprint: string;
  readonly lists: string;
}

export type Receipt = Receipt1 | Receipt2;

export interface Draw {
  readonly problem: Problem;
  readonly plan: SeededPlan;
  /** The assignment that the plan gave. */
  readonly allocation: Allocation;
}

/** The fields that say how a draw came out. */
export function outcomeFields({
  problem,
  allocation,
}: Omit<Draw, 'plan'>): Pick<Receipt2, 'versions' | 'orders' | 'result' | 'lists'> {
  const record = recordOf(problem, allocation);
  return {
    versions: allocation.rule?.split(', ') ?? [],
    orders: ordersOf(problem, allocation),
    result: hashResult(record),
    lists: hashLists(record),
  };
}

export function writeReceipt(draw: Draw & Pick<Receipt, 'expression'>): string {
  const { problem, plan, expression } = draw;
  const [parts, after] = [hashProblem(problem), plan.kind === 'offers' ? hashRound(plan.after) : undefined];
  const { versions, orders, result, lists } = outcomeFields(draw);
  const receipt: Omit<Receipt2, 'checksum'> = {
    format: FORMAT,
    version: VERSION,
    algorithm: ALGORITHM,
    seed: plan.seed,
    expression,
    rule: ruleOfDraw(problem, plan),
    versions,
    orders,
    size: { agents: problem.agents.length, objects: problem.objects.length },
    problem: parts,
    after,
    fingerprint: fingerprintOf(parts, after),
    result,
    lists,
  };
  return `${JSON.stringify({ ...receipt, checksum: checksumOf(receipt) }, undefined, 2)}\n`;
}

export function afterOf(receipt: Receipt): RoundHashes | undefined {
  return receipt.version === 2 ? receipt.after : undefined;
}

/** Whether any field is no longer as it was written. */
export function isEdited(receipt: Receipt): boolean {
  if (receipt.version === 2 && receipt.fingerprint !== fingerprintOf(receipt.problem, receipt.after))
    return true;
  return checksumOf(receipt) !== receipt.checksum;
}

function checksumOf(receipt: Omit<Receipt1, 'checksum'> | Omit<Receipt2, 'checksum'>): string {
  const { seed, expression, problem, result, size } = receipt;
  if (receipt.version === 1)
    return hashTexts([seed, expression, ...FIRST_PARTS.map((part) => problem[part]), result]);
  const { version, algorithm, rule, versions, orders, fingerprint, lists } = receipt;
  const rest = [versions.join(', '), orders.agents ?? '', orders.ties ?? '', size.agents, size.objects];
  return hashTexts(
    [version, algorithm, seed, expression, rule, ...rest, fingerprint, result, lists].map(String),
  );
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
    need('problem', receipt.version !== 1 || FIRST_PARTS.includes(part));
    if (isKnownPart(part)) continue;
    throw new Refusal(
      'invalid',
      `This receipt comes from a newer Alloc (it has a table "${part}"). Update Alloc to verify it.`,
    );
  }
  for (const field of ['result', 'checksum'] as const) need(field, isHash(receipt[field]));
  if (receipt.version === 2) needSecondFields(receipt);
  return receipt as Receipt;
}

function needSecondFields({ rule, versions, orders, after, fingerprint, lists }: Partial<Receipt2>): void {
  need('rule', typeof rule === 'string' && rule.trim() !== '');
  need('versions', Array.isArray(versions) && versions.every((each) => typeof each === 'string'));
  need('orders', typeof orders === 'object' && orders !== null && Object.values(orders).every(isHash));
  need('after', after === undefined || [after?.result, after?.lists, after?.declined].every(isHash));
  need('fingerprint', isHash(fingerprint));
  need('lists', isHash(lists));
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
