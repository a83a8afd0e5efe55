import { existsSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { accountOf } from '../../../language/account/account.js';
import { accountLines } from '../../../language/account/text.js';
import { Refusal } from '../../../language/engine/refusal.js';
import { visible } from '../../../language/reports/escape.js';
import { draft } from '../../../language/scaffold/init.js';
import { nodeHost } from '../../../server/node/host.js';
import { FAILED } from '../exit.js';
import { openText, reportDiagnostics } from '../input.js';
import { emit, protect } from '../output.js';

interface InitOptions {
  readonly output?: string;
  readonly force?: boolean;
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write an .alloc file for some data files')
    .argument('<data...>', 'form exports, rosters, lists of seats: CSV, xlsx, ods or PrefLib')
    .option('-o, --output <file>', 'write to this file in place of standard output')
    .option('--force', 'replace that file if it exists')
    .action(init);
}

async function init(paths: string[], { output, force }: InitOptions): Promise<void> {
  await protect(paths, output);
  if (output !== undefined && output !== '-' && !force && existsSync(output))
    throw new Refusal('invalid', `"${output}" exists already. Add --force to replace it.`);
  const folder = dirname(resolve(output ?? '-'));
  const files = await Promise.all(
    paths.map(async (path) => ({
      path: relative(folder, resolve(path)).replaceAll(sep, '/'),
      bytes: await nodeHost.read(pathToFileURL(path).href),
    })),
  );
  const path = output === undefined || output === '-' ? 'problem.alloc' : output;
  const { text, assumptions, questions } = await draft(files, basename(path));
  await emit([text], output);
  const input = await openText(path, text);
  for (const line of accountLines(accountOf(input.revision.analysis)))
    process.stderr.write(`${visible(line)}\n`);
  for (const sentence of assumptions) process.stderr.write(`assumed: ${visible(sentence)}\n`);
  // Faults in the data are no reason to withhold the problem, which is where they are looked up and mended.
  reportDiagnostics(input);
  if (questions.length > 0) process.exitCode = FAILED;
}
