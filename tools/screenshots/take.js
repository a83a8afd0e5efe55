// npm run screenshots: makes docs/images in a real VS Code. docs/internals/testing.md says what it needs.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../build/paths.js';
import { launchEditor } from '../../client/extension/testing/launch.js';
import { Panel } from '../../client/panel/testing/panel.js';

const HERE = join(ROOT, 'tools/screenshots');
const IMAGES = join(ROOT, 'docs/images');
const WIDTH = 1180;

const SETTINGS = {
  'editor.fontFamily': "'JetBrains Mono', monospace",
  'editor.fontSize': 13,
  'editor.lineHeight': 21,
  'editor.renderLineHighlight': 'none',
  'editor.occurrencesHighlight': 'off',
  'editor.lightbulb.enabled': 'off',
  'editor.scrollBeyondLastLine': false,
  'editor.hover.enabled': 'off',
  'editor.stickyScroll.enabled': false,
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
};

/** An example of the paper up to the end of its priorities, under a caption that fits. */
function example(path, number) {
  const text = readFileSync(join(ROOT, 'examples', path), 'utf8').replace(/^\/\/.*\n/gm, '');
  const problem = text.slice(0, text.indexOf('}', text.indexOf('priorities {')) + 1);
  return `// Xiang Han's Example ${number}\n${problem}\n`;
}

const editor = await (() => {
  process.env.FONTCONFIG_FILE = join(HERE, 'fonts.conf');
  const files = {
    'example-1.alloc': `${example('example-1.alloc', 1)}\ncheck dc is ex-ante-fair, agent-optimal\n`,
    'example-3.alloc': example('paper/example-3.alloc', 3),
    'projects.alloc': readFileSync(join(HERE, 'projects.alloc')),
  };
  const viewport = { width: WIDTH, height: 700 };
  return launchEditor({ files, open: 'example-1.alloc', viewport, scale: 1.5, settings: SETTINGS });
})();
const { page } = editor;
const panel = new Panel(editor);

/** Of the editors alone, without the window's frame. */
async function take(name) {
  await panel.settle();
  const path = join(IMAGES, `${name}.png`);
  await page.screenshot({ path, clip: await page.locator('.part.editor').boundingBox() });
  if (spawnSync('pngquant', ['--force', '--strip', '--nofs', '--output', path, path]).error)
    console.warn('pngquant is not installed, so the picture is larger than it need be.');
  console.log(`docs/images/${name}.png: ${Math.round(statSync(path).size / 1000)} kB`);
}

async function begin(file, height) {
  await page.setViewportSize({ width: WIDTH, height });
  await editor.command('View: Close All Editors');
  await editor.open(file);
}

const pointAway = () => page.mouse.move(WIDTH / 4, 5);

try {
  mkdirSync(IMAGES, { recursive: true });
  await editor.command('View: Toggle Primary Side Bar Visibility');
  await editor.clickLens('More…');
  await editor.pick('da-stb');
  await panel.settle();
  const squiggle = await page.locator('.squiggly-warning').boundingBox();
  await page.mouse.click(squiggle.x + squiggle.width / 2, squiggle.y + squiggle.height / 2);
  await panel.page.locator('.card', { hasText: 'equal priority' }).waitFor();
  await pointAway();
  await take('editor');

  await begin('projects.alloc', 930);
  await editor.clickLens('Compare');
  await panel.settle();
  await panel.page.getByRole('button', { name: /^TTC, Ordinal fairness/ }).click();
  await pointAway();
  await take('compare');

  await editor.setTheme('dark');
  await begin('projects.alloc', 800);
  await editor.clickLens('Run DC');
  await panel.show('Timeline');
  await pointAway();
  await take('timeline');

  await begin('example-3.alloc', 660);
  await editor.clickLens('Run DC');
  await panel.show('Steps');
  await panel.button('Next step').click();
  await panel.button('Next step').click();
  await pointAway();
  await take('steps');
} finally {
  await editor.close();
}
