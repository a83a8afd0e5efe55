import { fail } from '../issues.js';
import { readNumberFormats } from './number-formats.js';
import { failAsDamaged } from './package.js';
import type { Package } from './package.js';
import type { Worksheet } from './table.js';
import { readSharedStrings, readWorksheet } from './worksheet.js';

/** The sheets of an Excel workbook, each read only when it is asked for. */
export function openXlsx(workbook: Package): Worksheet[] {
  const path = relationsOf(workbook, '').get('officeDocument') ?? 'xl/workbook.xml';
  if (!workbook.has(path) || !/workbook[^/]*\.xml$/i.test(path)) {
    fail(
      'unreadable-file',
      'This is a zip archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.',
    );
  }
  const related = relationsOf(workbook, path);
  const sheets: { name: string; hidden: boolean; part: string }[] = [];
  let from1904 = false;
  workbook.read(path, {
    open(name, attribute) {
      if (name === 'workbookPr') from1904 ||= /^(?:1|true)$/.test(attribute('date1904') ?? '');
      if (name !== 'sheet') return;
      const part = related.get(`#${attribute('*:id')}`) ?? failAsDamaged();
      sheets.push({ name: attribute('name') ?? '', hidden: /hidden/i.test(attribute('state') ?? ''), part });
    },
  });
  const [stringsPath, stylesPath] = [related.get('sharedStrings'), related.get('styles')];
  const strings = stringsPath && workbook.has(stringsPath) ? readSharedStrings(workbook, stringsPath) : [];
  const formats =
    stylesPath && workbook.has(stylesPath) ? readNumberFormats(workbook, stylesPath, from1904) : [];
  return sheets.map(({ part, ...sheet }) => ({
    ...sheet,
    read: () => readWorksheet(workbook, part, strings, formats),
  }));
}

/** The parts that a part refers to, each under `#` and its id, and under the last word of its type. */
function relationsOf(workbook: Package, path: string): Map<string, string> {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
  const related = new Map<string, string>();
  if (!workbook.has(list)) return related;
  workbook.read(list, {
    open(name, attribute) {
      if (name !== 'Relationship') return;
      const target = attribute('Target') ?? '';
      const part = resolved(target.startsWith('/') ? target : folder + target);
      related.set(`#${attribute('Id')}`, part).set(attribute('Type')?.split('/').at(-1) ?? '', part);
    },
  });
  return related;
}

/** A path without `.` and `..` in it. */
function resolved(path: string): string {
  const names: string[] = [];
  for (const name of path.split(/[/\\]/)) {
    if (name === '..') names.pop();
    else if (name !== '.' && name !== '') names.push(name);
  }
  return names.join('/');
}
