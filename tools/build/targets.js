const NODE = { platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

/** Bundled CommonJS packages call `require`, which an ES module lacks. */
const REQUIRE = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`;

const NODE_MODULE = { ...NODE, format: 'esm', banner: { js: REQUIRE } };

/** Workers are found beside `import.meta.url`, which CommonJS lacks. */
export const NODE_SCRIPT = {
  ...NODE,
  format: 'cjs',
  external: ['vscode'],
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
};

const BROWSER = { platform: 'browser', target: 'es2022', format: 'iife', minify: true };

function output(entry, file, options) {
  return { entry, file, options };
}

const SAMPLING_WORKER = output('server/node/sampling/worker.ts', 'sampling-worker.cjs', NODE_SCRIPT);
const SERVER_WORKER = output('server/node/worker.ts', 'server-worker.cjs', NODE_SCRIPT);

/** What `npm run build` makes in dist/, by the names that it takes. */
export const TARGETS = {
  cli: [output('client/cli/main.ts', 'cli.js', NODE_MODULE), SAMPLING_WORKER, SERVER_WORKER],
  library: [
    output('language/index.ts', 'index.js', {
      ...BROWSER,
      format: 'esm',
      minify: false,
      external: ['fraction.js'],
    }),
  ],
  extension: [output('client/extension/node.ts', 'extension.cjs', NODE_SCRIPT)],
  server: [output('server/node/main.ts', 'server.cjs', NODE_SCRIPT), SERVER_WORKER, SAMPLING_WORKER],
  web: [
    output('client/extension/browser.ts', 'web/extension.js', {
      ...BROWSER,
      format: 'cjs',
      external: ['vscode'],
    }),
    output('server/browser/main.ts', 'web/server.js', BROWSER),
    output('server/browser/worker.ts', 'web/server-worker.js', BROWSER),
  ],
  // The style sheets that it imports become panel.css.
  panel: [output('client/panel/main.ts', 'panel.js', BROWSER)],
};

/** The programs behind `npm run bench`, `study` and `docs`. They are not shipped. */
export const TOOLS = {
  bench: [output('tools/bench/main.ts', 'bench.js', NODE_MODULE), ...TARGETS.cli],
  study: [output('tools/study/main.ts', 'study.js', NODE_MODULE), SAMPLING_WORKER],
  docs: [output('tools/build/docs.ts', 'docs.js', NODE_MODULE), SAMPLING_WORKER],
};
