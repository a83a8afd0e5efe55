import { useEffect, useLayoutEffect } from 'preact/hooks';
import type { Position } from '../../language/analysis/diagnostic.js';
import type { Cell, Overview } from '../../language/service/panel/queries.js';
import { valueOf } from './link.js';
import type { Link } from './link.js';
import type { FileState, Selection, StateChange } from './state.js';

/** Selects a cell, and takes away whatever would keep it out of sight. */
export function jumpTo(selection: Selection, state: FileState): Partial<FileState> {
  const { agent } = selection.cell;
  const isNewAgent = agent !== undefined && agent !== state.selection.cell.agent;
  return {
    selection,
    jumps: state.jumps + 1,
    ...(isNewAgent && { search: '', violatedOnly: false, uncertainOnly: false, pages: {} }),
  };
}

export function selectedIn(overview: Overview, { stamp, cell }: Selection): Cell {
  return stamp === overview.stamp ? cell : overview.selected;
}

/** Selects what the cursor is on, and finds the names of whatever is selected. */
export function useSelection(
  link: Link,
  uri: string,
  selection: Selection,
  update: (change: StateChange) => void,
): void {
  useEffect(() => {
    let asking: AbortController | undefined;
    const follow = async (position: Position): Promise<void> => {
      asking?.abort();
      asking = new AbortController();
      const found = valueOf(await link.call({ uri }, 'cursor', { position }, asking.signal));
      if (!found) return;
      const { allocation, stamp, cell } = found;
      if (allocation !== undefined) update({ allocation });
      if ((cell.agent ?? cell.object) !== undefined) update((state) => jumpTo({ stamp, cell }, state));
    };
    return link.transport.listen((message) => void (message.type === 'cursor' && follow(message.position)));
  }, []);

  useLayoutEffect(() => {
    const { stamp, cell, names } = selection;
    if (names || stamp === undefined) return;
    void link.call({ uri, stamp }, 'names', cell).then((reply) => {
      const named = { ...selection, names: valueOf(reply) ?? {} };
      update((state) => (state.selection === selection ? { selection: named } : {}));
    });
  }, [selection]);
}
