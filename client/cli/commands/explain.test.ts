import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseProblem } from '../../../language/index.js';
import { opened } from '../../../language/service/testing/revisions.js';
import { workFolder } from '../testing/command.js';

const TEXT = 'agents from "pupils.csv"\npreferences from "pupils.csv"\npriorities { rest: Zoë > rest }\n';
const FILES = {
  'pupils.csv':
    'Pupil,Parent,1st choice,2nd choice\nZoë,<b>A&B</b>,=Oak,Elm\nben,=1+1,=Oak,Elm\ncy,"C,\nD",=Oak,\n',
};
const SUBJECT = { of: { builtIn: 'dc', name: 'dc' }, seed: '7' };

async function exported(format) {
  const { ask } = await opened(TEXT, FILES);
  const { contents, encoding } = await ask('letters', { subject: SUBJECT, format, columns: ['Parent'] });
  return Buffer.from(contents, encoding === 'text' ? 'utf8' : encoding);
}

test("--all writes what the editor exports, and one letter is the library's", async () => {
  const { alloc, folder } = workFolder({ 'a.alloc': TEXT, ...FILES });
  const problem = await parseProblem(TEXT, { readFile: (name) => FILES[name] });
  expect(alloc('explain', 'a.alloc', 'ben', '--seed', '7').stdout).toBe(problem.draw('7').explain('ben'));
  for (const format of ['html', 'xlsx']) {
    alloc('explain', 'a.alloc', '--all', '--seed', '7', '--columns', 'Parent', '-o', `letters.${format}`);
    expect(readFileSync(join(folder, `letters.${format}`)).equals(await exported(format)), format).toBe(true);
  }
  expect(alloc('explain', 'a.alloc', '--all', '-o', 'letters.pdf')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('print the html'),
  });
});

test("each has a page, with her own columns and nobody else's name", async () => {
  const pages = (await exported('html')).toString().split('<article').slice(1);
  expect(pages.map((page) => page.match(/Zoë|ben|cy\b/g))).toEqual([['Zoë'], ['ben'], ['cy']]);
  expect(pages[0]).toContain('<dd>&lt;b&gt;A&amp;B&lt;/b&gt;</dd>');
});

test('each has a row, in which text stays text', async () => {
  const lines = (await exported('csv')).toString().trimEnd().split('\n');
  expect(lines).toEqual([
    '\ufeffagent,Parent,object,choice,waiting,opening,paragraph 1,paragraph 2,closing',
    expect.stringMatching(/^Zoë,<b>A&B<\/b>,'=Oak,1,,"You have a place at =Oak, your 1st choice."/),
    expect.stringMatching(/^ben,'=1\+1,Elm,2,'=Oak \((1st|2nd)\),/),
    expect.stringMatching(/^cy,"C, D",,,'=Oak \((1st|2nd)\),You have no place\.,/),
  ]);
  const sheet = strFromU8(unzipSync(await exported('xlsx'))['xl/worksheets/sheet1.xml']);
  expect([sheet.match(/<row /g).length, sheet.includes('>=1+1</t>'), sheet.includes('<f>')]).toEqual([
    4,
    true,
    false,
  ]);
});
