import { MarkupKind } from 'vscode-languageserver';
import type { Hover, Position } from 'vscode-languageserver';
import { INELIGIBLE, NOTHING, rankingOf } from '../../language/engine/model/problem.js';
import type { Problem } from '../../language/engine/model/problem.js';
import type { Analysis } from '../../language/analysis/analysis.js';
import { builtIn } from '../../language/analysis/expressions/standalone.js';
import type { Occurrence } from '../../language/analysis/names/occurrences.js';
import { choiceNumbers } from '../../language/reports/measures/choices.js';
import { escapeMarkdown } from '../../language/reports/escape.js';
import { Letters } from '../../language/reports/letters/letters.js';
import { methodBehind } from '../../language/reports/letters/situation.js';
import { letterMarkdown } from '../../language/reports/letters/text.js';
import { letterWords } from '../../language/reports/letters/words.js';
import { counted, countText } from '../../language/engine/text/numbers.js';
import { wordList } from '../../language/engine/text/word-list.js';
import { oddsOf } from '../../language/reports/sentences/odds.js';
import { summarize, verdictOf } from '../../language/reports/measures/summary.js';
import { lexemesOf } from '../../language/syntax/lexemes.js';
import type { Span } from '../../language/syntax/lexemes.js';
import type { Shown, Workspace } from '../workspace.js';
import { KEYWORD_HELP, OPTION_HELP, builtInHelp, propertyHelp } from './help.js';
import { holds, occurrenceAt, offsetOf, rangeOf } from './page.js';
import { quickResult } from './quick-result.js';
import { reservedSeats } from '../../language/engine/model/seats.js';
import { gradeCount, seatsIn } from '../../language/engine/pools/layout.js';

const MOST_LISTED = 12;
const LONGEST_DEFINITION = 400;

export async function hover(
  analysis: Analysis,
  position: Position,
  workspace: Workspace,
): Promise<Hover | undefined> {
  const offset = offsetOf(analysis, position);
  const occurrence = occurrenceAt(analysis, position);
  const keyword = occurrence ? undefined : keywordAt(analysis, offset);
  const parts = [
    occurrence ? await describe(analysis, occurrence, workspace) : keyword && KEYWORD_HELP.get(keyword.text),
  ];
  const agent = occurrence?.kind === 'agent' ? undefined : agentOfRowAt(analysis, offset);
  if (agent !== undefined) parts.push(await describeAgent(analysis, agent, workspace));
  const value = parts.filter(Boolean).join('\n\n---\n\n');
  const at = occurrence ?? keyword;
  return value
    ? { contents: { kind: MarkupKind.Markdown, value }, range: at && rangeOf(analysis, at) }
    : undefined;
}

/** The word at a place where there is no name. */
function keywordAt({ syntax }: Analysis, offset: number): (Span & { text: string }) | undefined {
  const statement = syntax.statements.find((each) => holds(each, offset));
  if (!statement) return undefined;
  const { start: from } =
    ('rows' in statement && statement.rows.find((row) => holds(row, offset))) || statement;
  for (const { text, start, end } of lexemesOf(syntax.text.slice(from, offset + 20))) {
    const span = { start: from + start, end: from + end };
    if (holds(span, offset) && KEYWORD_HELP.has(text)) return { ...span, text };
  }
  return undefined;
}

/** The one agent whose row of preferences is here. */
function agentOfRowAt({ syntax, scope }: Analysis, offset: number): number | undefined {
  const table = syntax.statements.find((each) => holds(each, offset));
  if (table?.$type !== 'RankingTable' || table.table !== 'preferences') return undefined;
  const keys = table.rows.find((row) => holds(row, offset))?.keys;
  const key = keys?.length === 1 ? scope.occurrences.within(keys[0])[0] : undefined;
  return key?.kind === 'agent' ? scope.agent.index.exact(key.name) : undefined;
}

async function describe(
  analysis: Analysis,
  { kind, name }: Occurrence,
  workspace: Workspace,
): Promise<string | undefined> {
  const { scope } = analysis;
  switch (kind) {
    case 'mechanism':
      return builtInHelp(name)?.markdown;
    case 'property':
      return propertyHelp(name)?.markdown;
    case 'option':
      return OPTION_HELP.get(name);
    case 'agent':
      return describeAgent(analysis, scope.agent.index.exact(name)!, workspace);
    case 'object':
      return describeObject(analysis, scope.object.index.exact(name)!, workspace.shown(analysis.uri));
    case 'class': {
      const { side, definition } = scope.classes.get(name)!;
      return `${heading(side ? `Class of ${side}s` : 'Class', name)}\n\n${sourceOf(analysis, definition)}`;
    }
    case 'allocation':
      return describeAllocation(analysis, name, workspace);
  }
}

function heading(kind: string, name: string): string {
  return `${kind} **${escapeMarkdown(name)}**`;
}

/** Indented, which no text in it can break out of, as it could out of a fence. */
function sourceOf({ syntax }: Analysis, { start, end }: Span): string {
  const text =
    syntax.text.slice(start, Math.min(end, start + LONGEST_DEFINITION)) +
    (end - start > LONGEST_DEFINITION ? '…' : '');
  return text.replace(/^/gm, '    ');
}

