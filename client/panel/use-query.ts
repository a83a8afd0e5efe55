import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ParamsOf, Query, ValueOf } from '../../language/service/panel/queries.js';
import { usePanel } from './context.js';

export interface Answer<Value> {
  /** The last that came. It stays while the next is on its way, so that nothing flickers. */
  readonly value?: Value;
  readonly refusal?: string;
  /** It is for other parameters than the present ones. */
  readonly behind: boolean;
  /** It is of an earlier text, and must not pass for current. */
  readonly stale: boolean;
  retry(): void;
}

interface Received<Value> {
  readonly value?: Value;
  readonly refusal?: string;
  readonly stamp?: string;
  readonly key?: string;
}

/**
 * Asks the server, and again whenever the parameters or the problem change; with no parameters, not at all.
 * One question is out at a time, so fast scrolling or typing skips those in between.
 */
export function useQuery<Name extends Query>(
  name: Name,
  params: ParamsOf<Name> | undefined,
): Answer<ValueOf<Name>> {
  const { link, uri, stamp, state, refresh } = usePanel();
  const { notation } = state;
  const key = JSON.stringify([params, notation]);
  const [received, setReceived] = useState<Received<ValueOf<Name>>>({});
  const line = useMemo(() => ({ controller: new AbortController(), busy: false }), [stamp]);
  useEffect(() => () => line.controller.abort(), [line]);

  const isAnswered = received.stamp === stamp && received.key === key;
  useEffect(() => {
    if (!params || stamp === undefined || isAnswered || line.busy) return;
    line.busy = true;
    void link.call({ uri, stamp, notation }, name, params as never, line.controller.signal).then((reply) => {
      if ('stale' in reply || 'closed' in reply) return refresh();
      line.busy = false;
      setReceived({ ...(reply as Received<ValueOf<Name>>), stamp, key });
    });
  }, [line, key, received]);

  return {
    value: received.value,
    refusal: isAnswered ? received.refusal : undefined,
    behind: !isAnswered,
    stale: received.stamp !== stamp,
    retry: () => setReceived({}),
  };
}

/** The value, only if it answers the present question about the present text. */
export function currentValue<Value>({ value, behind }: Answer<Value>): Value | undefined {
  return behind ? undefined : value;
}
