import { firstMultipleDemand } from '../../../engine/model/problem.js';
import type { Problem } from '../../../engine/model/problem.js';
import { VIOLATION_CODES } from '../../../engine/properties/violation.js';
import type { ViolationCode } from '../../../engine/properties/violation.js';
import { counted } from '../../../engine/text/numbers.js';
import type { Result } from '../../report.js';
import { violationCount } from '../../measures/summary.js';
import { tag } from './parts.js';
import type { Table } from '../tables.js';
import { BASIC_CODES } from '../../../engine/properties/judge.js';
import { KEPT_PLACES, UNJUDGED } from '../../sentences/notes.js';
import { withNouns } from '../../sentences/nouns.js';
import type { Nouns } from '../../sentences/nouns.js';

const STANDARDS: Record<ViolationCode, [name: string, meaning: string]> = {
  infeasible: ['Within the limits', 'No capacity, quota or demand is exceeded (feasible).'],
  'not-individually-rational': [
    'Only what was asked for',
    'Nobody gets what she did not ask for or is not eligible for, and no owner loses (individually rational).',
  ],
  waste: ['No waste', 'No seat is left empty while someone eligible would rather have it.'],
  'justified-envy': [
    'Priorities kept',
    'Nobody is passed over for someone with lower priority (no justified envy).',
  ],
  'ordinal-unfairness': [
    'Equals treated alike',
    'People with equal priority have an equal claim on each object (ordinally fair).',
  ],
};

export function verdictHtml({ allocation, judgement }: Result, nouns?: Nouns): string {
  const box = (headline: string, sentences: readonly string[], className = 'verdict'): string =>
    `<div class="${className}">${tag('strong', headline)}${tag('span', withNouns(sentences.join(' '), nouns))}</div>\n`;
  const count = violationCount(judgement);
  if (count === 0 && judgement.fairnessUnjudged) return box('Not judged for fairness', [UNJUDGED]);
  if (count === 0) {
    return allocation.sample
      ? box('✓ No violation found', [
          'The odds are sampled, so a violation that is smaller than the sampling error would not show.',
        ])
      : box('✓ No violations', [
          'Every agent and every object was checked against the standards of fairness below, in exact arithmetic.',
        ]);
  }
  const tiesBroken = allocation.indifferenceSeed !== undefined || allocation.usedListedOrder;
  const sentences = [
    judgement.wronged > 0 && `${counted(judgement.wronged, 'agent is', 'agents are')} affected.`,
    tiesBroken &&
      judgement.counts['ordinal-unfairness'] > 0 &&
      'Some agents gave choices the same rank, and the method had to put those in order, which can leave equals with unequal odds.',
    allocation.draw?.offers && judgement.counts['justified-envy'] > 0 && KEPT_PLACES,
    'The appendix has the details.',
  ].filter((sentence) => typeof sentence === 'string');
  return box(`✗ ${counted(count, 'violation')} of the standards below`, sentences, 'verdict failed');
}

export function standardsTable(problem: Problem, { allocation, judgement }: Result, nouns?: Nouns): Table {
  const finding = (code: ViolationCode): string => {
    if (judgement.counts[code] > 0) return `✗ ${counted(judgement.counts[code], 'violation')}`;
    if (judgement.fairnessUnjudged && !BASIC_CODES.includes(code)) return 'Not judged';
    if (code === 'ordinal-unfairness' && allocation.draw) return 'Judged on odds, not on a draw';
    if (code === 'ordinal-unfairness' && firstMultipleDemand(problem) >= 0)
      return 'Not judged with demands above 1';
    return allocation.sample ? '✓ None found' : '✓ Met';
  };
  const rows = VIOLATION_CODES.map((code) => [
    ...STANDARDS[code].map((text) => withNouns(text, nouns)),
    finding(code),
  ]);
  return { title: 'Fairness', columns: ['Standard', 'Meaning', 'Finding'], rows };
}
