/** The shapes of the panel's questions and answers. The webview bundles this file, so it imports only types. */
import type { StepEvent } from '../../engine/model/steps.js';
import type { ViolationCode } from '../../engine/properties/violation.js';
import type { Notation } from '../../engine/text/numbers.js';
import type { ArrowsView } from '../../reports/charts/arrows.js';
import type { Amount, RanksView } from '../../reports/charts/bars.js';
import type { Named } from '../../reports/charts/svg.js';
import type { TimelineView } from '../../reports/charts/timeline.js';
import type { RunStatus } from '../shown-run.js';
import type { Runnable } from '../subject.js';

/** An agent, an object, or the cell of both, by id. */
export interface Cell {
  readonly agent?: number;
  readonly object?: number;
}

/** The same by name. An edit may give an id to somebody else, and never a name. */
export interface CellNames {
  readonly agent?: string;
  readonly object?: string;
}

/** Which rows of a list to send. */
export interface Paging {
  readonly count: number;
  /** The first row. Without it, the page is the one that has the id `including`, or else the first. */
  readonly from?: number;
  readonly including?: number;
  /** Keeps the agents whose name has this text, and those who may get an object whose name has it. Exact matches come first. */
  readonly search?: string;
}

export interface Page {
  readonly from: number;
  readonly total: number;
}

export interface Overview {
  /** Names this state of the text, the data and the settings. */
  readonly stamp: string;
  /** Why there is no problem to show. */
  readonly error?: string;
  readonly size: string;
  readonly agents: number;
  readonly objects: number;
  readonly allocations: readonly { readonly name: string; readonly runnable: Runnable }[];
  /** Set where the file is a later round: what a seed is then given to. */
  readonly offers?: { readonly name: string; readonly runnable: Runnable };
  readonly run?: RunStatus & { readonly runnable: Runnable };
  /** The usual mechanisms that accept it. */
  readonly usual: readonly Runnable[];
  /** What a comparison starts with. */
  readonly compared: readonly Runnable[];
  /** The cell that has the names asked for, as far as they are still in the problem. */
  readonly selected: Cell;
  /** The longest of the agents' names. */
  readonly longestAgent: string;
  /** Mechanisms that have steps to show, and that accept it. */
  readonly stepwise: readonly Runnable[];
}

export interface Figure {
  readonly label: string;
  readonly percent: string;
  readonly count: string;
}

/** The seats of one grade or one reserve. */
export type SeatFacts = Pick<ObjectFacts, 'name' | 'capacity' | 'applicants' | 'filled' | 'cutoff'>;

export interface ObjectFacts {
  readonly name: string;
  readonly capacity: number;
  /** The eligible agents who list it, and those of them whose first choice it is. */
  readonly applicants: number;
  readonly firstChoices: number;
  readonly filled: Amount;
  /** Absent where it has room. */
  readonly cutoff?: string;
  /** The distance or the priority group that the cutoff names, if any. */
  readonly reach?: number;
  /** When it runs out, if that is before the end. */
  readonly time?: number;
  /** The label of that time on a timeline. */
  readonly mark?: string;
}

export interface ObjectOrder {
  readonly by: 'name' | 'capacity' | 'applicants' | 'firstChoices' | 'filled' | 'cutoff';
  readonly descending: boolean;
}

export interface Fault extends Cell {
  readonly code: ViolationCode;
  readonly sentence: string;
}

/** An allocation as a whole. */
export interface Digest {
  readonly name: string;
  /** That of its numbers. */
  readonly notation: Notation;
  readonly verdict: string;
  readonly violations: number;
  readonly wronged: number;
  /** The worst violations of every kind that occurs. */
  readonly faults: readonly Fault[];
  readonly notes: readonly string[];
  /** Where some are unplaced: how many could be placed, and why not all. */
  readonly placing: readonly string[];
  /** Set where more could be placed: `min-rank`, as it must be written for this problem. */
  readonly placesMore?: Runnable;
  /** Whether every share is 0 or 1. */
  readonly certain: boolean;
  readonly figures: readonly Figure[];
  readonly ranks: RanksView;
  readonly objects: readonly ObjectFacts[];
}

export interface OddsCell {
  readonly object: number;
  /** Its place in her list: `1st`, or `unlisted`. */
  readonly choice: string;
  readonly value: number;
  readonly label: string;
  readonly sure: boolean;
  readonly never: boolean;
  readonly violated: boolean;
}

export interface OddsRow {
  readonly agent: Named;
  /** Those with a share or a violation, in her order of preference. */
  readonly cells: readonly OddsCell[];
  readonly violated: boolean;
}

export interface Detail {
  readonly heading: string;
  /** The fraction, where the heading has had to round it. */
  readonly exact?: string;
  readonly faults: readonly Fault[];
  /** As `alloc explain` tells it to her. */
  readonly reasons: readonly string[];
}

export interface Sentence extends Cell {
  readonly text: string;
  /** Absent for an agent's odds in the result. */
  readonly kind?: StepEvent['kind'];
}

export interface StepPage extends Page {
  /** How many steps were recorded. The index `steps` is the result. */
  readonly steps: number;
  readonly index: number;
  readonly finished: boolean;
  /** The whole step in numbers. */
  readonly tally: string;
  /** Those that concern the agents of this page. */
  readonly sentences: readonly Sentence[];
  readonly picture: { readonly timeline: TimelineView } | { readonly arrows: ArrowsView };
}

export interface PropertyFacts {
  readonly name: string;
  readonly title: string;
  readonly meaning: string;
  /** It needs a search, which may take long on a large problem. */
  readonly slow: boolean;
  /** It is shown before the user asks for all. */
  readonly usual: boolean;
}

export interface Finding extends Cell {
  readonly truth: 'true' | 'false' | 'undecided' | 'undefined';
  readonly reason: string;
}

export const CHANGES = ['gain', 'loss', 'mixed', 'same'] as const;
export type Change = (typeof CHANGES)[number];
/** Who is listed: those with one kind of change, or those whose priority the new allocation overrides. */
export type ChangeFilter = Change | 'overridden';

/** A sure place has no label. */
export interface Holding {
  readonly object: Named;
  readonly label?: string;
}

export interface Changes extends Page {
  readonly counts: Record<ChangeFilter, Amount>;
  /** Whether either side is an estimate, so that a small change may be noise. */
  readonly sampled: boolean;
  readonly rows: readonly {
    agent: Named;
    change: Change;
    before: Holding[];
    after: Holding[];
    overriddenAt: Named[];
  }[];
}

export interface DrawnRow {
  readonly agent: Named;
  /** The class for which her place was reserved. */
  readonly reserve?: string;
  readonly lotteryNumber?: number;
  /** In a later round: that she has declined, or how she has moved. */
  readonly change?: string;
  /** Her places on waiting lists, best choice first: `Oak (3rd)`. */
  readonly waiting: readonly string[];
  /** `chance` is what her odds of it were. A later round has none. */
  readonly places: readonly { object: Named; choice: string; chance?: string }[];
}
