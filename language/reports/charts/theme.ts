/**
 * A mark carries its colour twice: as a presentation attribute, which any viewer of SVG understands, and as a
 * class, through which a page with the stylesheet can restyle it by setting the variable `--alloc-COLOUR`.
 */
const SERIES = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#8c6bb1', '#a6a000'];

const COLOURS = new Map<Colour, string>([
  ['paper', '#ffffff'],
  ['ink', '#1c2430'],
  ['muted', '#566070'],
  ['grid', '#d5dae1'],
  ['alert', '#b3261e'],
  ...SERIES.map((colour, index): [Colour, string] => [`series-${index}`, colour]),
]);

export type Colour = 'paper' | 'ink' | 'muted' | 'grid' | 'alert' | `series-${number}`;

export const FONT = 'system-ui, Segoe UI, Helvetica, Arial, sans-serif';

export const CHART_STYLESHEET = [
  `.alloc-chart { font-family: var(--alloc-font, ${FONT}); }`,
  ...Array.from(COLOURS).flatMap(([name, colour]) =>
    ['fill', 'stroke'].map(
      (paint) => `.alloc-${paint}-${name} { ${paint}: var(--alloc-${name}, ${colour}); }`,
    ),
  ),
].join('\n');

/** Colours repeat, so a mark that has one also has a label. */
export function seriesColour(index: number): Colour {
  return `series-${index % SERIES.length}`;
}

/** The attributes that paint a mark. */
export function paint(fill?: Colour, stroke?: Colour): Record<string, string | undefined> {
  return {
    class: [fill && `alloc-fill-${fill}`, stroke && `alloc-stroke-${stroke}`].filter(Boolean).join(' '),
    fill: fill ? COLOURS.get(fill) : 'none',
    stroke: stroke && COLOURS.get(stroke),
  };
}
