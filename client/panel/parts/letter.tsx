import type { VNode } from 'preact';
import type { Subject } from '../../../language/service/panel/queries.js';
import { useQuery } from '../use-query.js';
import { Await } from './notice.js';

/** What `alloc explain` tells one agent. */
export function Letter({ subject, agent }: { subject: Subject; agent: number }): VNode {
  return (
    <Await answer={useQuery('letter', { subject, agent })}>
      {({ title, opening, choices, closing }) => (
        <section class="card" aria-label={title}>
          <h3>{opening[0]}</h3>
          {opening.length > 1 && <p>{opening.slice(1).join(' ')}</p>}
          {choices.map(({ heading, sentences }) => (
            <p>
              <strong>{heading}</strong> {sentences.join(' ')}
            </p>
          ))}
          <p class="quiet">{closing.join(' ')}</p>
        </section>
      )}
    </Await>
  );
}
