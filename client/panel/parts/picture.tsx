import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { RefObject } from 'preact';
import type { Chart, Named } from '../../../language/reports/charts/svg.js';
import type { Cell, Subject } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';

/** The inner size of an element, kept up to date. */
export function useSize(ref: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current!;
    const measure = (): void => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return size;
}

function cellUnder({ target }: Event): Cell | undefined {
  const data = (target as Element).closest<SVGElement>('[data-agent], [data-object]')?.dataset;
  const id = (text?: string): number | undefined => (text === undefined ? undefined : Number(text));
  return data && { agent: id(data.agent), object: id(data.object) };
}

interface PictureProps {
  /** One of the reports' charts, which escape all that they write. */
  draw(width: number): Chart;
  /** Its rows, which the arrow keys then go through. */
  readonly agents?: readonly Named[];
  readonly subject?: Subject;
}

/** A chart as wide as the panel. A click on a mark goes to the source. */
export function Picture({ draw, agents, subject }: PictureProps): VNode {
  const { state, choose } = usePanel();
  const ref = useRef<HTMLDivElement>(null);
  const { width } = useSize(ref);
  const { agent } = state.cell;
  useLayoutEffect(() => {
    for (const band of ref.current!.querySelectorAll<SVGElement>('[data-band]'))
      band.classList.toggle('selected', band.dataset.agent === `${agent}`);
  });
  const click = (event: MouseEvent): void => {
    const cell = cellUnder(event);
    if (cell) choose(cell, { subject, focus: event.detail > 1 });
  };
  const press = (event: KeyboardEvent): void => {
    const move = { ArrowUp: -1, ArrowDown: 1, Enter: 0 }[event.key];
    if (!agents || move === undefined) return;
    event.preventDefault();
    const at = agents.findIndex(({ id }) => id === agent);
    const next = agents[at < 0 ? 0 : at + move];
    if (next) choose({ agent: next.id }, { subject, focus: move === 0 });
  };
  return (
    <div
      ref={ref}
      class="picture"
      tabIndex={agents && 0}
      role={agents && 'group'}
      aria-label={agents && 'Chart. The arrow keys select an agent, and Enter goes to her row.'}
      onClick={click}
      onKeyDown={press}
      dangerouslySetInnerHTML={{ __html: width > 0 ? draw(width).svg : '' }}
    />
  );
}
