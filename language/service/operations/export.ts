/** Whole files, for a caller that cannot take a report piece by piece. */
import { allColumns } from '../../analysis/roster-columns.js';
import type { RosterColumn } from '../../analysis/roster-columns.js';
import { Refusal } from '../../engine/refusal.js';
import type { Notation } from '../../engine/text/numbers.js';
import { conflictIn } from '../../reports/contents.js';
import type { Contents } from '../../reports/contents.js';
import type { Format } from '../../reports/formats/list.js';
import { renderRun } from '../../reports/render.js';
import type { RunReport } from '../../reports/report.js';
import { singlesOut } from '../../reports/measures/breakdown.js';
import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import { receiptOf } from './draw.js';
import { nounsOf, reportOf } from './run.js';

export interface SavedFile {
  readonly encoding: 'text' | 'base64';
  readonly contents: string;
  /** The URIs of the problem and its data, which it must not replace. */
  readonly sources: readonly string[];
}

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

/** Throws a `Refusal` that ends with the `advice` where the pieces are too many. */
export async function wholeFile(
  pieces: AsyncIterable<string | Uint8Array>,
  advice: string,
): Promise<Omit<SavedFile, 'sources'>> {
  let text = '';
  let binary = false;
  for await (const piece of pieces) {
    binary = typeof piece !== 'string';
    text += typeof piece === 'string' ? piece : binaryText(piece);
    if (text.length <= MOST_CHARACTERS) continue;
    throw new Refusal(
      'limit',
      `This report is larger than ${MOST_CHARACTERS / 1e6} MB, the limit for the editor. ${advice}`,
    );
  }
  return binary ? { encoding: 'base64', contents: btoa(text) } : { encoding: 'text', contents: text };
}

function wholeReport({
  format,
  notation,
  ...contents
}: RunReport & { format: Format; notation?: Notation }): Promise<Omit<SavedFile, 'sources'>> {
  return wholeFile(
    renderRun(contents, { format, notation, toFile: true }),
    `Write it with "alloc run --format ${format} -o FILE", or round it with the setting alloc.results.digits.`,
  );
}

export const EXPORT = { name: 'export', work: wholeReport };

export function sourcesOf({ analysis: { uri, sources } }: Revision): string[] {
  return [uri, ...sources.map((source) => source.uri)];
}

/** An allocation in a report, with as many of its first `steps` as are to be told. */
export type Exported = Subject & { readonly steps?: number };

export async function exportReport(
  revision: Revision,
  { subjects, format, ...contents }: { subjects: readonly Exported[]; format: Format } & Contents,
  caller: Caller,
): Promise<SavedFile> {
  const conflict = conflictIn(
    contents,
    format,
    subjects.some(({ steps }) => steps),
  );
  if (conflict) throw new Refusal('invalid', conflict);
  const report = await reportOf(revision, subjects, caller, contents);
  const stepless = report.results.find(({ trace }, at) => subjects[at].steps && !trace);
  if (stepless) throw new Refusal('domain', `${stepless.name} has no steps to show.`);
  const input = { ...report, format, notation: caller.notation };
  return { ...(await revision.job(EXPORT, input, 'Exporting', caller.signal)), sources: sourcesOf(revision) };
}

/** What an editor can offer for a report's contents. */
export interface ReportChoices {
  /** The office's words: `pupils` and `school`. */
  readonly agents: string;
  readonly object: string;
  /** Of the columns of the agents' file. */
  readonly headings: readonly string[];
  /** Those whose values many agents share. */
  readonly groupings: readonly string[];
}

export function reportChoices(revision: Revision): ReportChoices {
  const { problem, analysis } = revision;
  const words = nounsOf(revision);
  const columns = allColumns(analysis);
  const isName = ({ cells }: RosterColumn): boolean =>
    cells.every((cell, agent) => cell === problem.agents[agent]);
  return {
    agents: words.agent.many,
    object: words.object.one,
    headings: columns.filter((column) => !isName(column)).map(({ heading }) => heading),
    groupings: columns.filter((column) => !singlesOut(problem, column)).map(({ heading }) => heading),
  };
}

export async function exportReceipt(
  revision: Revision,
  { subject }: { subject: Required<Subject> },
  caller: Caller,
): Promise<SavedFile> {
  return {
    encoding: 'text',
    contents: await receiptOf(revision, subject, caller),
    sources: sourcesOf(revision),
  };
}
