import { spell } from '../engine/names.js';
import type { Problem } from '../engine/model/problem.js';
import { findProperty } from '../engine/properties/catalogue.js';
import type { Violation, ViolationCode } from '../engine/properties/violation.js';
import type { Analysis, NamedAllocation } from '../analysis/analysis.js';
import type { Diagnostic, Range } from '../analysis/diagnostic.js';
import type { Outcome } from '../analysis/tasks.js';
import { counted } from '../engine/text/numbers.js';
import { checkDiagnostics } from './check-results.js';
import type { Outcomes } from './check-results.js';
import { notationFor } from './notation.js';
import type { Result } from './report.js';
import { oddsWriter } from './sentences/odds.js';
import { mention, nameText } from './names.js';
import { describeViolation } from './sentences/violations.js';

/** How many odds, and how many violations of one allocation, an editor is given. */
const MOST_SHOWN = 200;

/** All that there is to say about a file: its errors, its allocations' violations and its failed checks. */
export function fileDiagnostics(analysis: Analysis, outcomes: Outcomes): Diagnostic[] {
  const judged = analysis.allocations.flatMap((allocation, index) =>
    allocationDiagnostics(analysis, allocation, outcomes[index]),
  );
  return [...analysis.diagnostics, ...judged, ...checkDiagnostics(analysis, outcomes)];
}

/** A lens's run: each agent's odds on her row, and each violation on the object in the wronged agent's row. */
export function runDiagnostics(analysis: Analysis, name: string, outcome: Outcome): Diagnostic[] {
  const { uri, sourceMap, problem } = analysis;
  const heading = sourceMap.preferences ?? sourceMap.mention(undefined, undefined);
  if (outcome.kind === 'refused')
    return [{ uri, range: heading, severity: 'error', code: outcome.code, message: outcome.message }];
  if (outcome.kind !== 'allocated' || !problem) return [];
  const oddsOf = oddsWriter(problem, outcome.allocation);
  const diagnostics = problem.agents.slice(0, MOST_SHOWN).map((agentName, agent): Diagnostic => {
    const range = sourceMap.rowOf(agent)?.range ?? sourceMap.mention(agent, undefined);
    // A row's own squiggles stay visible: the odds mark only its first character.
    const start = { start: range.start, end: { ...range.start, character: range.start.character + 1 } };
    return {
      uri,
      range: start,
      severity: 'information',
      code: 'result',
      message: `${nameText(agentName)}: ${oddsOf(agent)}`,
    };
  });
  const unshown = problem.agents.length - MOST_SHOWN;
  if (unshown > 0) {
    const message = `The odds of ${counted(unshown, 'more agent')} under ${name} are left out. The results panel has them all.`;
    diagnostics.push({ uri, range: heading, severity: 'information', code: 'omitted', message });
  }
  return diagnostics.concat(
    violationDiagnostics(analysis, outcome, { name, heading, place: sourceMap.mention }),
  );
}

interface Setting {
  readonly name: string;
  /** Where the note on violations that are left out goes. */
  readonly heading: Range;
  readonly place: (agent: number | undefined, object: number | undefined) => Range;
  readonly expected?: ReadonlySet<ViolationCode>;
}

function allocationDiagnostics(
  analysis: Analysis,
  allocation: NamedAllocation,
  outcome: Outcome | undefined,
): Diagnostic[] {
  if (outcome?.kind === 'refused') {
    return [
      {
        uri: analysis.uri,
        range: allocation.range,
        severity: 'error',
        code: outcome.code,
        message: outcome.message,
      },
    ];
  }
  if (outcome?.kind !== 'allocated') return [];
  const denied = analysis.checks.flatMap(({ claims }) =>
    claims.flatMap(({ claim }) =>
      claim.kind === 'is' && claim.negated && claim.subject === allocation.plan
        ? findProperty(claim.property)!.codes
        : [],
    ),
  );
  return violationDiagnostics(analysis, outcome, {
    name: spell(allocation.name),
    heading: allocation.nameRange,
    place: allocation.cellOf,
    expected: new Set(denied),
  });
}

function violationDiagnostics(
  analysis: Analysis,
  { allocation, judgement }: Pick<Result, 'allocation' | 'judgement'>,
  setting: Setting,
): Diagnostic[] {
  const { uri, problem } = analysis;
  const shown = someOfEach(judgement.violations);
  const diagnostics = shown.map((violation): Diagnostic => ({
    uri,
    range: setting.place(violation.agent, violation.object),
    severity: setting.expected?.has(violation.code) ? 'hint' : 'warning',
    code: violation.code,
    message: describeViolation(problem!, violation, notationFor(allocation)),
    related: relatedTo(analysis, problem!, violation, setting),
  }));
  const omitted = judgement.violations.length + judgement.omitted - shown.length;
  if (omitted > 0) {
    const severity = diagnostics.some((each) => each.severity === 'warning') ? 'warning' : 'hint';
    const message = `${counted(omitted, 'more violation')} of ${setting.name} ${omitted === 1 ? 'is' : 'are'} left out.`;
    diagnostics.push({ uri, range: setting.heading, severity, code: 'omitted', message });
  }
  return diagnostics;
}

/** At most `MOST_SHOWN`, shared among the codes so that none is crowded out. */
function someOfEach(violations: readonly Violation[]): readonly Violation[] {
  if (violations.length <= MOST_SHOWN) return violations;
  const codes = [...new Set(violations.map(({ code }) => code))];
  return codes.flatMap((code) =>
    violations.filter((each) => each.code === code).slice(0, MOST_SHOWN / codes.length),
  );
}

function relatedTo(
  { uri, sourceMap }: Analysis,
  problem: Problem,
  { object, other }: Violation,
  { place }: Setting,
): Diagnostic['related'] {
  if (other === undefined || object === undefined) return [];
  const [who, what] = [mention('agent', problem.agents[other]), mention('object', problem.objects[object])];
  const inFile = place === sourceMap.mention ? sourceMap.rowOf(other)?.inDataFile : undefined;
  const priorities = sourceMap.priorityRowOf(object);
  return [
    { ...(inFile ?? { uri, range: place(other, object) }), message: `${who} has a share of ${what}` },
    ...(priorities ? [{ ...priorities, message: `The priorities of ${what}` }] : []),
  ];
}
