import type { VNode } from 'preact';
import { CHANGES } from '../../../language/service/panel/shapes.js';
import type { Change, ChangeFilter, Holding } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Icon } from '../parts/icon.js';
import { Await, Notes } from '../parts/notice.js';
import { ListBar, usePaging } from '../parts/paging.js';
import { useQuery } from '../use-query.js';
import type { Column } from './columns.js';

const WORDS: Record<Change, { one: string; many: string; meaning: string }> = {
  gain: {
    one: 'gains',
    many: 'Gain',
    meaning: 'The new odds are better, however strongly she feels about her choices',
  },
  loss: {
    one: 'loses',
    many: 'Lose',
    meaning: 'The new odds are worse, however strongly she feels about her choices',
  },
  mixed: { one: 'depends', many: 'It depends', meaning: 'Better in one way and worse in another' },
  same: { one: 'same', many: 'Same', meaning: 'She is exactly as well off' },
};
const OVERRIDDEN = 'Under the new odds she waits for a place that someone of lower priority may get';
const SAMPLED = 'Some of these odds are sampled, so a small gain or loss may be noise.';

function Holdings({ holdings }: { holdings: readonly Holding[] }): VNode | VNode[] {
  if (holdings.length === 0) return <span class="quiet">no place</span>;
  return holdings.map(({ object, label }) => (
    <span class="holding">
      <strong>{object.name}</strong> {label && `${label} `}
    </span>
  ));
}

function List({ before, after }: { before: Column; after: Column }): VNode {
  const { state, update, choose } = usePanel();
  const params = {
    before: before.subject,
    after: after.subject,
    only: state.change,
    ...usePaging('changes'),
  };
  const keep = (change: ChangeFilter): void =>
    update({
      change: state.change === change ? undefined : change,
      pages: { ...state.pages, changes: undefined },
    });
  return (
    <Await answer={useQuery('changes', params)}>
      {(page) => (
        <>
          <div class="figures" role="group" aria-label="Show only those who">
            {CHANGES.map((change) => (
              <button
                class="tile"
                title={WORDS[change].meaning}
                aria-pressed={state.change === change}
                onClick={() => keep(change)}
              >
                <span class="line">
                  <Icon name={change} />
                  {WORDS[change].many}
                </span>
                <strong>{page.counts[change].label}</strong>
              </button>
            ))}
          </div>
          {(page.counts.overridden.value > 0 || state.change === 'overridden') && (
            <div class="bar">
              <button
                class="toggle"
                title={OVERRIDDEN}
                aria-pressed={state.change === 'overridden'}
                onClick={() => keep('overridden')}
              >
                Priority overridden: {page.counts.overridden.label}
              </button>
            </div>
          )}
          <Notes notes={page.sampled ? [SAMPLED] : []} />
          <ListBar list="changes" page={page} />
          <table>
            <thead>
              <tr>
                <th>Agent</th>
                <th>{before.name}</th>
                <th>{after.name}</th>
                <th>Change</th>
              </tr>
            </thead>
            <tbody>
              {page.rows.map(({ agent, change, overriddenAt, ...odds }) => (
                <tr class={agent.id === state.cell.agent ? 'current' : undefined}>
                  <th scope="row">
                    <button
                      class="link"
                      onClick={(event) => choose({ agent: agent.id }, { focus: event.detail > 1 })}
                    >
                      {agent.name}
                    </button>
                  </th>
                  <td>
                    <Holdings holdings={odds.before} />
                  </td>
                  <td>
                    <Holdings holdings={odds.after} />
                  </td>
                  <td title={WORDS[change].meaning}>
                    <span class="line">
                      <Icon name={change} />
                      {WORDS[change].one}
                    </span>
                    {overriddenAt.length > 0 && (
                      <span class="line" title={OVERRIDDEN}>
                        <Icon name="warning" />
                        overridden at {overriddenAt.map(({ name }) => name).join(', ')}
                      </span>
                    )}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </>
      )}
    </Await>
  );
}

/** Who gains and who loses in a move from one mechanism to another, by stochastic dominance. */
export function Changes({ columns }: { columns: readonly Column[] }): VNode {
  const { state, update } = usePanel();
  const usable = columns.filter(({ refusal }) => !refusal);
  const named = (name?: string): Column | undefined => usable.find(({ title }) => title === name);
  const [before, after] = [named(state.before) ?? usable[1], named(state.after) ?? usable[0]];
  const ends = { before: before.title, after: after.title };
  const select = (end: 'before' | 'after', label: string): VNode => (
    <label>
      {label}{' '}
      <select value={ends[end]} onChange={(event) => update({ ...ends, [end]: event.currentTarget.value })}>
        {usable.map(({ title, name }) => (
          <option value={title}>{name}</option>
        ))}
      </select>
    </label>
  );
  return (
    <section>
      <div class="bar">
        <h2>Who gains and who loses</h2>
        {select('before', 'from')}
        {select('after', 'to')}
      </div>
      <List key={`${before.title} ${after.title}`} before={before} after={after} />
    </section>
  );
}
