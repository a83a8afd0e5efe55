import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * On macOS, @vscode/test-electron 2 names the program `Electron`, as it was called before VS Code 1.110. The
 * bundle says what it is called now. Version 3.1 reads that too, but needs Node 22.
 */
export function executableFor(reported) {
  const plist = join(dirname(reported), '..', 'Info.plist');
  if (!existsSync(plist)) return reported;
  const name = /<key>CFBundleExecutable<\/key>\s*<string>(.+?)<\/string>/.exec(
    readFileSync(plist, 'utf8'),
  )?.[1];
  return name ? join(dirname(reported), name) : reported;
}
