import type { VNode } from 'preact';
import { wholeText } from '../../../language/engine/text/numbers.js';
import type { ObjectOrder, Subject } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Icon } from '../parts/icon.js';
import { Await } from '../parts/notice.js';
import { PAGE_ROWS, Pager, SearchField } from '../parts/paging.js';
import { useQuery } from '../use-query.js';

const ROWS = 100;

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
            class={isNumber ? 'number' : undefined}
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

export function Objects({ subject }: { subject: Subject }): VNode {
  const { state, overview, update, choose } = usePanel();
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
              <tbody>
                {page.rows.map(({ id, name, capacity, applicants, firstChoices, filled, cutoff }) => (
                  <tr class={id === cell.object ? 'current' : undefined}>
                    <th scope="row">
                      <button
                        class="link"
                        onClick={(event) => choose({ object: id }, { focus: event.detail > 1 })}
                      >
                        {name}
                      </button>
                    </th>
                    {[...[capacity, applicants, firstChoices].map(wholeText), filled.label].map((text) => (
                      <td class="number">{text}</td>
                    ))}
                    <td class={cutoff ? undefined : 'quiet'}>{cutoff ?? 'has room'}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          <p class="quiet">
            The cutoff names the last priority group that gets seats. Its number is the chance, for someone in
            that group, of this or a better choice.
          </p>
        </section>
      )}
    </Await>
  );
}
