import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { timeline } from '../../../language/reports/charts/timeline.js';
import type { ObjectFacts, Subject } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Await } from '../parts/notice.js';
import { ListBar, PAGE_ROWS, Pager, usePaging } from '../parts/paging.js';
import { Picture } from '../parts/picture.js';
import { useQuery } from '../use-query.js';

/** Those that run out first, then those that are full, then those with room. */
function byCutoff(objects: readonly ObjectFacts[]): number[] {
  const lateness = ({ time, cutoff }: ObjectFacts): number => time ?? (cutoff ? 1 : 2);
  return [...objects.keys()].sort((a, b) => lateness(objects[a]) - lateness(objects[b]));
}

function Cutoffs({ objects }: { objects: readonly ObjectFacts[] }): VNode {
  const { state, update, choose } = usePanel();
  const ordered = useMemo(() => byCutoff(objects), [objects]);
  const text = state.search.trim().toLowerCase();
  const matching = ordered.filter((id) => objects[id].name.toLowerCase().includes(text));
  // A search for an agent leaves this table as it is.
  const ids = matching.length > 0 ? matching : ordered;
  const from = state.pages.objects! < ids.length ? state.pages.objects! : 0;
  return (
    <section>
      <div class="bar spread">
        <h2>Cutoffs</h2>
        {ids.length > PAGE_ROWS && (
          <Pager
            page={{ from, total: ids.length }}
            turn={(from) => update({ pages: { ...state.pages, objects: from } })}
          />
        )}
      </div>
      <table>
        <thead>
          <tr>
            <th>Object</th>
            <th>Cutoff</th>
            <th>Seats filled</th>
          </tr>
        </thead>
        <tbody>
          {ids.slice(from, from + PAGE_ROWS).map((object) => {
            const { name, cutoff, filled, capacity } = objects[object];
            return (
              <tr class={object === state.cell.object ? 'current' : undefined}>
                <th scope="row">
                  <button class="link" onClick={(event) => choose({ object }, { focus: event.detail > 1 })}>
                    {name}
                  </button>
                </th>
                <td class={cutoff ? undefined : 'quiet'}>{cutoff ?? 'has room'}</td>
                <td>
                  <span
                    class="meter"
                    style={{ '--part': `${capacity && Math.min(1, filled.value / capacity) * 100}%` }}
                  />
                  {filled.label}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <p class="quiet">
        “Group 2 at 1/2” means that the object's first priority group may have it throughout, its second until
        time 1/2, and later groups not at all.
      </p>
    </section>
  );
}

export function Timeline({ subject }: { subject: Subject }): VNode {
  const { state, overview, update } = usePanel();
  const uncertainOnly = state.uncertainOnly === true && overview.agents > PAGE_ROWS;
  const page = useQuery('timeline', { subject, uncertainOnly, ...usePaging('timeline') });
  const digest = useQuery('digest', { subject });
  return (
    <Await answer={page}>
      {(view) => (
        <>
          <section>
            <h2>Who consumes what, from time 0 to time 1</h2>
            <p class="quiet">
              Each agent starts with her best choice. The length of a stretch is her chance of that object.
              {view.cutoffs.length > 0 && ' A dashed line is a cutoff.'}
            </p>
            <ListBar list="timeline" page={view}>
              <button
                class="toggle"
                aria-pressed={uncertainOnly}
                title="Show only the agents whose place is left to chance"
                onClick={() => update({ uncertainOnly: !uncertainOnly, pages: {} })}
              >
                Unsure only
              </button>
            </ListBar>
            <Picture
              draw={(width) => timeline(view, width)}
              agents={view.rows.map(({ agent }) => agent)}
              subject={subject}
            />
          </section>
          <Await answer={digest}>{({ objects }) => <Cutoffs objects={objects} />}</Await>
        </>
      )}
    </Await>
  );
}
