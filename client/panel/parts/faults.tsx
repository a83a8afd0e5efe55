import type { VNode } from 'preact';
import type { Fault, Subject } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Icon } from './icon.js';

/** Violations as sentences. Each goes to its cell, and to its place in the text. */
export function Faults({ faults, subject }: { faults: readonly Fault[]; subject: Subject }): VNode {
  const { choose } = usePanel();
  return (
    <ul class="rows">
      {faults.map(({ code, sentence, agent, object }) => (
        <li>
          <button
            class="row line"
            disabled={agent === undefined && object === undefined}
            onClick={(event) => choose({ agent, object }, { subject, jump: true, focus: event.detail > 1 })}
          >
            <Icon name="warning" />
            <span>
              {sentence}. <span class="quiet">{code.replaceAll('-', ' ')}</span>
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}
