import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { USUAL_STEPS } from '../../language/reports/sentences/steps.js';
import type { Exported } from '../../language/service/panel/queries.js';
import type { Runnable } from '../../server/protocol.js';
import { PanelContext, usePanel } from './context.js';
import type { Panel } from './context.js';
import { Header } from './header.js';
import type { Showing } from './messages.js';
import { Notes, Notice, Working } from './parts/notice.js';
import { shownIn } from './shown.js';
import type { Shown } from './shown.js';
import { drawOf, nameOf } from './state.js';
import { Compare, comparedOf } from './views/compare.js';
import { Data } from './views/data.js';
import { Draw } from './views/draw.js';
import { Objects } from './views/objects.js';
import { Odds } from './views/odds.js';
import { Steps } from './views/steps.js';
import { Timeline } from './views/timeline.js';

function exported(panel: Panel, shown: Shown | undefined): Exported[] {
  const { state } = panel;
  if (state.view === 'compare') return comparedOf(panel).map((of) => ({ of }));
  if (!shown || state.view === 'data') return [];
  if (state.view === 'steps') return [{ ...shown.subject, steps: state.stepLimit ?? USUAL_STEPS }];
  return [(state.view === 'draw' && drawOf(state, shown.subject)) || shown.subject];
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
  if (state.view === 'data') return <Data />;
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
  const View = { odds: Odds, objects: Objects, timeline: Timeline, steps: Steps, draw: Draw }[state.view];
  return (
    <PanelContext.Provider value={running ? { ...panel, stamp: undefined } : panel}>
      {running && (
        <Working text={`Running ${run.name}…`}>
          <button class="secondary" onClick={() => act('cancel', {})}>
            Cancel
          </button>
        </Working>
      )}
      {overview.offers && state.view !== 'draw' && (
        <Notes
          notes={[
            'These are the odds of a new lottery, in which nobody keeps her place. The offers of this round are under Draw.',
          ]}
        />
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
  const { link, uri, overview, state } = panel;
  const showing: Showing = {
    type: 'showing',
    uri,
    stamp: overview.stamp,
    notation: state.notation,
    subjects,
  };
  useLayoutEffect(() => link.transport.postMessage(showing), [JSON.stringify(showing)]);
  return (
    <>
      <Header shown={shown} canExport={subjects.length > 0} />
      <div id="view" role="tabpanel" aria-labelledby={`tab-${state.view}`} key={state.view}>
        <Content key={state.notation} shown={shown} focusSeed={focusSeed} />
      </div>
    </>
  );
}
