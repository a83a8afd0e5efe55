import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { ranksChart } from '../../../language/reports/charts/bars.js';
import { counted, wholeText } from '../../../language/engine/text/numbers.js';
import type { Subject, Digest } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Faults } from '../parts/faults.js';
import { Figures } from '../parts/figures.js';
import { Icon } from '../parts/icon.js';
import { Await, Notes } from '../parts/notice.js';
import { Search } from '../parts/paging.js';
import { Picture, useSize } from '../parts/picture.js';
import { Unplaced } from '../parts/unplaced.js';
import { useQuery } from '../use-query.js';
import { matrixFits } from './grid-metrics.js';
import { Grid } from './grid.js';

/** With more objects, a matrix is mostly empty, however wide the panel is. */
const MOST_FOR_MATRIX = 12;

interface Props {
  readonly subject: Subject;
  readonly digest: Digest;
}

function Detail({ subject, agent, object }: { subject: Subject; agent: number; object?: number }): VNode {
  return (
    <Await answer={useQuery('detail', { subject, agent, object })}>
      {({ heading, exact, faults, reasons }) => (
        <section class="card" aria-label="The selected cell" aria-live="polite">
          <h3>{heading}</h3>
          {faults.map(({ sentence }) => (
            <p class="line">
              <Icon name="warning" />
              <span>{sentence}.</span>
            </p>
          ))}
          {reasons.length > 0 && (
            <p class="quiet">
              As she would be told: <q>{reasons.join(' ')}</q>
            </p>
          )}
          {exact && (
            <details>
              <summary>The exact fraction</summary>
              <code>{exact}</code>
            </details>
          )}
        </section>
      )}
    </Await>
  );
}

function Violations({ subject, digest: { violations, wronged, faults } }: Props): VNode {
  return (
    <section>
      <h2>
        Violations <span class="badge">{wholeText(violations)}</span>
      </h2>
      <Faults faults={faults} subject={subject} />
      {violations > faults.length && (
        <p class="quiet">
          These are the worst of {wholeText(violations)}. {counted(wronged, 'agent is', 'agents are')}{' '}
          affected, and the table above marks every one.
        </p>
      )}
    </section>
  );
}

function Table({ subject, digest }: Props): VNode {
  const { state, overview, update } = usePanel();
  const section = useRef<HTMLElement>(null);
  const { width } = useSize(section);
  const names = digest.objects.map(({ name }) => name);
  const fits = names.length <= MOST_FOR_MATRIX && matrixFits(width, overview.longestAgent, names);
  const layout = state.layout ?? (fits ? 'matrix' : 'list');
  const violatedOnly = state.violatedOnly && digest.violations > 0;
  const { agent, object } = state.cell;
  return (
    <section ref={section}>
      <div class="bar">
        <Search />
        {digest.violations > 0 && (
          <button
            class="toggle"
            aria-pressed={violatedOnly === true}
            title="Show only the agents who have a violation"
            onClick={() => update({ violatedOnly: !violatedOnly, scroll: undefined })}
          >
            Wronged only
          </button>
        )}
        <span class="segments" role="group" aria-label="Layout">
          {(['matrix', 'list'] as const).map((each) => (
            <button
              class="toggle"
              aria-pressed={layout === each}
              title={
                each === 'matrix' ? 'A column for each object' : "Each agent's chances, best choice first"
              }
              onClick={() => update({ layout: each })}
            >
              {each === 'matrix' ? 'Matrix' : 'List'}
            </button>
          ))}
        </span>
      </div>
      <Grid subject={subject} objects={digest.objects} layout={layout} violatedOnly={violatedOnly} />
      {agent === undefined ? (
        <p class="quiet">
          {layout === 'matrix' &&
            (digest.certain ? 'A filled cell is a place.' : "Each number is an agent's chance of an object.")}
          {digest.violations > 0 && ' A flagged corner marks a violation.'} Select a cell to see why.
        </p>
      ) : (
        <Detail subject={subject} agent={agent} object={object} />
      )}
    </section>
  );
}

export function Odds({ subject }: { subject: Subject }): VNode {
  return (
    <Await answer={useQuery('digest', { subject })}>
      {(digest) => (
        <>
          <Figures figures={digest.figures} />
          <Notes notes={digest.notes} />
          <Table subject={subject} digest={digest} />
          {digest.violations > 0 && <Violations subject={subject} digest={digest} />}
          <Unplaced digest={digest} shown={subject.of} />
          <section>
            <h2>Which choice people get{digest.certain ? '' : ', on average'}</h2>
            <Picture draw={(width) => ranksChart(digest.ranks, width)} />
          </section>
        </>
      )}
    </Await>
  );
}
