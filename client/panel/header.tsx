import type { VNode } from 'preact';
import type { Subject } from '../../language/service/panel/queries.js';
import { usePanel } from './context.js';
import type { ViewName } from './messages.js';
import { Icon } from './parts/icon.js';
import type { Shown } from './shown.js';
import { currentValue, useQuery } from './use-query.js';

const TABS: Record<ViewName, string> = {
  data: 'Data',
  odds: 'Odds',
  objects: 'Objects',
  timeline: 'Timeline',
  steps: 'Steps',
  compare: 'Compare',
  draw: 'Draw',
};
const VIEWS = Object.keys(TABS) as ViewName[];

/** The views that are not of one result. */
const HEADINGS: Partial<Record<ViewName, string>> = {
  data: 'What was read',
  compare: 'Mechanisms side by side',
};

const NOTATIONS = [
  { notation: 'fractions', sign: '1/2', label: 'Fractions' },
  { notation: 'percentages', sign: '%', label: 'Percentages' },
] as const;

function Tabs(): VNode {
  const { state, update } = usePanel();
  const move = (event: KeyboardEvent): void => {
    const at = VIEWS.indexOf(state.view);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const view = VIEWS.at(next % VIEWS.length)!;
    update({ view });
    document.getElementById(`tab-${view}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={move}>
      {VIEWS.map((view) => (
        <button
          id={`tab-${view}`}
          role="tab"
          aria-selected={view === state.view}
          aria-controls="view"
          tabIndex={view === state.view ? 0 : -1}
          onClick={() => update({ view })}
        >
          {TABS[view]}
        </button>
      ))}
    </div>
  );
}

/** A mechanism's options are set smaller than its name. */
function Title({ text }: { text: string }): VNode {
  const [, name, options] = /^([^(]*)(.*)$/s.exec(text)!;
  return (
    <span class="clipped">
      {name}
      <small class="quiet">{options}</small>
    </span>
  );
}

function Verdict({ subject }: { subject: Subject }): VNode | null {
  const digest = currentValue(useQuery('digest', { subject }));
  if (!digest) return null;
  return (
    <span class="verdict" role="status" title={digest.verdict}>
      <Icon name={digest.violations > 0 ? 'warning' : 'pass'} />
      <span class="clipped">{digest.verdict[0].toUpperCase() + digest.verdict.slice(1)}</span>
    </span>
  );
}

/** Until the user switches, it shows which of the two the result on screen has. */
function NotationSwitch({ subject }: { subject?: Subject }): VNode {
  const { state, update } = usePanel();
  const digest = useQuery('digest', subject && { subject }).value;
  const current = state.notation ?? (subject && digest?.notation);
  return (
    <span class="segments small" role="group" aria-label="Chances as">
      {NOTATIONS.map(({ notation, sign, label }) => (
        <button
          class="toggle"
          title={label}
          aria-label={label}
          aria-pressed={current === notation}
          onClick={() => update({ notation })}
        >
          {sign}
        </button>
      ))}
    </span>
  );
}

export function Header({ shown, canExport }: { shown?: Shown; canExport: boolean }): VNode {
  const { file, overview, state, act, update } = usePanel();
  const change = async (): Promise<void> => {
    const runnable = await act('pick', { title: 'Show an allocation' });
    if (!runnable) return;
    update({ allocation: undefined });
    await act('run', { runnable });
  };
  const heading = HEADINGS[state.view];
  const isDone = shown && (shown.run?.state ?? 'done') === 'done';
  return (
    <header>
      <div class="title">
        {heading || overview.error ? (
          <h1>{overview.error ? file : heading}</h1>
        ) : (
          <>
            <h1>
              <button class="plain" title="Show another allocation" aria-haspopup="listbox" onClick={change}>
                <Title text={shown?.name ?? 'Choose a mechanism'} />
                <Icon name="down" />
              </button>
            </h1>
            {isDone && <Verdict key={shown.name} subject={shown.subject} />}
          </>
        )}
      </div>
      <div class="tools">
        <p class="quiet clipped" title={overview.size}>
          {overview.size}
        </p>
        {!overview.error && state.view !== 'data' && (
          <NotationSwitch key={shown?.name} subject={isDone && !heading ? shown.subject : undefined} />
        )}
        <button class="plain" disabled={!canExport} onClick={() => act('export', {})}>
          <Icon name="save" />
          Export…
        </button>
      </div>
      <Tabs />
    </header>
  );
}
