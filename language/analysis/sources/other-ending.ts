import { quote } from '../../engine/names.js';
import { Refusal } from '../../engine/refusal.js';
import type { Span } from '../../syntax/lexemes.js';
import { replacement } from '../../syntax/repairs.js';
import type { Repair } from '../../syntax/repairs.js';
import type { Host } from '../host.js';

/** A file manager may hide the ending of a name, so a path often lacks it or has the wrong one. */
export async function withOtherEnding(
  host: Host,
  base: string,
  path: Span & { readonly text: string },
  endings = ['.csv', '.xlsx'],
): Promise<Repair[]> {
  const written = path.text.slice(1, -1).replaceAll('""', '"');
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
