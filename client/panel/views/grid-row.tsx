import type { VNode } from 'preact';
import { heatOf } from '../../../language/reports/charts/heat-map.js';
import type { Cell, ObjectFacts, OddsRow } from '../../../language/service/panel/queries.js';
import { Icon } from '../parts/icon.js';

/** A matrix has a column for each object. A list has only her own cells, best choice first. */
export type Layout = 'matrix' | 'list';

/** Column -1 is her name. */
export function objectAt({ cells }: OddsRow, column: number, layout: Layout): number | undefined {
  if (column < 0) return undefined;
  return layout === 'matrix' ? column : cells[Math.min(column, cells.length - 1)]?.object;
}

export function columnOf({ cells }: OddsRow, object: number | undefined, layout: Layout): number {
  return layout === 'matrix' ? (object ?? -1) : cells.findIndex((cell) => cell.object === object);
}

function inWords({ sure, never, label }: OddsRow['cells'][number]): string {
  return sure ? 'sure' : never ? 'never' : label;
}

interface Props {
  /** Absent until it has come from the server. */
  readonly row?: OddsRow;
  readonly objects: readonly ObjectFacts[];
  readonly layout: Layout;
  /** Those on screen. */
  readonly columns: readonly number[];
  readonly selected?: number;
  place(column: number): { left: string; width: string };
  choose(cell: Cell, focus: boolean): void;
}

export function GridRow({ row, objects, layout, columns, selected, place, choose }: Props): VNode {
  if (!row) return <div class="name waiting" role="rowheader" aria-busy />;
  const { agent, cells, violated } = row;
  const common = (column: number): object => ({
    id: column === selected ? 'selected-cell' : undefined,
    'aria-selected': column === selected,
    'aria-colindex': column + 2,
    onClick: (event: MouseEvent) =>
      choose({ agent: agent.id, object: objectAt(row, column, layout) }, event.detail > 1),
  });
  const cellAt = (column: number): VNode | null => {
    const cell = layout === 'list' ? cells[column] : cells.find(({ object }) => object === column);
    if (!cell && layout === 'list') return null;
    const { name } = objects[cell?.object ?? column];
    const words = `${agent.name} at ${name}: ${cell?.label ?? 0}${cell?.violated ? ', with a violation' : ''}`;
    return (
      <div
        key={column}
        class={cell?.violated ? 'cell violated' : 'cell'}
        role="gridcell"
        title={words}
        aria-label={words}
        style={{ ...place(column), '--heat': `${heatOf(cell?.value ?? 0) * 100}%` }}
        {...common(column)}
      >
        {layout === 'list' && (
          <>
            <span class="clipped object">{name}</span>
            <span class="choice">{cell!.choice}</span>
          </>
        )}
        <span class={cell ? 'share' : 'zero'}>
          {layout === 'list' ? inWords(cell!) : (cell?.label ?? '·')}
        </span>
      </div>
    );
  };
  return (
    <>
      <div class="name" role="rowheader" title={agent.name} {...common(-1)}>
        <span class="clipped">{agent.name}</span>
        {violated && <Icon name="warning" />}
      </div>
      {columns.map(cellAt)}
      {layout === 'list' && cells.length === 0 && (
        <div class="span quiet" role="gridcell">
          No place
        </div>
      )}
    </>
  );
}
