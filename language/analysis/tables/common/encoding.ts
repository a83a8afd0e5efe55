/** The form in which a receipt hashes a table. Names are numbered in their sorted order, so the order of rows has no effect. */
import type { Problem } from '../../../engine/model/problem.js';
import { idsByName } from '../../../engine/names.js';

export interface Encoder {
  /** A 32-bit integer. */
  number(value: number): void;
  list(values: Int32Array): void;
  text(text: string): void;
}

export interface Numbering {
  /** The ids in the order of their names. */
  readonly agents: Int32Array;
  readonly objects: Int32Array;
  /** Each id's place in that order. */
  readonly agentNumber: Int32Array;
  readonly objectNumber: Int32Array;
}

export function numberingOf(problem: Problem): Numbering {
  const placesIn = (ids: Int32Array): Int32Array => {
    const places = new Int32Array(ids.length);
    ids.forEach((id, place) => (places[id] = place));
    return places;
  };
  const [agents, objects] = [idsByName(problem.agents), idsByName(problem.objects)];
  return { agents, objects, agentNumber: placesIn(agents), objectNumber: placesIn(objects) };
}
