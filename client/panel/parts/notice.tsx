import type { ComponentChildren, VNode } from 'preact';
import type { Answer } from '../use-query.js';
import { Icon } from './icon.js';
import type { IconName } from './icon.js';

/** A sentence in place of a view, with buttons for what to do about it. */
export function Notice(props: { icon: IconName; text: string; children?: ComponentChildren }): VNode {
  return (
    <div class="notice" role="status">
      <p class="line">
        <Icon name={props.icon} />
        <span>{props.text}</span>
      </p>
      <div class="bar">{props.children}</div>
    </div>
  );
}

/** It shows only if the wait lasts. */
export function Working({ text, children }: { text?: string; children?: ComponentChildren }): VNode {
  return (
    <div class="working">
      <div class="progress" role="progressbar" aria-label={text ?? 'Working'} />
      {text && (
        <p class="bar">
          {text} {children}
        </p>
      )}
    </div>
  );
}

interface AwaitProps<Value> {
  readonly answer: Answer<Value>;
  children(value: Value): ComponentChildren;
}

/** Shows an answer. One to an earlier text fades at once, takes no clicks, and soon goes. */
export function Await<Value>({ answer, children }: AwaitProps<Value>): VNode {
  const { value, refusal, stale, behind, retry } = answer;
  if (refusal !== undefined) {
    return (
      <Notice icon="warning" text={refusal}>
        {refusal.endsWith('cancelled.') && <button onClick={retry}>Try again</button>}
      </Notice>
    );
  }
  return (
    <>
      {behind && <Working />}
      {value !== undefined && (
        <div class={stale ? 'answer stale' : 'answer'} inert={stale} aria-busy={behind}>
          {children(value)}
        </div>
      )}
    </>
  );
}

export function Notes({ notes }: { notes: readonly string[] }): VNode[] {
  return notes.map((note) => (
    <p class="line quiet">
      <Icon name="info" />
      <span>{note}</span>
    </p>
  ));
}
