import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inFull } from '../../../language/testing/seeded.js';
import { ROOT } from '../../../tools/build/paths.js';
import { workFolder } from '../testing/command.js';

test.runIf(inFull)(
  "the office guide's commands work as they are written, and make the example's problem",
  () => {
    const example = (name) => readFileSync(join(ROOT, 'examples/school-season', name), 'utf8');
    const names = ['pupils.csv', 'schools.csv', 'seats.csv', 'district.alloc'];
    const { alloc, read, write } = workFolder(Object.fromEntries(names.map((name) => [name, example(name)])));
    const guide = readFileSync(join(ROOT, 'docs/guide/office.md'), 'utf8');
    const run = (command) => {
      const words = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      const { status, stdout, stderr } = alloc(...words.slice(1));
      expect(status, `${command}\n${stderr}`).toBe(0);
      return stdout;
    };
    const [init, ...commands] = guide.match(/^alloc .*/gm);
    run(init);
    write('problem.alloc', read('problem.alloc') + /```alloc\n([^]*?)```/.exec(guide)[1]);
    expect(commands.map(run).join('')).toMatch(/Fingerprint[^]*Verified/);
    expect(run('alloc verify district.alloc receipt.json')).toContain('Verified');
    expect(read('odds.html')).not.toContain('P017');
    expect(read('letters.html')).toContain('P017');
  },
);
