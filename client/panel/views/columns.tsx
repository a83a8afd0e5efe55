import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Subject, Digest } from '../../../language/service/panel/queries.js';
import type { Runnable } from '../../../server/protocol.js';
import { usePanel } from '../context.js';
import { nameOf } from '../state.js';
import { currentValue, useQuery } from '../use-query.js';

interface ColumnAnswer {
  readonly digest?: Digest;
  readonly refusal?: string;
}

/** One of the mechanisms compared. Until it is computed for the present text, it has no answer. */
export interface Column extends ColumnAnswer {
  readonly subject: Subject;
  /** The whole expression. */
  readonly title: string;
  /** Short enough for a heading. */
  readonly name: string;
}

/** The option that the panel itself adds is left out of a heading. A note under the table tells of it. */
function shortName(title: string, titles: readonly string[]): string {
  const builtIn = /^([a-z-]+)\(indifferences: random, seed: 1\)$/.exec(title)?.[1];
  return builtIn && !titles.includes(nameOf({ builtIn })) ? nameOf({ builtIn }) : title;
}

function Asker({ subject, tell }: { subject: Subject; tell(answer: ColumnAnswer): void }): null {
  const answer = useQuery('digest', { subject });
  const digest = currentValue(answer);
  useLayoutEffect(() => tell({ digest, refusal: answer.refusal }), [digest, answer.refusal]);
  return null;
}

/** Each column is asked for by itself, so that a slow one holds up no other. The askers have to be rendered. */
export function useColumns(runnables: readonly Runnable[]): { columns: Column[]; askers: VNode[] } {
  const { stamp } = usePanel();
  const [answers, setAnswers] = useState(new Map<string, ColumnAnswer & { stamp?: string }>());
  const titles = runnables.map(nameOf);
  const columns = runnables.map((of, at): Column => {
    const answer = answers.get(titles[at]);
    const names = { title: titles[at], name: shortName(titles[at], titles) };
    return { subject: { of }, ...names, ...(answer?.stamp === stamp && answer) };
  });
  const askers = columns.map(({ subject, title }) => (
    <Asker
      key={title}
      subject={subject}
      tell={(answer) => setAnswers((all) => new Map(all).set(title, { ...answer, stamp }))}
    />
  ));
  return { columns, askers };
}
