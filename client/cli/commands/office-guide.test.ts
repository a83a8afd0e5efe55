import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../tools/build/paths.js';
import { workFolder } from '../testing/command.js';

test('the office guide works as it is written', () => {
  const names = ['applications.csv', 'pupils.csv', 'schools.csv'];
  const { alloc, read, write } = workFolder(
    Object.fromEntries(
      names.map((name) => [name, readFileSync(join(ROOT, 'examples/school-district', name))]),
    ),
  );
  const guide = readFileSync(join(ROOT, 'docs/guide/office.md'), 'utf8');
  let printed = '';
  for (const [, language, block] of guide.matchAll(/```(\w+)\n([^]*?)\n```/g)) {
    if (language === 'alloc') write('lottery.alloc', read('lottery.alloc') + block);
    for (const command of language === 'sh' ? block.split('\n') : []) {
      const words = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      const { status, stdout, stderr } = alloc(...words.slice(1));
      expect(status, `${command}\n${stderr}`).toBe(0);
      printed += stdout + stderr;
    }
  }
  expect(printed).toMatch(/0 errors[^]*Verified[^]*Why P017 has this outcome[^]*priority group \d of 3/);
  expect(read('odds.html')).toContain('✓ No violations');
});
