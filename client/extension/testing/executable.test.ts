import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workFolder } from '../../cli/testing/command.js';
import { executableFor } from './executable.js';

test('on macOS the program is the one that its bundle names, and elsewhere the one reported', () => {
  const { folder } = workFolder({
    'Code.app/Contents/Info.plist':
      '<dict>\n\t<key>CFBundleExecutable</key>\n\t<string>Code - Insiders</string>\n</dict>',
  });
  const programs = join(folder, 'Code.app/Contents/MacOS');
  expect(executableFor(join(programs, 'Electron'))).toBe(join(programs, 'Code - Insiders'));
  expect(executableFor(join(folder, 'linux/code'))).toBe(join(folder, 'linux/code'));
});
