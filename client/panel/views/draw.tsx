import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { DrawnRow, Subject } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Faults } from '../parts/faults.js';
import { Figures } from '../parts/figures.js';
import { Icon } from '../parts/icon.js';
import { Await, Notes } from '../parts/notice.js';
import { ListBar, usePaging } from '../parts/paging.js';
import { drawOf, nameOf } from '../state.js';
import { currentValue, useQuery } from '../use-query.js';

function Places({ rows }: { rows: readonly DrawnRow[] }): VNode {
  const { state, choose } = usePanel();
  const numbered = rows.some(({ lotteryNumber }) => lotteryNumber !== undefined);
  return (
    <table aria-label="Who gets what">
      <thead>
        <tr>
          <th>Agent</th>
          <th>Gets</th>
          <th>Her choice</th>
          <th>Her chance was</th>
          {numbered && <th>Lottery number</th>}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ agent, places, lotteryNumber }) => {
          const cell = { agent: agent.id, object: places[0]?.object.id };
          return (
            <tr class={agent.id === state.cell.agent ? 'current' : undefined}>
              <th scope="row">
                <button class="link" onClick={(event) => choose(cell, { focus: event.detail > 1 })}>
                  {agent.name}
                </button>
              </th>
              <td class={places.length > 0 ? 'strong' : 'quiet'}>
                {places.map(({ object }) => object.name).join(', ') || 'no place'}
              </td>
              <td>{places.map(({ choice }) => choice).join(', ')}</td>
              <td>{places.map(({ chance }) => chance).join(', ')}</td>
              {numbered && <td>{lotteryNumber}</td>}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** A file's name as a word of a shell's command. */
function asWord(name: string): string {
  return /^[\p{L}\p{N}._-]+$/u.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`;
}

function Receipt({ subject }: { subject: Required<Subject> }): VNode {
  const { file, stamp, act } = usePanel();
  const [saved, setSaved] = useState<{ name?: string; stamp?: string }>({});
  return (
    <section class="card">
      <div class="bar spread">
        <p>With the receipt and the problem's files, anyone can repeat this draw.</p>
        <button
          class="secondary"
          onClick={async () => setSaved({ name: await act('saveReceipt', { subject }), stamp })}
        >
          Save Receipt…
        </button>
      </div>
      {saved.name && saved.stamp === stamp && (
        <p role="status">
          Saved. To check it: <code>{`alloc verify ${asWord(file)} ${asWord(saved.name)}`}</code>
        </p>
      )}
    </section>
  );
}

/** The violations have a list of their own, further down. */
function Warnings({ subject }: { subject: Required<Subject> }): VNode[] {
  const warnings = currentValue(useQuery('drawWarnings', { subject })) ?? [];
  return warnings
    .filter(({ code }) => code !== 'violations')
    .map(({ message }) => (
      <p class="line card" role="alert">
        <Icon name="warning" />
        <span class="verbatim">{message}</span>
      </p>
    ));
}

function Drawn({ subject }: { subject: Required<Subject> }): VNode {
  const digest = useQuery('digest', { subject });
  const paging = usePaging('draw');
  const page = useQuery('drawn', digest.value && { subject, ...paging });
  return (
    <Await answer={digest}>
      {({ figures, notes, faults, violations, verdict }) => (
        <>
          <Warnings subject={subject} />
          <Figures figures={figures} />
          <Notes notes={notes} />
          <Receipt subject={subject} />
          <section>
            <Await answer={page}>
              {(page) => (
                <>
                  <ListBar list="draw" page={page} />
                  <Places rows={page.rows} />
                </>
              )}
            </Await>
          </section>
          {violations > 0 && (
            <section>
              <h2>This assignment has {verdict}</h2>
              <Faults faults={faults} subject={{ of: subject.of }} />
            </section>
          )}
        </>
      )}
    </Await>
  );
}

export function Draw({ subject, focusSeed }: { subject: Subject; focusSeed?: object }): VNode {
  const { state, update } = usePanel();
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
        <h2>Draw one assignment from {nameOf(subject.of)}</h2>
        <p class="quiet">
          The same seed always gives the same result. For a real lottery, announce beforehand a seed that
          nobody can choose, such as next Friday's lotto result.
        </p>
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
          <button disabled={seed === ''}>Draw</button>
        </form>
      </section>
      {drawn && <Drawn key={seed} subject={drawn} />}
    </>
  );
}
