import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { DrawnRow, Subject } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Faults } from '../parts/faults.js';
import { Figures } from '../parts/figures.js';
import { Icon } from '../parts/icon.js';
import { Letter } from '../parts/letter.js';
import { Await, Notes } from '../parts/notice.js';
import { ListBar, usePaging } from '../parts/paging.js';
import { Unplaced } from '../parts/unplaced.js';
import { drawOf, nameOf, showingDraw } from '../state.js';
import { currentValue, useQuery } from '../use-query.js';

const ADVICE = {
  first:
    "The same seed always gives the same result. For a real lottery, announce beforehand a seed that nobody can choose, such as next Friday's lotto result.",
  later:
    'Everyone keeps her place, and each free seat goes to the first on its waiting list. The seed only orders late applicants.',
};

function Places({ subject, rows }: { subject: Subject; rows: readonly DrawnRow[] }): VNode {
  const { state, overview, choose } = usePanel();
  const [reader, setReader] = useState<string>();
  const waits = rows.some(({ waiting }) => waiting.length > 0);
  const numbered = rows.some(({ lotteryNumber }) => lotteryNumber !== undefined);
  return (
    <table aria-label="Who gets what">
      <thead>
        <tr>
          <th>Agent</th>
          <th>Gets</th>
          <th>Her choice</th>
          <th>{overview.offers ? 'In this round' : 'Her chance was'}</th>
          {numbered && <th>Lottery number</th>}
          {waits && <th>Waits for (place in line)</th>}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ agent, places, reserve, lotteryNumber, change, waiting }) => {
          const cell = { agent: agent.id, object: places[0]?.object.id };
          const isReader = agent.name === reader;
          const read = ({ detail }: MouseEvent): void => {
            setReader(isReader && detail < 2 ? undefined : agent.name);
            choose(cell, { focus: detail > 1 });
          };
          return (
            <>
              <tr class={agent.id === state.cell.agent ? 'current' : undefined}>
                <th scope="row">
                  <button class="link" title="Show her letter" aria-expanded={isReader} onClick={read}>
                    {agent.name}
                  </button>
                </th>
                <td class={places.length > 0 ? 'strong' : 'quiet'}>
                  {places.map(({ object }) => object.name).join(', ') || 'no place'}
                  {reserve !== undefined && <span class="quiet"> (reserved for {reserve})</span>}
                </td>
                <td>{places.map(({ choice }) => choice).join(', ')}</td>
                <td>{overview.offers ? change : places.map(({ chance }) => chance).join(', ')}</td>
                {numbered && <td>{lotteryNumber}</td>}
                {waits && <td class="quiet">{waiting.join(', ')}</td>}
              </tr>
              {isReader && (
                <tr class="letter">
                  <td colSpan={4 + Number(numbered) + Number(waits)}>
                    <Letter subject={subject} agent={agent.id} />
                  </td>
                </tr>
              )}
            </>
          );
        })}
      </tbody>
    </table>
  );
}

function NextSteps({ subject }: { subject: Required<Subject> }): VNode {
  const { stamp, act } = usePanel();
  const [saved, setSaved] = useState<{ name?: string; stamp?: string }>({});
  return (
    <section class="card">
      <p>With the receipt and the problem's files, anyone can repeat this draw.</p>
      <div class="bar">
        <button
          class="secondary"
          onClick={async () => setSaved({ name: await act('saveReceipt', { subject }), stamp })}
        >
          Save Receipt…
        </button>
        <button
          class="secondary"
          title="A letter for each, to print or for a mail merge"
          onClick={() => act('exportLetters', { subject })}
        >
          Export Letters…
        </button>
        <button
          class="secondary"
          title="Save this result and its receipt, and make a file for declines and late applicants"
          onClick={() => act('startNextRound', { subject })}
        >
          Start the Next Round
        </button>
      </div>
      {saved.name && saved.stamp === stamp && <p role="status">Saved {saved.name}.</p>}
    </section>
  );
}

function Warnings({ subject }: { subject: Required<Subject> }): VNode[] {
  const { update } = usePanel();
  const warnings = currentValue(useQuery('drawWarnings', { subject })) ?? [];
  return warnings.map(({ message, instead }) => (
    <div class="card" role="alert">
      <p class="line">
        <Icon name="warning" />
        <span class="verbatim">{message}</span>
      </p>
      {instead && (
        <button onClick={() => update(showingDraw({ ...subject, of: { expression: instead } }))}>
          Let this seed break the ties
        </button>
      )}
    </div>
  ));
}

function Drawn({ subject }: { subject: Required<Subject> }): VNode {
  const digest = useQuery('digest', { subject });
  const paging = usePaging('draw');
  const { overview, update } = usePanel();
  const [changedOnly, setChangedOnly] = useState(false);
  const page = useQuery('drawn', digest.value && { subject, changedOnly, ...paging });
  return (
    <Await answer={digest}>
      {({ figures, notes, faults, violations, verdict }) => (
        <>
          <Warnings subject={subject} />
          <Figures figures={figures} />
          <Notes notes={notes} />
          <NextSteps subject={subject} />
          <section>
            <Await answer={page}>
              {(page) => (
                <>
                  <ListBar list="draw" page={page}>
                    {overview.offers && (
                      <button
                        class="toggle"
                        aria-pressed={changedOnly}
                        onClick={() => {
                          setChangedOnly(!changedOnly);
                          update({ pages: {} });
                        }}
                      >
                        Changes only
                      </button>
                    )}
                  </ListBar>
                  <Places subject={subject} rows={page.rows} />
                </>
              )}
            </Await>
          </section>
          <Unplaced digest={digest.value!} shown={subject.of} />
          {violations > 0 && (
            <section>
              <h2>This assignment has {verdict}</h2>
              <Faults faults={faults} subject={overview.offers ? subject : { of: subject.of }} />
            </section>
          )}
        </>
      )}
    </Await>
  );
}

export function Draw({ subject, focusSeed }: { subject: Subject; focusSeed?: object }): VNode {
  const {
    state,
    overview: { offers },
    update,
    act,
  } = usePanel();
  const { seed = '' } = state;
  const drawn = drawOf(state, subject);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => void (focusSeed && input.current!.focus()), [focusSeed]);
  const draw = (event: Event): void => {
    event.preventDefault();
    if (seed !== '') update({ drawnFrom: subject.of });
  };
  return (
    <>
      <section>
        <h2>
          {offers ? `${offers.name}: offer the free seats` : `Draw one assignment from ${nameOf(subject.of)}`}
        </h2>
        <p class="quiet">{offers ? ADVICE.later : ADVICE.first}</p>
        <form class="bar" onSubmit={draw}>
          <input
            ref={input}
            class="wide"
            type="text"
            placeholder="Seed: any text"
            aria-label="Seed"
            spellcheck={false}
            value={seed}
            onInput={(event) => update({ seed: event.currentTarget.value, drawnFrom: undefined })}
          />
          <button disabled={seed === ''}>{offers ? 'Make Offers' : 'Draw'}</button>
          <button type="button" class="secondary" onClick={() => act('verifyReceipt', {})}>
            Verify a Receipt…
          </button>
        </form>
      </section>
      {drawn && <Drawn key={seed} subject={drawn} />}
    </>
  );
}
