import { useCallback, useEffect, useRef, useState } from 'preact/hooks';
import type { CellNames, Overview, Reply } from '../../language/service/panel/queries.js';
import type { Link } from './link.js';

export interface Following {
  readonly reply?: Reply<Overview>;
  /** The text or the data has changed since that reply. */
  readonly stale: boolean;
  refresh(): void;
}

/** The state of a document, kept up to date, and where the selected names are in it. */
export function useOverview(link: Link, uri: string, selected?: CellNames): Following {
  const [known, setKnown] = useState<Omit<Following, 'refresh'>>({ stale: true });
  const asked = useRef(0);
  const names = useRef(selected);
  names.current = selected;
  const refresh = useCallback((): void => {
    const turn = ++asked.current;
    void link.call({ uri }, 'overview', { selected: names.current }).then((reply) => {
      if (turn !== asked.current) return;
      if ('stale' in reply) refresh();
      else setKnown({ reply, stale: false });
    });
  }, [uri]);
  useEffect(() => {
    refresh();
    return link.transport.listen((message) => {
      if (message.type !== 'changed') return;
      if (message.stale) setKnown((before) => ({ ...before, stale: true }));
      refresh();
    });
  }, [refresh]);
  return { ...known, refresh };
}
