import type { VNode } from 'preact';
import type { DataView } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Icon, IconButton } from '../parts/icon.js';
import { Await } from '../parts/notice.js';
import { currentValue, useQuery } from '../use-query.js';
import { Sheet } from './data-sheet.js';

function Questions({ questions }: Pick<DataView, 'questions'>): VNode[] {
  const { act } = usePanel();
  return questions.map(({ finding, blocking, answers }, question) => (
    <section class="card question">
      <p class="line">
        <Icon name={blocking ? 'unknown' : 'warning'} />
        <span>{finding}</span>
      </p>
      <div class="bar">
        {answers.map((title, answer) => (
          <button class="secondary" onClick={() => act('changeData', { change: { question, answer } })}>
            {title[0].toUpperCase() + title.slice(1)}
          </button>
        ))}
      </div>
    </section>
  ));
}

function Faults({ faults, moreFaults }: DataView): VNode {
  return (
    <section>
      {faults.map(({ isError, message }) => (
        <p class="line">
          <Icon name={isError ? 'error' : 'warning'} />
          <span>{message}</span>
        </p>
      ))}
      <p class="quiet">
        {moreFaults > 0 && `There are ${moreFaults} more. `}The Problems view has the place of each.
      </p>
    </section>
  );
}

function Assumptions({ assumptions }: DataView): VNode {
  return (
    <section>
      <h2>What was assumed</h2>
      {assumptions.map((sentence) => (
        <p>{sentence}</p>
      ))}
      <p class="quiet">Each is a comment in the text. Delete it once you have checked it.</p>
    </section>
  );
}

function Rules({ rules }: Pick<DataView, 'rules'>): VNode {
  const { act } = usePanel();
  const used = rules.filter((rule) => rule.used).map(({ title }) => title);
  const use = (titles: readonly string[]): unknown => act('changeData', { change: { rules: titles } });
  const swap = (at: number): unknown => use(used.toSpliced(at, 2, used[at + 1], used[at]));
  const canSwap = (at: number): boolean =>
    at >= 0 && at + 1 < used.length && rules[at].kind === rules[at + 1].kind;
  return (
    <section>
      <h2>Who comes first</h2>
      <ul class="rules">
        {rules.map(({ title, used: isUsed }, at) => (
          <li key={title}>
            <label>
              <input
                type="checkbox"
                aria-label={title}
                checked={isUsed}
                onChange={() => use(isUsed ? used.toSpliced(at, 1) : [...used, title])}
              />
              <span>{isUsed ? `${at + 1}. ${title}` : title}</span>
            </label>
            {isUsed && used.length > 1 && (
              <>
                <IconButton
                  name="up"
                  label={`Move up: ${title}`}
                  disabled={!canSwap(at - 1)}
                  onClick={() => swap(at - 1)}
                />
                <IconButton
                  name="down"
                  label={`Move down: ${title}`}
                  disabled={!canSwap(at)}
                  onClick={() => swap(at)}
                />
              </>
            )}
          </li>
        ))}
      </ul>
      <p class="quiet">
        {used.length === 0
          ? 'Tick the rules that your policy has.'
          : 'Whoever meets the first rule comes first, then the next. An order, such as nearest first, decides within each group.'}
      </p>
    </section>
  );
}

function Fingerprint(): VNode {
  const fingerprint = currentValue(useQuery('fingerprint', {}));
  return (
    <section>
      <h2>Fingerprint</h2>
      <code>{fingerprint ?? '…'}</code>
      <p class="quiet">
        Publish it before the seed is known. The receipt of a draw from this problem will carry it.
      </p>
    </section>
  );
}

export function Data(): VNode {
  return (
    <Await answer={useQuery('data', {})}>
      {(view) => (
        <>
          <Questions questions={view.questions} />
          {view.faults.length > 0 && <Faults {...view} />}
          {view.totals.length > 0 && (
            <section class="understood">
              <p class="strong">{view.totals[0]}</p>
              <p>{view.totals.slice(1).join(' ')}</p>
              <ul>
                {view.lists.map((list) => (
                  <li>{list}</li>
                ))}
              </ul>
            </section>
          )}
          {view.assumptions.length > 0 && <Assumptions {...view} />}
          {view.rules.length > 0 && <Rules rules={view.rules} />}
          {view.sheets.map((sheet) => (
            <Sheet key={sheet.title} {...sheet} />
          ))}
          {view.totals.length > 0 && <Fingerprint />}
        </>
      )}
    </Await>
  );
}
