// Other people's data is not part of Alloc. docs/internals/testing.md says what the folder holds.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const DATA = resolve(process.env.ALLOC_DATA ?? '');
export const hasRealData: boolean = Boolean(process.env.ALLOC_DATA) && existsSync(DATA);
export const NO_REAL_DATA = 'ALLOC_DATA does not name a folder of real data';

/** The files of one folder of the real data, by name. None where the data is absent. */
export function realFiles(folder: string): Record<string, Buffer> {
  const names = hasRealData ? readdirSync(join(DATA, folder)) : [];
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(DATA, folder, name))]));
}
