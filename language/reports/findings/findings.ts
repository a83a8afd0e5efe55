/** The findings of a search: as an `.alloc` file where there is a counterexample, as prose, and as JSON. */
import type { Case } from '../../search/conjecture.js';
import { DEFAULT_SEARCH, totalOf } from '../../search/search.js';
import type { Findings, Search } from '../../search/search.js';
import { formatText } from '../../syntax/format.js';
import { problemLines } from '../alloc-text.js';
import { visible } from '../escape.js';
import { counted } from '../../engine/text/numbers.js';
import { wordList } from '../../engine/text/word-list.js';
import { coverageLines, describeDomain, describeSize, oneLine } from './coverage.js';
import { describeVerdict } from '../sentences/verdicts.js';

const WIDTH = 80;
const SIDES = ['Left', 'Right'];

/** `inconclusive`: the claim could not be decided on any problem. */
export type Conclusion = 'counterexample' | 'none' | 'inconclusive';

export function conclusionOf(findings: Findings): Conclusion {
  if (findings.counterexample) return 'counterexample';
  return totalOf(findings).held > 0 ? 'none' : 'inconclusive';
}

/** The findings in one sentence. */
export function searchHeadline(request: Search, findings: Findings): string {
  const { counterexample } = findings;
  if (counterexample) {
    const { agents, objects } = counterexample.problem;
    const size = describeSize({ agents: agents.length, objects: objects.length });
    return `A counterexample to "${oneLine(counterexample.text)}", with ${size}.`;
  }
  const claim = `"${oneLine(request.claim)}"`;
  const { held, undecided, refused } = totalOf(findings);
  if (held === 0) return `The search says nothing about ${claim}: it was decided on no problem.`;
  const others =
    undecided + refused > 0 ? `, and could not be decided on ${counted(undecided + refused, 'other')}` : '';
  const lacking = request.leftOut?.length
    ? ` Unlike this file, none had ${wordList(request.leftOut, 'or')}.`
    : '';
  return `No counterexample to ${claim}. It held on ${counted(held, 'problem')} of up to ${describeSize(request)}${others}.${lacking}`;
}

export function searchText(request: Search, findings: Findings): string {
  if (findings.counterexample) return counterexampleFile(request, findings, findings.counterexample);
  const { doubt, refusal } = findings;
  const paragraphs = [
    wrapped(searchHeadline(request, findings)),
    wrapped(
      `The problems have ${describeDomain(request)}. Everyone is eligible${request.quotas > 0 ? '' : ', and there are no quotas'}.`,
    ),
    ...coverageLines(request, findings).map((lines) => (typeof lines === 'string' ? wrapped(lines) : lines)),
    doubt ? wrapped(`The first that was undecided: ${reasonOf(doubt)}.`) : [],
    refusal ? wrapped(`The first that was outside a domain: ${refusal}`) : [],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

export function searchJson(request: Search, findings: Findings): string {
  const { counterexample, covered, sampled, doubt } = findings;
  const { claim, agents, objects, priorities, tiedPreferences, shortLists, capacities, demands } = request;
  const { weights, quotas, minimums, clashes, fixed, together } = request;
  const report = {
    version: 1,
    claim,
    result: conclusionOf(findings),
    domain: {
      agents,
      objects,
      priorities,
      tiedPreferences,
      shortLists,
      capacities,
      demands,
      ...(weights > 1 && { weights }),
      ...(quotas > 0 && { quotas }),
      ...(minimums > 0 && { minimums }),
      ...(clashes > 0 && { clashes }),
      ...(fixed && { fixed }),
      ...(together && { together }),
    },
    renaming: findings.renaming,
    exhaustive: covered.map(({ tally, ...size }) => ({ ...size, ...tally })),
    random: { seed: request.seed, sizes: sampled.sizes, ...sampled.tally },
    firstUndecided: doubt && reasonOf(doubt),
    firstRefused: findings.refusal,
    counterexample: counterexample && {
      claim: counterexample.text,
      agents: counterexample.problem.agents,
      objects: counterexample.problem.objects,
      witness: reasonOf(counterexample),
      file: counterexampleFile(request, findings, counterexample),
    },
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}

/** The check that passes on a counterexample, under its witness. */
export function witnessedCheck(found: Case): string[] {
  return [...comment(`Witness: ${reasonOf(found)}.`), `check ${found.denial}`];
}

export function comment(text: string): string[] {
  return wrapped(text).map((line) => `// ${line}`);
}

function counterexampleFile(request: Search, findings: Findings, found: Case): string {
  const origin = request.names ? [] : [`// Found by: ${commandOf(request)}`];
  const text = [
    ...comment(searchHeadline(request, findings)),
    ...origin,
    ...problemLines(found.problem),
    '',
    // So that `alloc run` and the editor show the odds that the witness speaks of.
    ...found.subjects.map(
      (subject, at, { length }) => `allocation ${length > 1 ? SIDES[at] : 'Result'} = ${subject}`,
    ),
    '',
    ...witnessedCheck(found),
  ].join('\n');
  return formatText(text) ?? `${text}\n`;
}

function reasonOf({ problem, claim, verdict }: Case): string {
  return describeVerdict(problem, claim, verdict);
}

/** The command line that repeats a search. */
function commandOf(request: Search): string {
  const quoted = (text: string): string =>
    /^[\w-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
  const options = Object.entries(DEFAULT_SEARCH).flatMap(([key, usual]) => {
    const value = request[key as keyof typeof DEFAULT_SEARCH];
    const flag = `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
    if (value === usual && key !== 'agents' && key !== 'objects') return [];
    return value === true ? flag : `${flag} ${quoted(visible(`${value}`))}`;
  });
  return ['alloc search', quoted(oneLine(request.claim)), ...options].join(' ');
}

function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of visible(text).split(' ')) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
