/**
 * SHA-256 hashes of a problem's parts and of an assignment. Agents and objects are numbered in the order of
 * their names, so nothing depends on the order of rows. docs/reference/receipts.md gives the form, which must never change.
 */
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils';
import { groupBy } from '../engine/algorithms/group-by.js';
import type { DrawRecord, LaterRound } from '../engine/model/draw-record.js';
import type { Problem } from '../engine/model/problem.js';
import { compareNames } from '../engine/names.js';
import { TABLES } from '../analysis/tables/catalogue.js';
import { numberingOf } from '../analysis/tables/common/encoding.js';
import type { Encoder } from '../analysis/tables/common/encoding.js';

/** The parts that every receipt has. Any other table is a part only where the problem uses it. */
export const FIRST_PARTS: readonly string[] = [
  'agents',
  'objects',
  'preferences',
  'priorities',
  'capacities',
  'demands',
  'quotas',
  'owners',
];

/** A hash for each part of a problem, by the part's name. */
export type PartHashes = Readonly<Record<string, string>>;

/** Of a later round: the `result` and the `lists` on the receipt of the round before, and all who have declined. */
export type RoundHashes = Readonly<Record<'result' | 'lists' | 'declined', string>>;

const BUFFER_BYTES = 1 << 16;

/** The first parts, and then the others that any of these has, by name. */
export function partsOf(...hashes: readonly PartHashes[]): string[] {
  return [...new Set([...FIRST_PARTS, ...hashes.flatMap(Object.keys).sort()])];
}

export function isKnownPart(part: string): boolean {
  return FIRST_PARTS.includes(part) || TABLES.some(({ keyword }) => keyword === part);
}

export function hashProblem(problem: Problem): PartHashes {
  const numbering = numberingOf(problem);
  const hashes: Record<string, string> = {};
  for (const side of ['agents', 'objects'] as const)
    hashes[side] = hashTexts(Array.from(numbering[side], (id) => problem[side][id]));
  for (const table of TABLES) {
    const digest = new Digest();
    table.encode(digest, problem, numbering);
    if (digest.used || FIRST_PARTS.includes(table.keyword)) hashes[table.keyword] = digest.hex();
  }
  return Object.fromEntries(partsOf(hashes).map((part) => [part, hashes[part]]));
}

/** One hash of the whole problem, which can be published before the seed is known. */
export function fingerprintOf(parts: PartHashes, after?: RoundHashes): string {
  const later = after ? ['after', after.result, after.lists, after.declined] : [];
  return hashTexts([...partsOf(parts).flatMap((part) => [part, parts[part]]), ...later]);
}

export function hashRound({ earlier, declined }: LaterRound): RoundHashes {
  return { result: hashResult(earlier), lists: hashLists(earlier), declined: hashTexts(sorted(declined)) };
}

/** Who has which place. */
export function hashResult({
  agents,
  objects,
  places,
}: Pick<DrawRecord, 'agents' | 'objects' | 'places'>): string {
  const numbers = new Map(sorted(objects).map((name, number) => [name, number]));
  const held = groupBy(places, ({ agent }) => agent);
  return hashOf((out) => {
    for (const agent of sorted(agents))
      out.list(Int32Array.from(held.get(agent) ?? [], ({ object }) => numbers.get(object)!).sort());
  });
}

/** All else that the waiting lists and the next round depend on. */
export function hashLists({ round, byPriority, order, ordersAt, declined, places }: DrawRecord): string {
  return hashOf((out) => {
    const names = (list: readonly string[]): void => {
      out.number(list.length);
      for (const name of list) out.text(name);
    };
    out.number(round);
    out.number(Number(byPriority));
    names(order);
    const objects = sorted(
      [...(ordersAt?.keys() ?? [])].filter((object) => ordersAt!.get(object)!.length > 0),
    );
    names(objects);
    for (const object of objects) names(ordersAt!.get(object)!);
    names(sorted(declined));
    const reserved = places.filter(({ reserve }) => reserve !== undefined);
    for (const { agent, reserve } of reserved.sort((a, b) => compareNames(a.agent, b.agent))) {
      out.text(agent);
      out.text(reserve!);
    }
  });
}

function sorted(names: readonly string[]): string[] {
  return names.toSorted(compareNames);
}

export function hashOf(write: (out: Encoder) => void): string {
  const digest = new Digest();
  write(digest);
  return digest.hex();
}

export function hashTexts(texts: readonly string[]): string {
  return hashOf((out) => texts.forEach((text) => out.text(text)));
}

/** Hashes numbers as four bytes, most significant first. Lists and texts are preceded by their length. */
class Digest implements Encoder {
  /** Whether anything was written. */
  used = false;
  private readonly hash = sha256.create();
  private readonly bytes = new Uint8Array(BUFFER_BYTES);
  private length = 0;

  number(value: number): void {
    this.used = true;
    for (let shift = 24; shift >= 0; shift -= 8) this.byte(value >>> shift);
  }

  list(values: Int32Array): void {
    this.number(values.length);
    for (const value of values) this.number(value);
  }

  text(name: string): void {
    const bytes = utf8ToBytes(name);
    this.number(bytes.length);
    for (const byte of bytes) this.byte(byte);
  }

  hex(): string {
    return bytesToHex(this.hash.update(this.bytes.subarray(0, this.length)).digest());
  }

  private byte(value: number): void {
    this.bytes[this.length++] = value;
    if (this.length < BUFFER_BYTES) return;
    this.hash.update(this.bytes);
    this.length = 0;
  }
}
