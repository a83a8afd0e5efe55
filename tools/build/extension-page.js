import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const START =
  'To begin, run **Alloc: Open Example 1** from the command palette, and click **Run DC**. **Alloc: Open Manual** opens the manual.\n\n';
const MANUAL = '## Manual\n\nRun **Alloc: Open Manual** from the command palette.\n\n';

/**
 * The README as the installed extension's page. That page loads no file, so its pictures are written into it, and
 * it follows no link to one. It also leaves out how to build what its reader has already.
 */
export function extensionPage(root) {
  return readFileSync(join(root, 'README.md'), 'utf8')
    .replace(/^With Node [^]*?(?=^## )/m, START)
    .replace(/^## Manual\n\n(?:\|.*\n)+\n/m, MANUAL)
    .replace(
      /(?<=\]\()[^):]*\.png(?=\))/g,
      (path) => `data:image/png;base64,${readFileSync(join(root, path), 'base64')}`,
    )
    .replace(/!?\[([^\]]*)\]\((?!https:|data:)[^)]*\)/g, '$1');
}