/** Why she has her odds under the run that is shown, or else under DC where that is quick to find. */
async function describeAgent(analysis: Analysis, agent: number, workspace: Workspace): Promise<string> {
  const { problem, terms, scope, uri } = analysis;
  const title = heading('Agent', scope.agent.names[agent]);
  if (!problem) return title;
  const result = workspace.shown(uri) ?? (await quickResult(analysis, 'dc', builtIn('dc'), workspace));
  if (result) {
    const { name, plan, allocation } = result;
    const letters = new Letters({ problem, terms, name, method: methodBehind(plan), allocation });
    return letterMarkdown(letterWords(letters, agent), MOST_LISTED);
  }
  const ties = rankingOf(problem, agent).map((tie) =>
    tie
      .slice(0, MOST_LISTED)
      .map((object) => problem.objects[object])
      .join(' ~ '),
  );
  const list = ties.slice(0, MOST_LISTED).join(' > ') + (ties.length > MOST_LISTED ? ' > …' : '');
  return `${title} wants ${escapeMarkdown(list || 'nothing')}.\n\nRun a mechanism to see her odds here.`;
}

function describeObject({ problem, scope }: Analysis, object: number, shown: Shown | undefined): string {
  const title = heading('Object', scope.object.names[object]);
  if (!problem) return title;
  const { applicants, firsts } = demandFor(problem, object);
  const quota =
    problem.quotaOf[object] === NOTHING
      ? ''
      : `, within a quota of ${problem.quotaSeats[problem.quotaOf[object]]}`;
  const facts = `${title} has ${counted(problem.capacity[object], 'seat')}${quota}, and ${counted(applicants, 'eligible applicant')}. It is the first choice of ${counted(firsts, 'agent')}.`;
  const seats = [...seatLines(problem, object), ...ruleLines(problem, object)]
    .map((line) => `\n\n${escapeMarkdown(line)}`)
    .join('');
  if (!shown) return facts + seats;
  const filled = countText(summarize(problem, shown.allocation).filled[object]);
  return `${facts}${seats}\n\nSeats filled under ${escapeMarkdown(shown.name)}: ${filled}.`;
}

function seatLines(problem: Problem, object: number): string[] {
  const { grades, reserves } = problem;
  const each = Array.from({ length: gradeCount(problem) }, (_, grade) => seatsIn(problem, object, grade));
  const reserved = (reserves?.at[object] ?? []).map((reserve) => {
    const count = each.reduce((sum, seats) => sum + reservedSeats(reserve, seats), 0);
    return `Reserved for ${reserve.name}: ${counted(count, 'seat')}.`;
  });
  const byGrade = grades?.names.map((name, grade) => `${name}: ${each[grade]}`).join(', ');
  return [...(grades ? [`Seats per ${grades.column}. ${byGrade}.`] : []), ...reserved];
}

function ruleLines({ objects, minimum, fixed = [], clashes = [] }: Problem, object: number): string[] {
  const given = fixed.filter((place) => place.object === object).length;
  const clashing = new Set(clashes.filter((members) => members.includes(object)).flat());
  clashing.delete(object);
  const others = [...clashing].slice(0, MOST_LISTED).map((other) => objects[other]);
  if (clashing.size > MOST_LISTED) others.push(`${clashing.size - MOST_LISTED} more`);
  return [
    minimum?.[object] && `Its minimum is ${minimum[object]}.`,
    given > 0 && `It has ${counted(given, 'fixed place')}.`,
    others.length > 0 && `It clashes with ${wordList(others, 'and')}.`,
  ].filter((line) => typeof line === 'string');
}

function demandFor(problem: Problem, object: number): { applicants: number; firsts: number } {
  const { preferences, pairClass } = problem;
  const choices = choiceNumbers(problem);
  let [applicants, firsts] = [0, 0];
  for (let pair = 0; pair < pairClass.length; pair++) {
    if (preferences.object[pair] !== object || pairClass[pair] === INELIGIBLE) continue;
    applicants++;
    if (choices[pair] === 0) firsts++;
  }
  return { applicants, firsts };
}

async function describeAllocation(analysis: Analysis, name: string, workspace: Workspace): Promise<string> {
  const { problem, allocations, scope } = analysis;
  const plan = allocations.find((allocation) => allocation.name === name)?.plan;
  const result = plan && (await quickResult(analysis, name, plan, workspace));
  if (!problem || !result)
    return `${heading('Allocation', name)}\n\n${sourceOf(analysis, scope.allocations.get(name)!)}`;
  const rows = problem.agents
    .slice(0, MOST_LISTED)
    .map(
      (agentName, agent) =>
        `- ${escapeMarkdown(`${agentName}: ${oddsOf(problem, result.allocation, agent)}`)}`,
    );
  if (problem.agents.length > MOST_LISTED)
    rows.push(`- and ${counted(problem.agents.length - MOST_LISTED, 'more agent')}`);
  return `${heading('Allocation', name)}: ${verdictOf(result.allocation, result.judgement)}\n\n${rows.join('\n')}`;
}
