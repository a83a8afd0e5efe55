import type { VNode } from 'preact';
import type { Figure } from '../../../language/service/panel/queries.js';

export function Figures({ figures }: { figures: readonly Figure[] }): VNode {
  return (
    <dl class="figures">
      {figures.map(({ label, percent, count }) => (
        <div>
          <dt class="quiet">{label}</dt>
          <dd>
            <strong>{percent}</strong> <span class="quiet">{count}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
