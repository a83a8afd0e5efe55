// npm run package [-- FILE.vsix]
import { createVSIX } from '@vscode/vsce';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { bundle, failure } from './bundle.js';
import { extensionPage } from './extension-page.js';
import { writeLicences } from './licences.js';
import { ROOT } from './paths.js';
import { TARGETS } from './targets.js';

const ASSETS = ['LICENSE', 'syntaxes', 'examples', 'docs', 'client/extension/media'];

/** What only npm reads. `type` has to go, as VS Code for the Web loads no extension that is an ES module. */
const NPM_FIELDS = ['type', 'bin', 'exports', 'types', 'files', 'scripts', 'dependencies', 'devDependencies'];

/** Lays the extension out in a folder of its own, so that the .vsix holds nothing by accident. */
async function stage(folder) {
  const { extension, server, web, panel } = TARGETS;
  const { inputs, failed } = await bundle([...extension, ...server, ...web, ...panel], join(folder, 'dist'));
  if (failed.length > 0) throw new Error(failure(failed));
  writeLicences(inputs, folder);
  for (const asset of ASSETS.filter((path) => existsSync(join(ROOT, path)))) {
    cpSync(join(ROOT, asset), join(folder, asset), { recursive: true });
  }
  writeFileSync(join(folder, 'README.md'), extensionPage(ROOT));
  cpSync(join(ROOT, 'README.md'), join(folder, 'manual.md'));
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const field of NPM_FIELDS) delete manifest[field];
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, undefined, 2));
  writeFileSync(join(folder, '.vscodeignore'), '**/*.ts\n');
  return manifest;
}

const folder = mkdtempSync(join(tmpdir(), 'alloc-vsix-'));
try {
  const { name, version } = await stage(folder);
  await createVSIX({
    cwd: folder,
    packagePath: resolve(process.argv[2] ?? `${name}-${version}.vsix`),
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
