import { strToU8, zipSync } from 'fflate';

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** Text goes inline and numbers as they are. `{ xml }` is a whole `<c>` element. */
function cellXml(cell) {
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return cell.xml ?? `<c t="inlineStr"><is><t>${escape(cell)}</t></is></c>`;
}

/** The parts of a small workbook. Its style 1 is a date, 2 a custom date with a time, and 3 the format `000`. */
export function workbookParts(sheets, { strings = [], properties = '', hidden = [] } = {}) {
  const names = Object.keys(sheets);
  const link = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${names
      .map(
        (name, at) =>
          `<sheet name="${escape(name)}" r:id="s${at}" state="${hidden.includes(name) ? 'hidden' : 'visible'}"/>`,
      )
      .join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => link(`s${at}`, 'worksheet', `/xl/sheet${at}.xml`)).join('')}
      ${link('a', 'sharedStrings', 'strings.xml')}${link('b', 'styles', 'styles.xml')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings.map((xml) => `<si>${xml}</si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d/m/yy\\ h:mm"/><numFmt numFmtId="165" formatCode="000"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
  };
  names.forEach((name, at) => {
    const rows = sheets[name].map((row) => `<row>${row.map(cellXml).join('')}</row>`);
    parts[`xl/sheet${at}.xml`] = `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`;
  });
  return parts;
}

export function zip(parts) {
  const entries = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return zipSync(Object.fromEntries(entries), { mtime: '2026-01-01' });
}

export const workbook = (sheets, options) => zip(workbookParts(sheets, options));
