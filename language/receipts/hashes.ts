/**
 * SHA-256 hashes of a problem's parts and of an assignment. Agents and objects are numbered in the order of
 * their names, so nothing depends on the order of rows. docs/reference/draws.md gives the form, which must never change.
 */
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils';
import type { Allocation } from '../engine/model/allocation.js';
import { idsByName } from '../engine/names.js';
import { INELIGIBLE, NOTHING, classOf } from '../engine/model/problem.js';
import type { Problem } from '../engine/model/problem.js';
import { applicantClasses, groupsAmong } from '../reports/measures/applicants.js';

export const PARTS = [
  'agents',
  'objects',
  'preferences',
  'priorities',
  'capacities',
  'demands',
  'quotas',
  'owners',
] as const;
export type Part = (typeof PARTS)[number];

/** Up to this many agents times objects, the priorities of every agent are hashed, not only of applicants. */
const WHOLE_TABLE = 2_000_000;
const BUFFER_BYTES = 1 << 16;

export function hashesAllPriorities({ agents, objects }: Problem): boolean {
  return agents.length * objects.length <= WHOLE_TABLE;
}

export function hashProblem(problem: Problem): Record<Part, string> {
  const numbering = numberingOf(problem);
  const hashes = PARTS.map((part) => {
    const digest = new Digest();
    ENCODERS[part](digest, problem, numbering);
    return [part, digest.hex()];
  });
  return Object.fromEntries(hashes);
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

interface Numbering {
  /** The ids in the order of their names. */
  readonly agents: Int32Array;
  readonly objects: Int32Array;
  /** Each id's place in that order. */
  readonly agentNumber: Int32Array;
  readonly objectNumber: Int32Array;
}

function numberingOf(problem: Problem): Numbering {
  const placesIn = (ids: Int32Array): Int32Array => {
    const places = new Int32Array(ids.length);
    ids.forEach((id, place) => (places[id] = place));
    return places;
  };
  const [agents, objects] = [idsByName(problem.agents), idsByName(problem.objects)];
  return { agents, objects, agentNumber: placesIn(agents), objectNumber: placesIn(objects) };
}

const ENCODERS: Record<Part, (digest: Digest, problem: Problem, numbering: Numbering) => void> = {
  agents: (digest, problem, { agents }) => agents.forEach((agent) => digest.text(problem.agents[agent])),
  objects: (digest, problem, { objects }) =>
    objects.forEach((object) => digest.text(problem.objects[object])),
  capacities: (digest, { capacity }, { objects }) =>
    objects.forEach((object) => digest.number(capacity[object])),
  demands: (digest, { demand }, { agents }) => agents.forEach((agent) => digest.number(demand[agent])),

  preferences(digest, { preferences: { start, object, rank } }, { agents, objects, objectNumber }) {
    for (const agent of agents) {
      const choices = new Float64Array(start[agent + 1] - start[agent]);
      for (let at = 0, pair = start[agent]; at < choices.length; at++, pair++) {
        choices[at] = rank[pair] * objects.length + objectNumber[object[pair]];
      }
      digest.number(choices.length);
      for (const choice of choices.sort()) {
        digest.number(Math.floor(choice / objects.length));
        digest.number(choice % objects.length);
      }
    }
  },

  priorities(digest, problem, { agents, objects }) {
    const applicants = hashesAllPriorities(problem) ? undefined : applicantClasses(problem, agents);
    for (const object of objects) {
      const classes = applicants?.[object] ?? agents.map((agent) => classOf(problem, agent, object));
      const groups = groupsAmong(classes);
      digest.list(
        classes.map((priorityClass) =>
          priorityClass === INELIGIBLE ? 0 : groups.get(priorityClass)!.number,
        ),
      );
    }
  },

  quotas(digest, { quotaOf, quotaSeats }, { objects }) {
    const firstObject = new Map<number, number>();
    objects.forEach((object, number) => {
      const quota = quotaOf[object];
      if (quota === NOTHING) return;
      if (!firstObject.has(quota)) firstObject.set(quota, number);
      for (const value of [number, firstObject.get(quota)!, quotaSeats[quota]]) digest.number(value);
    });
  },

  owners(digest, { owners }, { agentNumber, objectNumber }) {
    const pairs = owners.map(({ agent, object }) => [agentNumber[agent], objectNumber[object]]);
    for (const value of pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat()) digest.number(value);
  },
};

/** Hashes numbers as four bytes, most significant first. Lists and texts are preceded by their length. */
class Digest {
  private readonly hash = sha256.create();
  private readonly bytes = new Uint8Array(BUFFER_BYTES);
  private length = 0;

  number(value: number): void {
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
