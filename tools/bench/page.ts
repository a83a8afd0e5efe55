const TABLE = /(?:^\|.*\n)+/m;
const MACHINE = /^The tables are of one run.*$/m;

/**
 * The page with each table that was printed in place of the first under the same heading, or else after the
 * first paragraph there, and with the printed machine.
 */
export function withTables(page: string, printed: string): string {
  const sections = page.replace(MACHINE, (line) => MACHINE.exec(printed)?.[0] ?? line).split(/^(?=## )/m);
  for (const measured of printed.split(/^(?=## )/m)) {
    const [table] = TABLE.exec(measured) ?? [];
    if (!table) continue;
    const heading = measured.slice(0, measured.indexOf('\n') + 1);
    const at = sections.findIndex((section) => section.startsWith(heading));
    if (at < 0) sections.push(`\n${heading}\n${table}`);
    else if (TABLE.test(sections[at])) sections[at] = sections[at].replace(TABLE, () => table);
    else sections[at] = sections[at].replace(/^(.*\n\n(?:.+\n)*\n?)/, (start) => `${start}${table}\n`);
  }
  return sections.join('');
}
