/**
 * SHA-256 hashes of a problem's parts and of an assignment. Agents and objects are numbered in the order of
 * their names, so nothing depends on the order of rows. docs/reference/draws.md gives the form, which must never change.
 */
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils';
import { TABLES } from '../analysis/tables/catalogue.js';
import { numberingOf } from '../analysis/tables/common/encoding.js';
import type { Encoder } from '../analysis/tables/common/encoding.js';
import type { Allocation } from '../engine/model/allocation.js';
import type { Problem } from '../engine/model/problem.js';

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

export function hashAssignment(problem: Problem, { start, object }: Allocation): string {
  const { agents, objectNumber } = numberingOf(problem);
  const digest = new Digest();
  for (const agent of agents) {
    const held = object.slice(start[agent], start[agent + 1]);
    digest.list(held.map((id) => objectNumber[id]).sort());
  }
  return digest.hex();
}

export function hashTexts(texts: readonly string[]): string {
  const digest = new Digest();
  for (const text of texts) digest.text(text);
  return digest.hex();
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
