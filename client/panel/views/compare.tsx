import type { VNode } from 'preact';
import { ranksChart } from '../../../language/reports/charts/bars.js';
import { paint, seriesColour } from '../../../language/reports/charts/theme.js';
import type { Runnable } from '../../../server/protocol.js';
import { usePanel } from '../context.js';
import type { Panel } from '../context.js';
import { valueOf } from '../link.js';
import { Icon, IconButton } from '../parts/icon.js';
import { Await, Notes } from '../parts/notice.js';
import { Picture } from '../parts/picture.js';
import { nameOf } from '../state.js';
import { Changes } from './changes.js';
import { useColumns } from './columns.js';
import type { Column } from './columns.js';
import { Properties } from './properties.js';
import { useQuery } from '../use-query.js';

const MOST_COLUMNS = 8;

function distinct(runnables: readonly Runnable[]): Runnable[] {
  return runnables.filter(
    (each, at) => runnables.findIndex((other) => nameOf(other) === nameOf(each)) === at,
  );
}

export function comparedOf({ state, overview }: Panel): readonly Runnable[] {
  return state.compared ?? overview.compared;
}

function Chooser({ columns }: { columns: readonly Column[] }): VNode {
  const { link, uri, update, act } = usePanel();
  const set = (compared: Runnable[]): void => update({ compared });
  const chosen = columns.map(({ subject }) => subject.of);
  const add = async (): Promise<void> => {
    const runnable = await act('pick', { title: 'Add to the comparison' });
    if (runnable)
      set(distinct([...chosen, valueOf(await link.call({ uri }, 'fit', { runnable })) ?? runnable]));
  };
  return (
    <div class="bar" role="group" aria-label="The mechanisms compared">
      {columns.map(({ name, title }, at) => (
        <span class="chip" title={title} key={title}>
          <svg class="swatch" aria-hidden="true">
            <rect width={10} height={10} rx={2} {...paint(seriesColour(at))} />
          </svg>
          <span class="clipped">{name}</span>
          <IconButton
            name="close"
            label={`Remove ${name}`}
            onClick={() => set(chosen.filter((_, each) => each !== at))}
          />
        </span>
      ))}
      <button class="plain" disabled={columns.length >= MOST_COLUMNS} onClick={add}>
        <Icon name="add" />
        Add…
      </button>
    </div>
  );
}

/** Why a column is empty, and what the others depend on. A note that holds for several is told once. */
function Remarks({ columns }: { columns: readonly Column[] }): VNode {
  const holders = new Map<string, string[]>();
  for (const { name, digest } of columns) {
    for (const note of digest?.notes ?? []) holders.set(note, [...(holders.get(note) ?? []), name]);
  }
  return (
    <>
      {columns.map(
        ({ name, refusal }) =>
          refusal && (
            <p class="line" role="status">
              <Icon name="warning" />
              <span>
                {name}: {refusal}
              </span>
            </p>
          ),
      )}
      <Notes notes={Array.from(holders, ([note, names]) => `${names.join(', ')}: ${note}`)} />
    </>
  );
}

function Ranks({ columns, ready }: { columns: readonly Column[]; ready: readonly Column[] }): VNode {
  const answer = useQuery('ranks', { subjects: ready.map(({ subject }) => subject) });
  return (
    <section>
      <h2>Which choice people get, on average</h2>
      <Await answer={answer}>
        {({ categories, series }) => {
          const named = series.flatMap((each) => {
            const colour = columns.findIndex(({ title }) => title === each.name);
            return colour < 0 ? [] : { ...each, name: columns[colour].name, colour };
          });
          return (
            named.length > 0 && <Picture draw={(width) => ranksChart({ categories, series: named }, width)} />
          );
        }}
      </Await>
    </section>
  );
}

export function Compare(): VNode {
  const { columns, askers } = useColumns(comparedOf(usePanel()));
  const ready = columns.filter(({ digest }) => digest);
  return (
    <>
      {askers}
      <Chooser columns={columns} />
      {columns.length > 0 && <Properties columns={columns} />}
      <Remarks columns={columns} />
      {ready.length > 0 && <Ranks columns={columns} ready={ready} />}
      {ready.length > 1 && <Changes columns={columns} />}
    </>
  );
}
