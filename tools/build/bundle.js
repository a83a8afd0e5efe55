import { build } from 'esbuild';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { generateGrammar } from './grammar.js';
import { DIST, ROOT } from './paths.js';

/** Whoever reads the file meanwhile gets all of the old one or all of the new. */
export function writeAtomically(path, contents, mode = 0o644) {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, contents, { mode });
  renameSync(draft, path);
}

async function bundleOne({ entry, file, options }, folder) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [join(ROOT, entry)],
    outfile: join(folder, file),
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'warning',
    logLimit: 5,
    legalComments: 'none',
    ...options,
  });
  for (const { path, contents } of outputFiles) {
    const isCommand = contents[0] === '#'.charCodeAt(0) && contents[1] === '!'.charCodeAt(0);
    writeAtomically(path, contents, isCommand ? 0o755 : 0o644);
  }
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

/**
 * Bundles each output by itself, so that one that fails spoils no other. Returns the source files that
 * went in, and the names of whatever failed; the reasons have been printed.
 */
export async function bundle(outputs, folder = DIST) {
  const failed = [];
  try {
    generateGrammar();
  } catch (error) {
    console.error(error.message);
    failed.push('the grammar');
  }
  const inputs = await Promise.all(
    [...new Set(outputs)].map((output) =>
      bundleOne(output, folder).catch((error) => {
        if (!error.errors) console.error(error.message);
        failed.push(output.file);
        return [];
      }),
    ),
  );
  return { inputs: inputs.flat(), failed };
}

export function failure(failed) {
  return `Could not build ${failed.join(', ')}.`;
}
