import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { PanelContext } from './context.js';
import type { Panel } from './context.js';
import { Frame } from './frame.js';
import { valueOf } from './link.js';
import type { Link } from './link.js';
import type { Show } from './messages.js';
import { Notice, Working } from './parts/notice.js';
import { loadState, nameOf, saveState, showingDraw } from './state.js';
import type { StateChange } from './state.js';
import { useOverview } from './use-overview.js';
import { jumpTo, selectedIn, useSelection } from './use-selection.js';

/** The panel for one document. */
export function App({ link, show }: { link: Link; show: Show }): VNode {
  const { uri, file } = show;
  const [state, setState] = useState(() => loadState(link.transport, uri));
  const update = (change: StateChange): void =>
    setState((before) => ({ ...before, ...(typeof change === 'function' ? change(before) : change) }));
  useLayoutEffect(() => saveState(link.transport, uri, state), [state]);
  useSelection(link, uri, state.selection, update);

  const { reply, stale, refresh } = useOverview(link, uri, state.selection.names);
  const overview = reply && valueOf(reply);
  const act: Panel['act'] = async (name, params) => {
    if (name === 'run') update({ drawOnly: undefined });
    return valueOf(await link.call({ uri, stamp: overview?.stamp }, name, params));
  };

  const start = useRef<Show['start']>(undefined);
  useLayoutEffect(() => {
    start.current = show.start;
    if (show.view) update({ view: show.view });
    else if (show.wantsResult && (state.view === 'compare' || state.view === 'data'))
      update({ view: 'odds' });
    if (show.ran) update({ allocation: undefined, drawOnly: undefined });
    if (show.drawn) update(showingDraw(show.drawn));
  }, [show]);
  useEffect(() => {
    if (!overview || overview.error) return;
    const { run, allocations, usual } = overview;
    const wanted = {
      usual:
        allocations.length === 0 && !(overview.offers && show.view === 'draw')
          ? (state.lastRun ?? usual[0])
          : undefined,
      last: state.hasRun ? state.lastRun : undefined,
    };
    const runnable = start.current && wanted[start.current];
    start.current = undefined;
    if (!run && runnable) void act('run', { runnable });
    else if (!run) update({ hasRun: false });
    else {
      const isNew = !state.lastRun || nameOf(state.lastRun) !== run.name;
      update({ hasRun: true, lastRun: run.runnable, ...(isNew && { step: 0, stepLimit: undefined }) });
    }
  }, [overview, show]);

  if (!reply) return <Working />;
  if (!overview) {
    return 'refusal' in reply ? (
      <Notice icon="error" text={reply.refusal} />
    ) : (
      <Notice icon="info" text={`${file} is not open.`}>
        <button onClick={() => act('open', {})}>Open {file}</button>
      </Notice>
    );
  }
  const panel: Panel = {
    link,
    uri,
    file,
    overview,
    stamp: stale ? undefined : overview.stamp,
    state: { ...state, cell: selectedIn(overview, state.selection) },
    update,
    refresh,
    act,
    choose(cell, { subject, focus, jump } = {}) {
      const selection = { stamp: overview.stamp, cell };
      update((before) => (jump ? jumpTo(selection, before) : { selection }));
      void act('reveal', { ...cell, subject, focus });
    },
  };
  return (
    <PanelContext.Provider value={panel}>
      <Frame focusSeed={show.view === 'draw' ? show : undefined} />
    </PanelContext.Provider>
  );
}
