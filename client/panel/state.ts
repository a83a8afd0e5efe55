// Where the user is in the panel. VS Code keeps it while the panel is hidden, and across a reload. It holds no results.
import type {
  Cell,
  CellNames,
  ChangeFilter,
  ObjectOrder,
  Subject,
} from '../../language/service/panel/queries.js';
import type { Runnable } from '../../server/protocol.js';
import type { Transport } from './link.js';
import type { ViewName } from './messages.js';

const MOST_FILES = 10;

/** Its ids hold for one stamp. After an edit, the cell is found again by its names. */
export interface Selection {
  readonly stamp?: string;
  readonly cell: Cell;
  /** Absent until they have come from the server. */
  readonly names?: CellNames;
}

export interface FileState {
  readonly view: ViewName;
  /** The file's own allocation that is shown in place of the run. */
  readonly allocation?: string;
  readonly lastRun?: Runnable;
  /** Whether that run was still on screen. */
  readonly hasRun?: boolean;
  readonly selection: Selection;
  /** Counts the times that the cursor, or a link, has asked for the cell to be brought into view. */
  readonly jumps: number;
  readonly search: string;
  readonly objectSearch?: string;
  readonly objectOrder?: ObjectOrder;
  /** Until the user switches, each result has the one that suits it. */
  readonly notation?: 'fractions' | 'percentages';
  readonly violatedOnly?: boolean;
  readonly uncertainOnly?: boolean;
  readonly layout?: 'matrix' | 'list';
  /** The first row of each paged list. Without one, a list shows the selected agent. */
  readonly pages: Readonly<Record<string, number | undefined>>;
  readonly scroll?: { readonly top: number; readonly left: number };
  readonly step: number;
  readonly stepLimit?: number;
  readonly compared?: readonly Runnable[];
  readonly allProperties?: boolean;
  /** Two of the compared mechanisms, by name. */
  readonly before?: string;
  readonly after?: string;
  readonly change?: ChangeFilter;
  /** As it stands in its field. */
  readonly seed?: string;
  /** What that seed has been drawn from. It goes when the seed is edited. */
  readonly drawnFrom?: Runnable;
  /** What the Draw view shows in place of the run, until the next one. Its odds may need the draw's seed. */
  readonly drawOnly?: Runnable;
}

export type StateChange = Partial<FileState> | ((state: FileState) => Partial<FileState>);

/** The extension reads `uri` when it restores the panel. */
interface Saved {
  readonly uri: string;
  readonly files: readonly (readonly [uri: string, state: FileState])[];
}

const FRESH: FileState = { view: 'odds', selection: { cell: {} }, jumps: 0, search: '', pages: {}, step: 0 };

function savedFiles(transport: Transport): Saved['files'] {
  return (transport.getState() as Saved | undefined)?.files ?? [];
}

export function loadState(transport: Transport, uri: string): FileState {
  return { ...FRESH, ...savedFiles(transport).find(([its]) => its === uri)?.[1] };
}

export function saveState(transport: Transport, uri: string, state: FileState): void {
  const others = savedFiles(transport).filter(([its]) => its !== uri);
  transport.setState({ uri, files: [[uri, state], ...others.slice(0, MOST_FILES - 1)] } satisfies Saved);
}

/** The draw that the user asked for, if it was from these odds. No other is ever shown or saved. */
export function drawOf({ seed, drawnFrom }: FileState, { of }: Subject): Required<Subject> | undefined {
  return seed && JSON.stringify(drawnFrom) === JSON.stringify(of) ? { of, seed } : undefined;
}

export function showingDraw({ of, seed }: Required<Subject>): Partial<FileState> {
  return { seed, drawnFrom: of, drawOnly: of };
}

/** As the lenses spell it. */
export function nameOf(runnable: Runnable): string {
  if ('expression' in runnable) return runnable.expression.trim();
  return runnable.builtIn.length <= 3 ? runnable.builtIn.toUpperCase() : runnable.builtIn;
}
