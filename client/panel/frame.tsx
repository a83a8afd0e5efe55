import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Subject } from '../../language/service/panel/queries.js';
import type { Runnable } from '../../server/protocol.js';
import { PanelContext, usePanel } from './context.js';
import type { Panel } from './context.js';
import { Header } from './header.js';
import { Notice, Working } from './parts/notice.js';
import { shownIn } from './shown.js';
import type { Shown } from './shown.js';
import { nameOf } from './state.js';
import { Compare, comparedOf } from './views/compare.js';
import { Draw } from './views/draw.js';
import { Odds } from './views/odds.js';
import { Steps } from './views/steps.js';
import { Timeline } from './views/timeline.js';

function exported(panel: Panel, shown: Shown | undefined): Subject[] {
  const { view, seed } = panel.state;
  if (view === 'compare') return comparedOf(panel).map((of) => ({ of }));
  return shown ? [{ ...shown.subject, seed: view === 'draw' ? seed : undefined }] : [];
}

function RunButtons({ runnables }: { runnables: readonly Runnable[] }): VNode[] {
  const { act } = usePanel();
  return runnables.map((runnable, at) => (
    <button class={at > 0 ? 'secondary' : undefined} onClick={() => act('run', { runnable })}>
      Run {nameOf(runnable)}
    </button>
  ));
}

function Content({ shown, focusSeed }: { shown?: Shown; focusSeed?: object }): VNode {
  const panel = usePanel();
  const { overview, state, act } = panel;
  if (overview.error) return <Notice icon="error" text={overview.error} />;
  if (state.view === 'compare') return <Compare />;
  if (!shown) {
    const last = state.lastRun ? [state.lastRun] : [];
    const others = overview.usual.filter((usual) => !last.some((each) => nameOf(each) === nameOf(usual)));
    return (
      <Notice icon="info" text="There is no result for the problem as it now stands.">
        <RunButtons runnables={[...last, ...others]} />
      </Notice>
    );
  }
  const { subject, run } = shown;
  if (run?.state === 'refused') {
    return (
      <Notice icon="warning" text={run.message}>
        {run.alternatives?.map(({ title, expression }) => (
          <button onClick={() => act('run', { runnable: { expression } })}>{title}</button>
        ))}
      </Notice>
    );
  }
  const running = run?.state === 'running';
  const View = { odds: Odds, timeline: Timeline, steps: Steps, draw: Draw }[state.view];
  return (
    <PanelContext.Provider value={running ? { ...panel, stamp: undefined } : panel}>
      {running && (
        <Working text={`Running ${run.name}…`}>
          <button class="secondary" onClick={() => act('cancel', {})}>
            Cancel
          </button>
        </Working>
      )}
      <View key={JSON.stringify(subject)} subject={subject} focusSeed={focusSeed} />
    </PanelContext.Provider>
  );
}

/** The header and the chosen view. `focusSeed` changes whenever a command asks for a draw. */
export function Frame({ focusSeed }: { focusSeed?: object }): VNode {
  const panel = usePanel();
  const shown = shownIn(panel);
  const subjects = exported(panel, shown);
  useEffect(
    () => panel.link.transport.postMessage({ type: 'showing', uri: panel.uri, subjects }),
    [JSON.stringify(subjects)],
  );
  return (
    <>
      <Header shown={shown} canExport={subjects.length > 0} />
      <div id="view" role="tabpanel" aria-labelledby={`tab-${panel.state.view}`} key={panel.state.view}>
        <Content shown={shown} focusSeed={focusSeed} />
      </div>
    </>
  );
}
