import type { VNode } from 'preact';
import { timeline } from '../../../language/reports/charts/timeline.js';
import type { Subject } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Await } from '../parts/notice.js';
import { ListBar, PAGE_ROWS, usePaging } from '../parts/paging.js';
import { Picture } from '../parts/picture.js';
import { useQuery } from '../use-query.js';

export function Timeline({ subject }: { subject: Subject }): VNode {
  const { state, overview, update } = usePanel();
  const uncertainOnly = state.uncertainOnly === true && overview.agents > PAGE_ROWS;
  const page = useQuery('timeline', { subject, uncertainOnly, ...usePaging('timeline') });
  return (
    <Await answer={page}>
      {(view) => (
        <section>
          <h2>Who consumes what, from time 0 to time 1</h2>
          <p class="quiet">
            Each agent starts with her best choice. The length of a stretch is her chance of that object.
            {view.cutoffs.length > 0 &&
              ' A dashed line is a cutoff: the object runs out there, for the priority group if one is named.'}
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
      )}
    </Await>
  );
}
