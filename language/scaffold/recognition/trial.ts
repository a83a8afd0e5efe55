/** Reading a candidate on trial, to see what it holds and what it leaves in doubt. */
import type { DataFile } from '../../data/formats/file.js';
import { attempt, failOn, isDataIssue } from '../../data/issues.js';
import { Ledger } from '../../data/ledger.js';
import { OpenNames } from '../../data/open-names.js';
import { optionsText } from '../../data/options.js';
import type { ReadOptions } from '../../data/options.js';
import { narrowed } from '../../data/sheet/id-column.js';
import type { DataIssue, Reading, Remedy } from '../../data/types.js';
import type { Candidate, TableUse } from './candidate.js';
import type { KnownNames } from './known-names.js';

/** How many readings of one table the answers to its questions may take. */
const MOST_READINGS = 40;
const MOST_ANSWERS = 10;

export interface Trial<Content> extends TableUse {
  /** Absent where an error stopped the reading. */
  readonly content?: Content;
  readonly ledger: Ledger;
  /** How many cells are wrong. */
  readonly errors: number;
  /** The known names and then those that the reading added, by their ids. */
  readonly names: KnownNames;
}

export interface TrialTerms {
  readonly options?: ReadOptions;
  readonly assumptions?: readonly string[];
  /** May reorder a doubt's remedies, or pass over it, by what the reader does not know. */
  advise?(issue: DataIssue, options: ReadOptions): DataIssue | undefined;
}

/** One way through a table's doubts: the answers taken, and the reading that they give. */
interface Path<Content> {
  readonly trial: Trial<Content>;
  readonly findings: readonly string[];
  readonly answers: readonly string[];
}

/**
 * A doubt with a sure remedy is settled and noted as an assumption. Any other becomes a question, each of whose
 * answers has been tried. The trial is that of the likeliest.
 */
export function onTrial<Content>(
  from: Candidate,
  known: KnownNames,
  read: (file: DataFile, reading: Reading) => Content,
  { options = {}, assumptions = [], advise = unlessOfLetters }: TrialTerms = {},
): Trial<Content> {
  let readings = 0;
  const follow = (
    given: ReadOptions,
    settled: readonly string[],
    noted: readonly string[],
  ): Path<Content>[] => {
    let open: DataIssue | undefined;
    let errors = 0;
    const raise = (issue: DataIssue): DataIssue | undefined =>
      (open = isOpen(issue, settled) && readings < MOST_READINGS ? advise(issue, given) : undefined) && issue;
    const report = (issue: DataIssue): void => {
      if (raise(issue)) failOn(issue);
      if (issue.severity === 'error') errors++;
    };
    readings++;
    const reading = readingOf(from, known, given, report);
    const content = attempt(() => read(from.file, reading));
    const raised = isDataIssue(content) && raise(content) ? content : undefined;
    if (!raised || !open?.remedies) {
      const names = { agents: reading.agents.index.names, objects: reading.objects.index.names };
      const trial = { from, options: given, assumptions: noted, names, errors, ledger: reading.ledger };
      return [{ trial: isDataIssue(content) ? trial : { ...trial, content }, findings: [], answers: [] }];
    }
    const { finding, remedies } = open;
    const taking = (remedy: Remedy, note: readonly string[] = []): Path<Content>[] =>
      follow({ ...given, ...remedy.options }, [...settled, raised.finding!], [...noted, ...note]);
    if (remedies[0].sure) return taking(remedies[0], [assumption(from, open)]);
    return remedies.flatMap((remedy) =>
      taking(remedy).map((path) => ({
        ...path,
        findings: [finding!, ...path.findings],
        answers: [remedy.answer, ...path.answers],
      })),
    );
  };
  const paths = follow(options, [], assumptions);
  const best = [
    ({ trial }: Path<Content>) => trial.content !== undefined,
    ({ trial }: Path<Content>) => trial.errors === 0,
  ]
    .reduce(narrowed, paths)
    .slice(0, MOST_ANSWERS);
  const [{ trial, findings }] = best;
  if (findings.length === 0) return trial;
  const answers = best.map((path) => ({ answer: path.answers.join(', and '), options: path.trial.options }));
  return { ...trial, question: { finding: `In ${from.label}: ${findings.join(' ')}`, answers } };
}

/** Spaces are tried for all the files at once, or not at all. */
function isOpen({ code, finding, remedies }: DataIssue, settled: readonly string[]): boolean {
  return (
    finding !== undefined && remedies !== undefined && code !== 'one-column' && !settled.includes(finding)
  );
}

/** A reading that knows some names, and may add more. */
export function readingOf(
  { options: { headings } }: Candidate,
  known: KnownNames,
  options: ReadOptions,
  report: Reading['report'] = () => {},
): Reading & Record<'agents' | 'objects', OpenNames> {
  const [agents, objects] = [new OpenNames(known.agents), new OpenNames(known.objects, known.roster)];
  return {
    options: { ...options, headings: headings ?? options.headings },
    agents,
    objects,
    ledger: new Ledger(),
    report,
  };
}

/** Letters that are in doubt change nobody's odds, so they are asked about once, for the wishes. */
function unlessOfLetters(issue: DataIssue): DataIssue | undefined {
  return issue.code === 'assumed-encoding' && !issue.remedies![0].sure ? undefined : issue;
}

function assumption({ label }: Candidate, { finding, remedies }: DataIssue): string {
  const [taken, other] = remedies!;
  const written = other && optionsText(other.options);
  const otherwise = written && written.length < 100 ? ` If ${other.answer}, write ${written} instead.` : '';
  return `In ${label}: ${finding} It is taken that ${taken.answer}.${otherwise}`;
}
