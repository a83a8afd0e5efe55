// The geometry of the table of odds, which draws only what is on screen.
import { roomFor } from '../../../language/reports/charts/svg.js';

export const ROW_HEIGHT = { few: 36, many: 26, stacked: 42 };
export const FEW_ROWS = 8;
/** Browsers lay out nothing taller than about 16 million pixels. Past this, a pixel of scrolling moves several. */
const TALLEST = 8_000_000;
/** Rows are asked for in blocks, with one more on either side of those on screen. */
const BLOCK = 60;

/** How much wider a name is in bold. */
const BOLD = 1.15;
/** Only a name that is wider than this is cut. */
const WIDEST_NAME = 170;
/** For the padding and a warning sign beside an agent's name, and for a border and a scroll bar. */
const MARGINS = { name: 32, table: 18 };

function nameRoom(names: readonly string[]): number {
  return Math.ceil(BOLD * roomFor(names, WIDEST_NAME));
}

export function nameColumnWidth(agents: readonly string[]): number {
  return Math.max(56, nameRoom(agents) + MARGINS.name);
}

/** How a cell is set: a number alone, a name with `1st` and a number beside it, or a name with those below it. */
export type CellShape = 'matrix' | 'list' | 'stacked';

/** The least width of a column, whose numbers need `label`. */
export function cellWidth(shape: CellShape, objects: readonly string[], label = 0): number {
  const [name, number] = [nameRoom(objects), Math.max(Math.ceil(label), 40)];
  return {
    matrix: Math.max(name, number + 8),
    list: name + number + 48,
    stacked: Math.max(name + 8, number + 42),
  }[shape];
}

/** A list's cells take two lines where two of them would not fit side by side. */
export function listShape(room: number, objects: readonly string[]): CellShape {
  return 2 * cellWidth('list', objects) <= room ? 'list' : 'stacked';
}

export function matrixFits(width: number, longestAgent: string, objects: readonly string[]): boolean {
  return (
    nameColumnWidth([longestAgent]) + objects.length * cellWidth('matrix', objects) + MARGINS.table <= width
  );
}

/** One direction of scrolling over items of one size. */
export class Axis {
  /** How far the scroll bar can go, and the content. */
  readonly range: number;
  private readonly slack: number;

  constructor(
    readonly items: number,
    readonly size: number,
    /** The room on screen. */
    readonly room: number,
  ) {
    this.slack = Math.max(0, items * size - room);
    this.range = Math.min(this.slack, TALLEST);
  }

  offsetAt(scroll: number): number {
    return this.range === 0 ? 0 : Math.min(1, Math.max(0, scroll) / this.range) * this.slack;
  }

  /** The items that are on screen, wholly or in part. */
  visibleAt(scroll: number): number[] {
    const offset = this.offsetAt(scroll);
    const first = Math.floor(offset / this.size);
    const end = Math.min(this.items, Math.ceil((offset + this.room) / this.size));
    return Array.from({ length: Math.max(0, end - first) }, (_, at) => first + at);
  }

  /** The nearest scroll position at which all of the item is on screen. */
  revealing(item: number, scroll: number): number {
    const offset = Math.min(
      item * this.size,
      Math.max(this.offsetAt(scroll), (item + 1) * this.size - this.room),
    );
    return this.slack === 0 ? 0 : (offset / this.slack) * this.range;
  }
}

/** The rows to have at hand when this is the first on screen. */
export function rowsAround(first: number): { from: number; count: number } {
  return { from: Math.max(0, Math.floor(first / BLOCK) - 1) * BLOCK, count: 4 * BLOCK };
}
