import { build } from 'esbuild';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../tools/build/paths.js';

const HERE = join(ROOT, 'client/extension/testing');

/** Bundles every `*.host.ts` into the module that VS Code takes as `extensionTestsPath`. */
export async function bundleHostSuite(folder) {
  const suites = readdirSync(HERE).filter((file) => file.endsWith('.host.ts'));
  const contents = `
    const Mocha = require(${JSON.stringify(join(ROOT, 'node_modules/mocha'))});
    exports.run = () => new Promise((resolve, reject) => {
      const mocha = new Mocha({ timeout: 60_000, color: false, failZero: true });
      mocha.suite.emit('pre-require', globalThis, 'host', mocha);
      ${suites.map((file) => `require('./${file}');`).join('\n')}
      mocha.run((failures) => (failures > 0 ? reject(new Error(failures + ' failed')) : resolve()));
    });`;
  const outfile = join(folder, 'host-suite.cjs');
  const external = ['vscode', join(ROOT, 'node_modules/*')];
  await build({ stdin: { contents, resolveDir: HERE }, outfile, bundle: true, platform: 'node', external });
  return outfile;
}
