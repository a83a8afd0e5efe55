import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const START =
  'To begin, run **Alloc: Open Example 1** from the command palette, and click **Run DC**. **Alloc: Open Manual** opens this page with its pictures and links.\n\n';
const MANUAL = '## Manual\n\nRun **Alloc: Open Manual** from the command palette.\n\n';

/**
 * The README as the installed extension's page. That page shows pictures only from a web address, which Alloc
 * does not have (it strips `data:` too), and follows no link to a file. It also leaves out how to build what its reader has already.
 */
export function extensionPage(root) {
  return readFileSync(join(root, 'README.md'), 'utf8')
    .replace(/^With Node [^]*?(?=^## )/m, START)
    .replace(/^## Manual\n\n(?:\|.*\n)+\n/m, MANUAL)
    .replace(/^!\[[^\]]*\]\((?!https:)[^)]*\)\n\n/gm, '')
    .replace(/\[([^\]]*)\]\((?!https:)[^)]*\)/g, '$1');
}
