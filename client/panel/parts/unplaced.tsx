import type { VNode } from 'preact';
import type { Digest } from '../../../language/service/panel/queries.js';
import type { Runnable } from '../../../server/protocol.js';
import { usePanel } from '../context.js';
import { nameOf } from '../state.js';

/** How many could be placed. Its link opens Compare on the move from what is shown to what places more. */
export function Unplaced({ digest, shown }: { digest: Digest; shown: Runnable }): VNode | null {
  const { update } = usePanel();
  const { placing, placesMore } = digest;
  const compare = (other: Runnable): void =>
    update({
      view: 'compare',
      compared: [shown, other],
      before: nameOf(shown),
      after: nameOf(other),
      change: undefined,
    });
  if (placing.length === 0) return null;
  return (
    <section>
      <h2>Could more be placed?</h2>
      {placing.map((sentence) => (
        <p>{sentence}</p>
      ))}
      {placesMore && (
        <p>
          <button class="link" onClick={() => compare(placesMore)}>
            Compare with min-rank
          </button>
        </p>
      )}
    </section>
  );
}
