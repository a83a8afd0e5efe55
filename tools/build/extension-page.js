import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const START = 'To begin, run **Alloc: Open Example 1** from the command palette, and click **Run DC**.\n\n';
const MANUAL = '## Manual\n\nRun **Alloc: Open Manual** from the command palette.\n\n';

/**
 * The README as the installed extension's page. That page shows pictures only from `https:` and `data:`, and
 * follows no link to a file. It leaves out how to build what its reader has already.
 */
export function extensionPage(root) {
  const inline = (path) => `data:image/png;base64,${readFileSync(join(root, path)).toString('base64')}`;
  return readFileSync(join(root, 'README.md'), 'utf8')
    .replace(/^With Node [^]*?(?=^## )/m, START)
    .replace(/^## Manual\n\n(?:\|.*\n)+\n/m, MANUAL)
    .replace(/(!?)\[([^\]]*)\]\((?!https:)([^)]*)\)/g, (_, isPicture, text, path) =>
      isPicture ? `![${text}](${inline(path)})` : text,
    );
}
