/** SVG as escaped text. Nothing here writes a `style`, which a strict content security policy forbids. */
import { escapeXml } from '../escape.js';
import { FONT, paint } from './theme.js';
import type { Colour } from './theme.js';

export const FONT_SIZE = 12;
/** The space between a label and what it labels. */
export const GAP = 8;
/** How strong a fill may be if text is to be read on it, in a light theme or a dark one. */
export const UNDER_TEXT = 0.55;

export interface Chart {
  readonly width: number;
  readonly height: number;
  /** A whole `<svg>` element. */
  readonly svg: string;
}

/** An agent or an object. The id goes into `data-agent` or `data-object`. */
export interface Named {
  readonly id: number;
  readonly name: string;
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? Math.round(value * 100) / 100 : escapeXml(value)}"`;
  });
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

export function chart(description: string, width: number, height: number, marks: readonly string[]): Chart {
  [width, height] = [Math.ceil(width), Math.ceil(height)];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    class: 'alloc-chart',
    role: 'img',
    'aria-label': description,
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': FONT,
    'font-size': FONT_SIZE,
  };
  return { width, height, svg: element('svg', attributes, marks.join('\n')) };
}

/** Marks that share a tooltip. */
export function titled(title: string, attributes: Attributes, marks: readonly string[]): string {
  return element('g', attributes, element('title', {}, escapeXml(title)) + marks.join(''));
}

/** Text whose middle is at the height `y`. */
export function label(
  text: string,
  x: number,
  y: number,
  attributes: Attributes = {},
  colour: Colour = 'ink',
): string {
  return element('text', { x, y, dy: '0.35em', ...paint(colour), ...attributes }, escapeXml(text));
}

/** The name at the left of a row, which ends at `x`. It is cut short if need be, and whole in its tooltip. */
export function rowLabel(name: string, x: number, y: number, attributes: Attributes = {}): string {
  return titled(name, attributes, [label(clipped(name, x - GAP), x - GAP, y, { 'text-anchor': 'end' })]);
}

/** A band behind a row, which a page can show to mark the agent as selected. */
export function rowBand({ id }: Named, y: number, width: number, height: number): string {
  return element('rect', { 'data-agent': id, 'data-band': '', y, width, height, rx: 3, fill: 'none' });
}

/** Room for the widest of these texts and a gap, up to a limit. */
export function roomFor(texts: readonly string[], most = 200): number {
  return (
    Math.min(
      most,
      texts.reduce((widest, text) => Math.max(widest, textWidth(text)), 0),
    ) + GAP
  );
}

/** An estimate on the wide side, as the reader's font is unknown. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const sign of text) {
    if (/[iljtfr .,:;'/()|!-]/.test(sign)) ems += 0.4;
    else if (sign >= '\u2e80' || /[MWmw@%]/.test(sign)) ems += 1;
    else ems += /[\p{Lu}≈=+<>&]/u.test(sign) ? 0.76 : 0.64;
  }
  return ems * FONT_SIZE;
}

/** Cut in the middle, as long names often differ only at their ends. */
export function clipped(text: string, width: number): string {
  if (textWidth(text) <= width + 0.01) return text;
  const signs = Array.from(text);
  let fitting = '';
  for (let kept = 2; kept < signs.length; kept++) {
    const tail = Math.ceil(kept / 2);
    const longer = `${signs.slice(0, kept - tail).join('')}…${signs.slice(-tail).join('')}`;
    if (textWidth(longer) > width) break;
    fitting = longer;
  }
  return fitting;
}
