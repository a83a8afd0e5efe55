/** The charts of a report, one below another in a single picture. */
import { approximate } from '../../engine/ratio.js';
import { barChart } from '../charts/bars.js';
import type { BarGroup } from '../charts/bars.js';
import { breakdownExhibit, exhibitsOf, ranksExhibit } from '../charts/gallery.js';
import type { Exhibit } from '../charts/gallery.js';
import { FONT_SIZE, chart, element, label, textWidth } from '../charts/svg.js';
import type { Chart } from '../charts/svg.js';
import { paint } from '../charts/theme.js';
import type { Colour } from '../charts/theme.js';
import { figureText, figuresOf } from '../measures/figures.js';
import { notesOn, sizeOf } from '../sentences/notes.js';
import { readableNumber } from '../../engine/text/numbers.js';
import { summarized } from '../report.js';
import type { Writer } from '../report.js';
import { verdictOf } from '../measures/summary.js';
import { placingSentences } from '../sentences/placing.js';
import { inOneLine } from './tables.js';

const WIDTH = 720;
const MARGIN = 24;
const MOST_TERMS = 40;
/** An assignment that is too long to label its bar is written below the chart, up to this many characters. */
const LONGEST_KEY = 600;

export const SVG: Writer = {
  *run(report, { notation }) {
    const { title, problem, by } = report;
    const results = summarized(report);
    const sheet = new Sheet(title, sizeOf(problem));
    for (const result of results) {
      const figures = figuresOf(problem, result.summary).map(
        (figure) => `${figure.label}: ${figureText(figure, notation)}.`,
      );
      sheet.heading(`${result.name}: ${verdictOf(result.allocation, result.judgement)}`, 17);
      const placing = placingSentences(problem, result.allocation, result.summary);
      for (const line of [figures.join(' '), ...placing, ...notesOn(problem, result.allocation)])
        sheet.caption(line);
      if (by) sheet.exhibit(breakdownExhibit(problem, result, by, notation));
      for (const exhibit of exhibitsOf(problem, result, notation)) sheet.exhibit(exhibit);
    }
    sheet.exhibit(ranksExhibit(results, notation));
    yield sheet.finish();
  },

  *lottery({ title, problem, name, terms }, { notation = 'fractions' }) {
    const groups: BarGroup[] = [];
    const key: string[] = [];
    let caption = 'The chance of each assignment.';
    for (const { weight, assignment } of terms) {
      if (groups.length === MOST_TERMS) {
        caption += ` Only the first ${MOST_TERMS} are shown.`;
        break;
      }
      const places = inOneLine(problem, assignment);
      const bars = [{ value: approximate(weight), label: readableNumber(weight, notation) }];
      const name = textWidth(places) < WIDTH / 3 ? places : `Assignment ${groups.length + 1}`;
      if (name !== places && places.length <= LONGEST_KEY) key.push(`${name} is ${places}`);
      groups.push({ name, bars });
    }
    const sheet = new Sheet(title, sizeOf(problem));
    sheet.exhibit({ title: `${name} as a lottery`, caption, chart: barChart(caption, groups, WIDTH) });
    for (const line of key) sheet.caption(line);
    yield sheet.finish();
  },
};

class Sheet {
  private readonly marks: string[] = [];
  private width = WIDTH;
  private y = 0;

  constructor(
    private readonly title: string,
    subtitle: string,
  ) {
    this.heading(title, 22);
    this.caption(subtitle);
  }

  heading(text: string, size: number): void {
    this.y += size;
    this.write(text, size, 'bold', 'ink');
  }

  caption(text: string): void {
    this.write(text, FONT_SIZE, 'normal', 'muted');
  }

  exhibit({ title, caption, chart }: Exhibit): void {
    this.heading(title, 14);
    this.caption(caption);
    this.place(chart);
  }

  finish(): string {
    const [width, height] = [this.width + 2 * MARGIN, this.y + MARGIN];
    const paper = element('rect', { width, height, ...paint('paper') });
    return `${chart(this.title, width, height, [paper, ...this.marks]).svg}\n`;
  }

  private place({ svg, width, height }: Chart): void {
    this.marks.push(element('g', { transform: `translate(${MARGIN} ${this.y + 8})` }, svg));
    this.width = Math.max(this.width, width);
    this.y += height + 8;
  }

  /** Breaks lines between words. */
  private write(text: string, size: number, weight: string, colour: Colour): void {
    const room = (WIDTH * FONT_SIZE) / size / (weight === 'bold' ? 1.1 : 1);
    const lines: string[] = [];
    for (const word of text.split(' ')) {
      if (lines.length > 0 && textWidth(`${lines.at(-1)} ${word}`) <= room)
        lines[lines.length - 1] += ` ${word}`;
      else lines.push(word);
    }
    for (const line of lines) {
      this.marks.push(
        label(line, MARGIN, this.y + size * 0.75, { 'font-size': size, 'font-weight': weight }, colour),
      );
      this.y += size * 1.5;
    }
  }
}
