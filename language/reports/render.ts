import { anonymized } from './anonymous.js';
import { CSV } from './formats/csv.js';
import { HTML } from './formats/html/report.js';
import { JSON_FORMAT } from './formats/json/result.js';
import { LATEX } from './formats/latex.js';
import type { Format } from './formats/list.js';
import { MARKDOWN } from './formats/markdown.js';
import { SVG } from './formats/svg.js';
import { TEXT } from './formats/text.js';
import { XLSX } from './formats/xlsx.js';
import type { LotteryReport, RunReport, Style, Writer } from './report.js';

export interface RenderOptions extends Style {
  readonly format: Format;
}

const WRITERS: Record<Format, Writer> = {
  text: TEXT,
  json: JSON_FORMAT,
  csv: CSV,
  markdown: MARKDOWN,
  latex: LATEX,
  svg: SVG,
  html: HTML,
  xlsx: XLSX,
};
const CHUNK_CHARACTERS = 1 << 16;

/** Allocations or draws, with their summaries and violations. Only xlsx comes as bytes. */
export function renderRun(report: RunReport, options: RenderOptions): AsyncIterable<string | Uint8Array> {
  const { run, lists } = WRITERS[options.format];
  const write = report.perObject && lists ? lists : run;
  return inChunks(write(report.anonymous ? anonymized(report) : report, options));
}

export function renderLottery(
  report: LotteryReport,
  options: RenderOptions,
): AsyncIterable<string | Uint8Array> {
  return inChunks(WRITERS[options.format].lottery(report, options));
}

/** Joins small pieces of text into chunks that are worth a write. */
export async function* inChunks(pieces: Iterable<string | Uint8Array>): AsyncIterable<string | Uint8Array> {
  let text = '';
  for (const piece of pieces) {
    if (typeof piece !== 'string') {
      yield piece;
    } else if ((text += piece).length >= CHUNK_CHARACTERS) {
      yield text;
      text = '';
    }
  }
  if (text) yield text;
}
