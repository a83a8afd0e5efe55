import type { Command } from 'commander';

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('serve lenses and diagnostics to an editor')
    .option('--stdio', 'on standard input and output, which is the only way')
    .option('--clientProcessId <pid>', 'end when this process does')
    .action(async () => {
      const { startServer } = await import('../../../server/node/start.js');
      startServer();
    });
}
