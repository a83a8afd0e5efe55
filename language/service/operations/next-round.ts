/** The files that end one round and start the next. */
import { quote } from '../../engine/names.js';
import type { Analysis } from '../../analysis/analysis.js';
import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import { receiptOf } from './draw.js';
import { exportReport } from './export.js';
import { titleOf } from './run.js';

/** It belongs in the problem's folder. */
export interface RoundFile {
  readonly name: string;
  readonly text: string;
}

const ADVICE = [
  '// Add a line for those who gave up their place:',
  '//   declined ana, ben',
  '//   declined from "declines.csv"',
  '// For late applicants or new seats, use copies of',
  '// the data files, or earlier rounds will not verify.',
];

export async function nextRound(
  revision: Revision,
  { subject }: { subject: Required<Subject> },
  { signal }: Caller,
): Promise<Record<'result' | 'receipt' | 'problem', RoundFile>> {
  const { analysis } = revision;
  const round = (analysis.after?.earlier.round ?? 0) + 1;
  const stem = `${titleOf(revision).replace(/-round-\d+$/, '')}-round-`;
  const { contents } = await exportReport(revision, { subjects: [subject], format: 'json' }, { signal });
  const result = { name: `${stem}${round}.json`, text: contents };
  const declines = (analysis.after?.stillFixed ?? []).map((name) => `declined ${quote(name)}`);
  const opening = [`after ${quote(result.name)}`, ...declines, ...ADVICE, '', ''].join('\n');
  return {
    result,
    receipt: { name: `${stem}${round}-receipt.json`, text: await receiptOf(revision, subject, { signal }) },
    problem: { name: `${stem}${round + 1}.alloc`, text: opening + withoutRoundLines(analysis) },
  };
}

/** The result remembers who has declined, so the next round need not name them again. */
function withoutRoundLines({ syntax: { text, statements } }: Analysis): string {
  const rest = statements
    .filter(({ $type }) => $type === 'After' || $type === 'Declined')
    .reduceRight(
      (kept, { start, end }) => kept.slice(0, start) + kept.slice(end).replace(/^[ \t]*(;|\r?\n)/, ''),
      text,
    );
  const lines = rest.split(/\r?\n/).filter((line) => !ADVICE.includes(line));
  return lines.join('\n').trimStart();
}
