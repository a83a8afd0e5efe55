import { rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { writeAtomically } from './bundle.js';
import { ROOT } from './paths.js';

/** Writes the library's type declarations: those of language/index.ts, and those that they import. */
export function writeDeclarations(folder) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram([join(ROOT, 'language/index.ts')], {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
    noEmit: false,
    noCheck: true,
    incremental: false,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: join(ROOT, 'language'),
    outDir: folder,
  });
  const texts = new Map();
  program.emit(undefined, (path, text) => texts.set(resolve(path), text));

  rmSync(folder, { recursive: true, force: true });
  const needed = new Set([join(folder, 'index.d.ts')]);
  for (const path of needed) {
    writeAtomically(path, texts.get(path));
    for (const { fileName } of ts.preProcessFile(texts.get(path)).importedFiles) {
      if (fileName.startsWith('.')) needed.add(resolve(dirname(path), fileName.replace(/\.js$/, '.d.ts')));
    }
  }
}
