import { useCallback, useEffect, useRef, useState } from 'preact/hooks';
import type { Overview, Reply } from '../../language/service/panel/queries.js';
import type { Link } from './link.js';

export interface Following {
  readonly reply?: Reply<Overview>;
  /** The text or the data has changed since that reply. */
  readonly stale: boolean;
  refresh(): void;
}

/** The state of a document, kept up to date. */
export function useOverview(link: Link, uri: string): Following {
  const [known, setKnown] = useState<Omit<Following, 'refresh'>>({ stale: true });
  const asked = useRef(0);
  const refresh = useCallback((): void => {
    const turn = ++asked.current;
    void link.call({ uri }, 'overview', {}).then((reply) => {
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
