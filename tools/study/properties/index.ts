import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { searchCell } from './cells.js';
import { filesOf } from './files.js';
import { propertiesPage } from './page.js';
import { SETTINGS } from './settings.js';

const FOLDER = 'examples/counterexamples';

/** Writes docs/reference/properties.md, and the counterexamples that it links to. */
export function studyProperties(): void {
  const tables = SETTINGS.map((setting) => {
    const cells = Object.keys(setting.mechanisms).flatMap((mechanism) => {
      console.error(`${setting.title}: ${mechanism}`);
      return setting.properties.map((property) => searchCell(setting, mechanism, property));
    });
    return { cells, files: filesOf(setting, cells) };
  });
  const files = tables.flatMap((table) => table.files);
  mkdirSync(FOLDER, { recursive: true });
  for (const name of readdirSync(FOLDER)) if (/^[a-z]+-\d+\.alloc$/.test(name)) rmSync(`${FOLDER}/${name}`);
  for (const { name, text } of files) writeFileSync(`${FOLDER}/${name}`, text);
  const cells = tables.flatMap((table) => table.cells);
  writeFileSync('docs/reference/properties.md', propertiesPage(cells, files));
}
