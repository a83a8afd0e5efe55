/** What a search covered, in words. */
import type { Findings, Renaming, Search, Tally } from '../../search/search.js';
import type { Domain, Size } from '../../search/sketch.js';
import { lexemesOf, significant } from '../../syntax/lexemes.js';
import { visible } from '../escape.js';
import { counted, wholeText } from '../../engine/text/numbers.js';

const PRIORITIES: Record<Domain['priorities'], string> = {
  tied: 'priorities that may tie',
  strict: 'strict priorities',
  none: 'no priorities',
  tenants: 'tenants of one home each and no other priorities',
};

export function describeDomain(domain: Domain): string {
  const features = [
    PRIORITIES[domain.priorities],
    domain.tiedPreferences ? 'preferences that may tie' : 'strict preferences',
    domain.shortLists ? 'lists of any length' : 'full lists',
    domain.capacities > 1 ? `1 to ${domain.capacities} seats an object` : 'one seat an object',
    ...(domain.weights > 1 ? [`weights of 1 to ${domain.weights}`] : []),
    ...(domain.quotas > 0 ? [`quotas of up to ${counted(domain.quotas, 'seat')} (no two of one size)`] : []),
    ...(domain.minimums > 0 ? [`minimums of up to ${domain.minimums}`] : []),
    ...(domain.clashes > 0 ? [`up to ${counted(domain.clashes, 'clash', 'clashes')}`] : []),
    ...(domain.fixed ? ['fixed places'] : []),
    ...(domain.together ? ['up to one group that stays together'] : []),
  ];
  return `${features.join(', ')}, and ${domain.demands > 1 ? `demands of 1 to ${domain.demands}` : 'unit demands'}`;
}

export function describeSize({ agents, objects }: Size): string {
  return `${counted(agents, 'agent')} and ${counted(objects, 'object')}`;
}

/** A check on one line, without its comments and the word `check`. */
export function oneLine(check: string): string {
  let line = '';
  let position = 0;
  for (const { kind, text, start, end } of significant(lexemesOf(check))) {
    line += kind === 'end' ? ';' : `${start > position ? ' ' : ''}${text}`;
    position = end;
  }
  return visible(line.trim().replace(/^check |;$/g, ''));
}

/** Paragraphs, and between them the lines of a table. */
export function coverageLines(request: Search, findings: Findings): (string | string[])[] {
  const { least, covered, sampled } = findings;
  const tries = triedIn(sampled.tally);
  const rows = [
    ['agents × objects', 'problems', 'tried', 'held', 'undecided', 'outside a domain'],
    ...covered.map(({ agents, objects, problems, tally }) => [
      `${agents} × ${objects}`,
      `all ${wholeText(problems)}`,
      ...cellsOf(tally),
    ]),
    ...(tries > 0 ? [[counted(sampled.sizes, 'other size'), 'random', ...cellsOf(sampled.tally)]] : []),
  ];
  const notes = [
    least.agents * least.objects > 1 && `The names in the claim need at least ${describeSize(least)}.`,
    covered.length > 0 && describeRenaming(findings.renaming),
    request.tiedPreferences && 'Tied objects are always written in their declared order.',
    sampled.sizes > 0 &&
      (tries > 0
        ? `The other sizes were only sampled, with the seed ${JSON.stringify(request.seed)}, and may hold a counterexample.`
        : `${counted(sampled.sizes, 'size was', 'sizes were')} too large to cover, and not tried at all.`),
  ];
  return [rows.length > 1 ? aligned(rows) : [], notes.filter(Boolean).join(' ')];
}

function describeRenaming({ agents, objects }: Findings['renaming']): string {
  if (agents === 'none' && objects === 'none')
    return 'Names or their order may matter to this claim, so every problem was tried under every naming.';
  const whose = (side: string, renaming: Renaming): string[] =>
    ({ all: [side], some: [`${side} whom the claim does not tell apart`], none: [] })[renaming];
  const renamed = [...whose('agents', agents), ...whose('objects', objects)].join(' and of ');
  const kept = agents === 'none' ? 'agents' : objects === 'none' && 'objects';
  return (
    `Of problems that differ only in the names of ${renamed}, one was tried for all.` +
    (kept ? ` The ${kept}' names or order may matter to this claim, so each order of them was tried.` : '')
  );
}

function triedIn({ held, undecided, refused }: Tally): number {
  return held + undecided + refused;
}

function cellsOf(tally: Tally): string[] {
  return [triedIn(tally), tally.held, tally.undecided, tally.refused].map(wholeText);
}

function aligned(rows: readonly string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])))
      .join('  '),
  );
}
