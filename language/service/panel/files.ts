// What the panel saves: reports and receipts.
import { Refusal } from '../../engine/refusal.js';
import type { Analysis } from '../../analysis/analysis.js';
import { fileNameOf } from '../../analysis/sources/data-cache.js';
import type { Result } from '../../reports/report.js';
import type { Runnable } from '../../../server/protocol.js';
import type { Answers } from './desk.js';

function sourcesOf({ uri, sources }: Analysis): string[] {
  return [uri, ...sources.map((source) => source.uri)];
}

/** `alloc verify` reads the expression in the file's scope, where the file's own `dc` beats the built-in. */
function expressionOf({ scope }: Analysis, runnable: Runnable): string {
  if ('expression' in runnable) return runnable.expression.trim();
  const name = runnable.builtIn;
  const spellings = [name, name.toUpperCase(), name[0].toUpperCase() + name.slice(1)];
  const free = spellings.find((spelling) => !scope.allocations.has(spelling));
  if (free) return free;
  throw new Refusal('invalid', `A receipt cannot name the built-in ${name}: the file's allocations hide it.`);
}

export const FILE_ANSWERS: Answers<'receipt' | 'report'> = {
  async receipt(desk, { subject }, signal) {
    const { analysis } = desk.revision;
    const { allocation } = await desk.resultOf(subject, signal);
    const draw = {
      allocation,
      expression: expressionOf(analysis, subject.of),
      seed: subject.seed.normalize('NFC'),
    };
    const contents = await desk.job('receipt', draw, 'Writing the receipt', signal);
    return { encoding: 'text', contents, sources: sourcesOf(analysis) };
  },

  async report(desk, { subjects, format }, signal) {
    const { analysis } = desk.revision;
    const results: Result[] = [];
    for (const subject of subjects) results.push(await desk.resultOf(subject, signal));
    const title = fileNameOf(analysis.uri).replace(/\.alloc$/, '');
    const file = await desk.job(
      'report',
      { title, results, format, digits: desk.digits },
      'Exporting',
      signal,
    );
    return { ...file, sources: sourcesOf(analysis) };
  },
};
