import { Refusal } from '../../engine/refusal.js';
import { renderRun } from '../../reports/render.js';
import type { Format } from '../../reports/render.js';
import type { RunReport } from '../../reports/report.js';
import type { SavedFile } from '../panel/queries.js';

/** The editor holds a report whole, several times over, whereas the command writes it as it goes. */
const MOST_CHARACTERS = 100_000_000;
/** Few enough to be a call's arguments. */
const PIECE = 8192;

function binaryText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE)
    text += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return text;
}

export async function report({
  format,
  digits,
  ...contents
}: RunReport & { format: Format; digits?: number }): Promise<Omit<SavedFile, 'sources'>> {
  let text = '';
  let binary = false;
  for await (const piece of renderRun(contents, { format, digits, toFile: true })) {
    binary = typeof piece !== 'string';
    text += typeof piece === 'string' ? piece : binaryText(piece);
    if (text.length <= MOST_CHARACTERS) continue;
    throw new Refusal(
      'limit',
      `This report is larger than ${MOST_CHARACTERS / 1e6} MB, the limit for the editor. Write it with "alloc run --format ${format} -o FILE", or round it with the setting alloc.results.digits.`,
    );
  }
  return binary ? { encoding: 'base64', contents: btoa(text) } : { encoding: 'text', contents: text };
}
