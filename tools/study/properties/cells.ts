import type { Case } from '../../../language/search/conjecture.js';
import { DEFAULT_SEARCH, search, totalOf } from '../../../language/search/search.js';
import type { Findings, Search } from '../../../language/search/search.js';
import { searchText } from '../../../language/reports/findings/findings.js';
import { theoremFor } from './settings.js';
import type { Setting } from './settings.js';

export interface Cell {
  readonly setting: Setting;
  readonly mechanism: string;
  readonly property: string;
  readonly theorem?: string;
  /** `wider`: it was found only once short lists and capacities were allowed. */
  readonly counterexample?: Case & { readonly wider: boolean };
  /** Every problem with at most this many agents and objects was tried, and the claim held. */
  readonly covered: number;
  readonly tried: number;
  readonly undecided: number;
}

/** A search beside a theorem only guards against a slip, so it is shorter. */
export const EFFORT = {
  open: { exhaustive: 20_000, tries: 3000 },
  proved: { exhaustive: 2000, tries: 300 },
};

const WIDER = { shortLists: true, capacities: 2 };

/** Throws where the search contradicts a theorem. */
export function searchCell(setting: Setting, mechanism: string, property: string): Cell {
  const theorem = theoremFor(setting, mechanism, property);
  const effort = theorem ? EFFORT.proved : EFFORT.open;
  const plain: Search = {
    ...DEFAULT_SEARCH,
    ...setting.domain,
    ...effort,
    claim: `${mechanism} is ${property}`,
  };
  const cell = { setting, mechanism, property, theorem, covered: 0, tried: 0, undecided: 0 };
  for (const request of [plain, { ...plain, ...WIDER }]) {
    const findings = search(request);
    const { counterexample } = findings;
    if (counterexample && theorem)
      throw new Error(`This contradicts ${theorem}:\n${searchText(request, findings)}`);
    if (counterexample) return { ...cell, counterexample: { ...counterexample, wider: request !== plain } };
    if (findings.refusal) throw new Error(`${request.claim}: ${findings.refusal}`);
    const { held, undecided } = totalOf(findings);
    cell.tried += held + undecided;
    cell.undecided += undecided;
    if (request === plain) cell.covered = largestSquare(findings);
  }
  return cell;
}

function largestSquare({ covered }: Findings): number {
  const decided = covered.filter(({ tally }) => tally.undecided === 0);
  const within = (side: number): number =>
    decided.filter((size) => Math.max(size.agents, size.objects) <= side).length;
  let side = 0;
  while (within(side + 1) === (side + 1) ** 2) side++;
  return side;
}
