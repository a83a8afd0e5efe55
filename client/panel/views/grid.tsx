import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { roomFor } from '../../../language/reports/charts/svg.js';
import { counted } from '../../../language/engine/text/numbers.js';
import type { ObjectFacts, OddsRow, Subject } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { useSize } from '../parts/picture.js';
import { useQuery } from '../use-query.js';
import {
  Axis,
  FEW_ROWS,
  ROW_HEIGHT,
  cellWidth,
  listShape,
  nameColumnWidth,
  rowsAround,
} from './grid-metrics.js';
import { GridRow, columnOf, objectAt } from './grid-row.js';
import type { Layout } from './grid-row.js';

const HEAD_HEIGHT = 26;
/** The rows on screen take no more than this. */
const MOST_HEIGHT = 364;
/** Columns share out the spare room, up to this width. */
const WIDEST_CELL = 180;
/** How long scrolling rests before its place is saved. */
const REST_MS = 200;

interface Props {
  readonly subject: Subject;
  readonly objects: readonly ObjectFacts[];
  readonly layout: Layout;
  readonly violatedOnly?: boolean;
}

/** The heat map. Only the rows and columns on screen exist, and the rows come from the server as they are needed. */
export function Grid({ subject, objects, layout, violatedOnly }: Props): VNode {
  const { state, overview, update, choose } = usePanel();
  const { search, cell, jumps } = state;
  const scroller = useRef<HTMLDivElement>(null);
  const size = useSize(scroller);
  const [scroll, setScroll] = useState(state.scroll ?? { top: 0, left: 0 });
  const names = useMemo(() => objects.map(({ name }) => name), [objects]);
  const leastNameWidth = nameColumnWidth([overview.longestAgent]);
  const shape = useMemo(
    () => (layout === 'list' ? listShape(size.width - leastNameWidth, names) : layout),
    [layout, size.width, leastNameWidth, names],
  );
  const rowHeight = ROW_HEIGHT[shape === 'stacked' ? shape : overview.agents <= FEW_ROWS ? 'few' : 'many'];

  // The rows to ask for depend on how many there are, which the last answer told.
  const [known, setKnown] = useState(overview.agents);
  const down = new Axis(known, rowHeight, Math.max(0, size.height - HEAD_HEIGHT));
  const answer = useQuery('odds', {
    subject,
    search,
    violatedOnly,
    ...rowsAround(down.visibleAt(scroll.top)[0] ?? 0),
  });
  const { from, total, rows } = answer.value ?? { from: 0, total: known, rows: [] };
  useLayoutEffect(() => setKnown(total), [total]);
  const rowAt = (index: number): OddsRow | undefined => (answer.stale ? undefined : rows[index - from]);

  // Widths only grow, so that the columns keep still while the rows go by.
  const widest = useRef({ name: leastNameWidth, label: 0, cells: 1 }).current;
  useMemo(() => {
    widest.name = Math.max(widest.name, nameColumnWidth(rows.map(({ agent }) => agent.name)));
    widest.label = Math.max(
      widest.label,
      roomFor(rows.flatMap(({ cells }) => cells.map(({ label }) => label))),
    );
    widest.cells = Math.max(widest.cells, ...rows.map(({ cells }) => cells.length));
  }, [rows]);
  const nameWidth = widest.name;
  const room = Math.max(0, size.width - nameWidth);
  const columns = layout === 'matrix' ? objects.length : widest.cells;
  const needed = useMemo(() => cellWidth(shape, names, widest.label), [shape, names, widest.label]);
  const across = new Axis(columns, Math.max(needed, Math.floor(Math.min(room / columns, WIDEST_CELL))), room);

  const scrollTo = (top: number, left: number): void => scroller.current!.scrollTo({ top, left });
  const reveal = (row: number, column: number): void =>
    scrollTo(
      down.revealing(row, scroll.top),
      column < 0 ? scroll.left : across.revealing(column, scroll.left),
    );

  const isMeasured = size.height > 0;
  const seen = useRef({ jumps, search, violatedOnly });
  useLayoutEffect(() => void (isMeasured && scrollTo(scroll.top, scroll.left)), [isMeasured]);
  useLayoutEffect(() => {
    const before = seen.current;
    // A jump has taken the filters away, and waits until the rows know that.
    const isFiltered = search !== '' || violatedOnly;
    if (before.jumps !== jumps && !isFiltered && down.items !== overview.agents) return;
    seen.current = { jumps, search, violatedOnly };
    if (before.jumps !== jumps) {
      const first = down.visibleAt(scroll.top)[0] ?? 0;
      reveal(isFiltered ? first : (cell.agent ?? first), layout === 'matrix' ? (cell.object ?? -1) : -1);
    } else if (before.search !== search || before.violatedOnly !== violatedOnly) scrollTo(0, scroll.left);
  }, [jumps, search, violatedOnly, down.items]);
  useEffect(() => {
    const timer = setTimeout(() => update({ scroll }), REST_MS);
    return () => clearTimeout(timer);
  }, [scroll]);

  // A key may lead to a row that has yet to come.
  const [goal, setGoal] = useState<{ row: number; column: number }>();
  useLayoutEffect(() => {
    const row = goal && rowAt(goal.row);
    if (!row) return;
    setGoal(undefined);
    choose({ agent: row.agent.id, object: objectAt(row, goal.column, layout) }, { subject });
  }, [goal, rows]);

  const selected = rows.findIndex(({ agent }) => agent.id === cell.agent);
  const here =
    goal ??
    (selected < 0
      ? undefined
      : { row: from + selected, column: columnOf(rows[selected], cell.object, layout) });
  const press = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && here) return choose(cell, { subject, focus: true });
    const { row, column } = here ?? { row: down.visibleAt(scroll.top)[0] ?? 0, column: -1 };
    const page = Math.floor(down.room / rowHeight);
    const far = event.ctrlKey || event.metaKey;
    const last = (layout === 'list' ? (rowAt(row)?.cells.length ?? columns) : columns) - 1;
    const target = {
      ArrowUp: [row - 1, column],
      ArrowDown: [here ? row + 1 : row, column],
      ArrowLeft: [row, column - 1],
      ArrowRight: [row, column + 1],
      PageUp: [row - page, column],
      PageDown: [row + page, column],
      Home: far ? [0, column] : [row, -1],
      End: far ? [total, column] : [row, last],
    }[event.key];
    if (!target || total === 0) return;
    event.preventDefault();
    event.stopPropagation();
    const next = {
      row: Math.max(0, Math.min(target[0], total - 1)),
      column: Math.max(-1, Math.min(target[1], last)),
    };
    reveal(next.row, next.column);
    setGoal(next);
  };

  const [top, left] = [down.offsetAt(scroll.top), across.offsetAt(scroll.left)];
  const shownColumns = across.visibleAt(scroll.left);
  const place = (column: number): { left: string; width: string } => ({
    left: `${nameWidth + column * across.size - left}px`,
    width: `${across.size}px`,
  });
  const height = HEAD_HEIGHT + Math.min(Math.max(1, total), Math.floor(MOST_HEIGHT / rowHeight)) * rowHeight;
  return (
    <div
      ref={scroller}
      class={`grid ${shape}`}
      style={{
        height: `${height + (across.range > 0 ? 12 : 0)}px`,
        overflowX: across.range > 0 ? 'scroll' : 'hidden',
        overflowY: down.range > 0 ? 'scroll' : 'hidden',
        '--name-width': `${nameWidth}px`,
      }}
      role="grid"
      aria-label="The odds of each agent"
      aria-rowcount={total + 1}
      aria-colcount={columns + 1}
      aria-activedescendant={here && 'selected-cell'}
      tabIndex={0}
      onKeyDown={press}
      onScroll={({ currentTarget }) =>
        setScroll({ top: currentTarget.scrollTop, left: currentTarget.scrollLeft })
      }
    >
      <div
        role="none"
        style={{ width: `${size.width + across.range}px`, height: `${size.height + down.range}px` }}
      >
        <div class="window" role="rowgroup" style={{ width: `${size.width}px`, height: `${size.height}px` }}>
          <div class="head" role="row" aria-rowindex={1} style={{ height: `${HEAD_HEIGHT}px` }}>
            <div class="name" role="columnheader" aria-colindex={1}>
              Agent
            </div>
            {layout === 'list' ? (
              <div class="span" role="columnheader">
                Object, choice and chance
                {total < overview.agents && ` · ${counted(total, 'agent')}`}
              </div>
            ) : (
              shownColumns.map((object) => (
                <div
                  key={object}
                  class={object === cell.object ? 'cell current' : 'cell'}
                  role="columnheader"
                  aria-colindex={object + 2}
                  title={`${objects[object].name}: ${objects[object].filled.label} of ${counted(objects[object].capacity, 'seat')} filled`}
                  style={place(object)}
                  onClick={(event) => choose({ object }, { focus: event.detail > 1 })}
                >
                  <span class="clipped">{objects[object].name}</span>
                </div>
              ))
            )}
          </div>
          {total === 0 && <p class="quiet empty">No agent matches.</p>}
          {down.visibleAt(scroll.top).map((index) => (
            <div
              key={index}
              class={index === here?.row ? 'body current' : 'body'}
              role="row"
              aria-rowindex={index + 2}
              style={{ top: `${HEAD_HEIGHT + index * rowHeight - top}px`, height: `${rowHeight}px` }}
            >
              <GridRow
                row={rowAt(index)}
                objects={objects}
                layout={layout}
                columns={shownColumns}
                selected={index === here?.row ? here.column : undefined}
                place={place}
                choose={(cell, focus) => choose(cell, { subject, focus })}
              />
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
