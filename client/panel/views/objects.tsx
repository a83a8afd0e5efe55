import type { VNode } from 'preact';
import { wholeText } from '../../../language/engine/text/numbers.js';
import type { ObjectRow } from '../../../language/service/panel/objects.js';
import type {
  ObjectFacts,
  ObjectOrder,
  SeatFacts,
  Subject,
} from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Icon } from '../parts/icon.js';
import { Await } from '../parts/notice.js';
import { PAGE_ROWS, Pager, SearchField } from '../parts/paging.js';
import { useQuery } from '../use-query.js';

const ROWS = 100;
const HAS_ROOM = 'has room';

/** A column of numbers is first sorted with the largest on top. */
const COLUMNS: readonly { by: ObjectOrder['by']; title: string; isNumber?: true }[] = [
  { by: 'name', title: 'Object' },
  { by: 'capacity', title: 'Seats', isNumber: true },
  { by: 'applicants', title: 'Applicants', isNumber: true },
  { by: 'firstChoices', title: 'First choices', isNumber: true },
  { by: 'filled', title: 'Filled', isNumber: true },
  { by: 'cutoff', title: 'Cutoff' },
];

function Headings(): VNode {
  const { state, update } = usePanel();
  return (
    <tr>
      {COLUMNS.map(({ by, title, isNumber = false }) => {
        const order = state.objectOrder?.by === by ? state.objectOrder : undefined;
        const objectOrder = { by, descending: order ? !order.descending : isNumber };
        return (
          <th
            scope="col"
            class={isNumber ? 'number' : by}
            aria-sort={order && (order.descending ? 'descending' : 'ascending')}
          >
            <button
              class="plain"
              onClick={() => update({ objectOrder, pages: { ...state.pages, objects: 0 } })}
            >
              {title}
              {order && <Icon name={order.descending ? 'down' : 'up'} />}
            </button>
          </th>
        );
      })}
    </tr>
  );
}

function Cells({ facts, cutoff }: { facts: SeatFacts & Partial<ObjectFacts>; cutoff?: string }): VNode {
  const { capacity, applicants, firstChoices, filled } = facts;
  return (
    <>
      {[capacity, applicants, firstChoices].map((count) => (
        <td class="number">{count !== undefined && wholeText(count)}</td>
      ))}
      <td class="number">{filled.label}</td>
      <td class="cutoff">{cutoff}</td>
    </>
  );
}

/** Among many objects, only the selected one shows its grades and reserves. */
function ObjectRows({ row }: { row: ObjectRow }): VNode {
  const { state, overview, choose } = usePanel();
  const isSelected = row.id === state.cell.object;
  const groups = isSelected || overview.objects <= PAGE_ROWS ? row.seatGroups : [];
  return (
    <tbody>
      <tr class={isSelected ? 'current' : undefined}>
        <th scope="row">
          <button class="link" onClick={(event) => choose({ object: row.id }, { focus: event.detail > 1 })}>
            {row.name}
          </button>
        </th>
        <Cells facts={row} cutoff={groups.length > 0 ? undefined : (row.cutoff ?? HAS_ROOM)} />
      </tr>
      {groups.map((group) => (
        <tr class="part">
          <th scope="row">{group.name}</th>
          <Cells facts={group} cutoff={group.cutoff ?? HAS_ROOM} />
        </tr>
      ))}
    </tbody>
  );
}

export function Objects({ subject }: { subject: Subject }): VNode {
  const { state, overview, update } = usePanel();
  const { objectOrder: order, objectSearch: search = '', pages, cell } = state;
  const paging = { count: ROWS, search, from: pages.objects, including: cell.object };
  const turn = (from: number): void => update({ pages: { ...pages, objects: from } });
  const find = (objectSearch: string): void => update({ objectSearch, pages: { ...pages, objects: 0 } });
  return (
    <Await answer={useQuery('objects', { subject, order, ...paging })}>
      {(page) => (
        <section>
          {(overview.objects > PAGE_ROWS || search !== '') && (
            <div class="bar list-bar">
              <SearchField label="Find an object" value={search} set={find} />
              <Pager page={page} rows={ROWS} turn={turn} />
            </div>
          )}
          <div class="sideways">
            <table class="objects" aria-label="The objects">
              <thead>
                <Headings />
              </thead>
              {page.rows.map((row) => (
                <ObjectRows row={row} />
              ))}
            </table>
          </div>
          <p class="quiet">{page.key}</p>
        </section>
      )}
    </Await>
  );
}
