import type { VNode } from 'preact';
import type { StepEvent } from '../../../language/engine/model/steps.js';
import { arrowsChart } from '../../../language/reports/charts/arrows.js';
import { timeline } from '../../../language/reports/charts/timeline.js';
import { MOST_STEPS, USUAL_STEPS } from '../../../language/reports/sentences/steps.js';
import type { StepPage, Subject } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Icon, IconButton } from '../parts/icon.js';
import type { IconName } from '../parts/icon.js';
import { Await, Notice } from '../parts/notice.js';
import { ListBar, usePaging } from '../parts/paging.js';
import { Picture } from '../parts/picture.js';
import { nameOf } from '../state.js';
import { useQuery } from '../use-query.js';

const ICONS: Record<StepEvent['kind'], IconName> = {
  propose: 'onward',
  eat: 'onward',
  hold: 'yes',
  get: 'yes',
  reject: 'no',
  exhaust: 'clock',
  cycle: 'cycle',
};

function titleOf({ index, steps, finished }: StepPage): string {
  if (index === steps) return finished ? 'The result' : 'The exact result';
  return `Step ${index + 1} of ${finished ? '' : 'the first '}${steps}`;
}

function Controls({ page }: { page: StepPage }): VNode {
  const { state, update } = usePanel();
  const { steps } = page;
  const at = Math.min(state.step, steps);
  const go = (step: number): void => update({ step, pages: { ...state.pages, steps: undefined } });
  return (
    <div class="bar transport" role="group" aria-label="Steps">
      <IconButton name="first" label="First step" disabled={at === 0} onClick={() => go(0)} />
      <IconButton name="previous" label="Previous step" disabled={at === 0} onClick={() => go(at - 1)} />
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={titleOf({ ...page, index: at })}
        min={0}
        max={steps}
        value={at}
        style={{ '--part': `${(at / (steps || 1)) * 100}%` }}
        onInput={(event) => go(event.currentTarget.valueAsNumber)}
      />
      <IconButton name="next" label="Next step" disabled={at === steps} onClick={() => go(at + 1)} />
      <IconButton name="last" label="The result" disabled={at === steps} onClick={() => go(steps)} />
    </div>
  );
}

function keyTo({ picture }: StepPage): string {
  if ('timeline' in picture) {
    const dashed = picture.timeline.rows.some(({ stretches }) => stretches.some((each) => each.rejected));
    return `Who holds what after this step.${dashed ? ' A dashed stretch with a ✕ has just been rejected.' : ''}`;
  }
  const has = (kind: string): boolean => picture.arrows.arrows.some((arrow) => arrow.kind === kind);
  return [
    has('accepted') && 'A bold arrow is accepted in this step.',
    has('rejected') && 'A dashed line with a ✕ is rejected.',
    has('pointed') && 'A dotted arrow is an object that points at its first in line.',
    has('kept') && 'A thin line is held from before.',
  ]
    .filter(Boolean)
    .join(' ');
}

function Step({ subject, page }: { subject: Subject; page: StepPage }): VNode {
  const { state, update, choose } = usePanel();
  const { picture, sentences, tally, index, steps, finished } = page;
  const agents =
    'arrows' in picture ? picture.arrows.agents : picture.timeline.rows.map(({ agent }) => agent);
  const more = (): void => update({ stepLimit: Math.min(MOST_STEPS, 5 * steps), step: steps });
  return (
    <>
      <Controls page={page} />
      <section>
        <div aria-live="polite">
          <h2>{titleOf(page)}</h2>
          <p class={index === steps ? undefined : 'quiet'}>
            {tally}{' '}
            {index === steps && !finished && steps < MOST_STEPS && (
              <button class="link" onClick={more}>
                Show more steps
              </button>
            )}
          </p>
        </div>
        <ListBar list="steps" page={page} />
        <Picture
          draw={(width) =>
            'arrows' in picture ? arrowsChart(picture.arrows, width) : timeline(picture.timeline, width)
          }
          agents={agents}
          subject={subject}
        />
        {index < steps && <p class="quiet">{keyTo(page)}</p>}
      </section>
      <ol class="rows" aria-label="What happens">
        {sentences.map(({ text, agent, object, kind }) => (
          <li>
            <button
              class={agent !== undefined && agent === state.cell.agent ? 'row line current' : 'row line'}
              onClick={(event) => choose({ agent, object }, { focus: event.detail > 1 })}
            >
              {kind && <Icon name={ICONS[kind]} />}
              <span>{text}</span>
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}

export function Steps({ subject }: { subject: Subject }): VNode {
  const { state, overview, update, act } = usePanel();
  const limit = state.stepLimit ?? USUAL_STEPS;
  const answer = useQuery('step', { subject, index: state.step, limit, ...usePaging('steps') });
  if (!answer.refusal?.endsWith('no steps to show.'))
    return <Await answer={answer}>{(page) => <Step subject={subject} page={page} />}</Await>;
  return (
    <Notice icon="info" text={answer.refusal}>
      {overview.stepwise.map((runnable) => (
        <button
          class="secondary"
          onClick={() => {
            update({ allocation: undefined });
            void act('run', { runnable });
          }}
        >
          Run {nameOf(runnable)}
        </button>
      ))}
    </Notice>
  );
}
