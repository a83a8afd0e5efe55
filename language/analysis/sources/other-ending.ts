import { quote } from '../../engine/names.js';
import { Refusal } from '../../engine/refusal.js';
import { replacement } from '../../syntax/repairs.js';
import type { Repair } from '../../syntax/repairs.js';
import { pathOf } from '../../syntax/tree.js';
import type { Path } from '../../syntax/tree.js';
import type { Host } from '../host.js';

/** A file manager may hide the ending of a name, so a path often lacks it or has the wrong one. */
export async function withOtherEnding(
  host: Host,
  base: string,
  path: Path,
  endings = ['.csv', '.xlsx'],
): Promise<Repair[]> {
  const written = pathOf(path);
  const exists = async (other: string): Promise<boolean> => {
    try {
      await host.version(host.locate(other, base));
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  };
  if (await exists(written)) return [];
  const stems = new Set([written, written.replace(/\.\w*$/, '')]);
  for (const other of [...stems].flatMap((stem) => endings.map((ending) => stem + ending)))
    if (await exists(other)) return [replacement(`Change to ${quote(other)}`, path, quote(other))];
  return [];
}
