import type { Exhibit } from '../../charts/gallery.js';
import { escapeXml } from '../../escape.js';

/** A phone shows the `narrow` chart, or else scrolls the whole one. */
export function exhibitHtml({ title, caption, chart, narrow }: Exhibit): string {
  const charts = narrow
    ? `<div class="roomy">${chart.svg}</div>\n<div class="narrow">${narrow.svg}</div>`
    : `<div class="scroll">${chart.svg}</div>`;
  return `<figure><figcaption>${tag('h3', title)}${tag('p', caption, 'quiet')}</figcaption>\n${charts}\n</figure>\n`;
}

export function tag(name: string, text: string, className?: string): string {
  return `<${name}${className ? ` class="${className}"` : ''}>${escapeXml(text)}</${name}>\n`;
}
