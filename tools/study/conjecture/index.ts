import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { curvesChart, curvesTable } from './figures.js';
import { replicated, widened } from './markets.js';
import type { Curves } from './markets.js';
import { officeTables } from './offices.js';
import { NO_REAL_DATA, hasRealData } from '../../../language/testing/real-data.js';

const PAGE = 'docs/internals/conjecture.md';
const CHARTS = 'docs/figures';

/** Remakes the tables and charts of docs/internals/conjecture.md, and leaves its prose alone. */
export async function studyConjecture(): Promise<void> {
  writeCurves('replicas', 'Distance as a market is copied', await replicated());
  writeCurves('objects', 'Distance as objects are added', widened());
  if (!hasRealData) return console.error(`The real markets are skipped: ${NO_REAL_DATA}.`);
  for (const [name, table] of Object.entries(await officeTables())) writeTable(name, table);
}

function writeCurves(name: string, title: string, curves: Curves): void {
  mkdirSync(CHARTS, { recursive: true });
  writeFileSync(`${CHARTS}/${name}.svg`, curvesChart(title, curves));
  writeTable(name, curvesTable(curves));
}

/** In place of the table that follows the comment with its name. */
function writeTable(name: string, table: string): void {
  const marker = `<!-- study: ${name} -->\n\n`;
  const [before, after] = readFileSync(PAGE, 'utf8').split(marker);
  if (after === undefined) throw new Error(`${PAGE} has no ${marker}`);
  writeFileSync(PAGE, `${before}${marker}${table}\n${after.replace(/^(\|.*\n)*/, '')}`);
}
