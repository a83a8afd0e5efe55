import type { VNode } from 'preact';
import { wholeText } from '../../../language/engine/text/numbers.js';
import type { Page, Paging } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Icon, IconButton } from './icon.js';

/** The rows of a page. With no more agents than this, there is nothing to page or to search. */
export const PAGE_ROWS = 15;

/** Which page of the named list to ask for. */
export function usePaging(list: string): Paging {
  const { state, overview } = usePanel();
  if (overview.agents <= PAGE_ROWS) return { count: PAGE_ROWS, search: state.search };
  const from = state.pages[list];
  const including = from === undefined ? state.cell.agent : undefined;
  return { count: PAGE_ROWS, search: state.search, from, including };
}

export function SearchField(props: { label: string; value: string; set(text: string): void }): VNode {
  return (
    <label class="search">
      <Icon name="search" />
      <input
        type="search"
        placeholder={props.label}
        aria-label={props.label}
        spellcheck={false}
        value={props.value}
        onInput={(event) => props.set(event.currentTarget.value)}
      />
    </label>
  );
}

/** The search that all lists of agents share. */
export function Search(): VNode {
  const { state, update } = usePanel();
  const set = (search: string): void => update({ search, pages: {}, scroll: undefined });
  return <SearchField label="Find an agent or object" value={state.search} set={set} />;
}

interface PagerProps {
  readonly page: Page;
  readonly rows?: number;
  turn(from: number): void;
}

export function Pager({ page: { from, total }, rows = PAGE_ROWS, turn }: PagerProps): VNode {
  const until = Math.min(from + rows, total);
  return (
    <span class="pager">
      <span class="quiet" role="status">
        {total === 0 ? 'No match' : `${wholeText(from + 1)}–${wholeText(until)} of ${wholeText(total)}`}
      </span>
      <IconButton
        name="previous"
        label="Previous page"
        disabled={from === 0}
        onClick={() => turn(from - rows)}
      />
      <IconButton name="next" label="Next page" disabled={until === total} onClick={() => turn(until)} />
    </span>
  );
}

/** The search and the pages of a list of agents, where it needs them. */
export function ListBar({
  list,
  page,
  children,
}: {
  list: string;
  page: Page;
  children?: VNode;
}): VNode | null {
  const { state, overview, update } = usePanel();
  if (overview.agents <= PAGE_ROWS && state.search === '') return null;
  return (
    <div class="bar list-bar">
      <Search />
      {children}
      <Pager page={page} turn={(from) => update({ pages: { ...state.pages, [list]: from } })} />
    </div>
  );
}
