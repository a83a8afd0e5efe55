export function markdownTable(
  head: readonly string[],
  rows: readonly (readonly string[])[],
  align = '---',
): string {
  const rule = head.map((_, column) => (column === 0 ? '---' : align));
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
