import { DataCache } from '../../analysis/sources/data-cache.js';
import { URI, memoryHost } from '../../analysis/testing/files.js';
import { answer } from '../panel/queries.js';
import { Revision } from '../revision.js';
import { directRunner } from '../work/runner.js';

/** Example 1 of the paper. */
export const EXAMPLE = `agents 1, 2, 3
objects a, b, c
preferences {
  1: b > c > a
  2: b > a > c
  3: a > c > b
}
priorities {
  a: 1 > 2 ~ 3
  b: 3 > 1 ~ 2
  c: 2 > 1 > 3
}
`;

export const CROWD = `agents s1..s2000\nobjects a, b\npreferences {\n  rest: a > b\n}\ncapacities { rest: 500 }\n`;

/** A text and its data files, opened in this process, and a way to ask the panel's queries of them. */
export async function opened(text, files = {}) {
  const runner = directRunner({ cache: new WeakMap() });
  const revision = await Revision.open(URI, text, new DataCache(memoryHost(files)), runner);
  return { revision, ask: (query, params = {}) => answer(revision, query, params) };
}
