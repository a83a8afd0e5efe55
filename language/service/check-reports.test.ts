import { expect, test } from 'vitest';
import { checkReports } from './check-reports.js';
import { opened } from './testing/revisions.js';

const PROBLEM = 'preferences { 1: a; 2: a }\n';

async function reportsOn(text) {
  const { revision } = await opened(text);
  await revision.judge();
  return checkReports(revision).map(({ text, state, messages }) => [text, state, ...messages].join(' | '));
}

test('a check with a syntax error fails, with its own error', async () => {
  expect(await reportsOn(`${PROBLEM}check ttc is ex ante fair\ncheck dc = ps\nchek dc = sd\n`)).toEqual([
    expect.stringMatching(/^ttc is ex ante fair \| failed \| .*hyphens/),
    'dc = ps | passed',
    expect.stringMatching(/^dc = sd \| failed \| .*"chek"/),
  ]);
});

test('a file whose checks pass still fails for an error elsewhere', async () => {
  expect(await reportsOn(`${PROBLEM}check dc = ps\nallocation X = dcc\n`)).toEqual([
    'dc = ps | passed',
    expect.stringMatching(/^the file has no errors \| failed \| \S+:3: .*dcc/),
  ]);
});

test.each([
  ['the problem', 'preferences { 1: a > > b }\nallocation X = dc'],
  [
    'an allocation that it uses',
    `${PROBLEM.replace('\n', '; ')}allocation Y = dcc\nallocation X = join(Y, dc)`,
  ],
  ['an allocation that could not be parsed', `${PROBLEM.replace('\n', '; ')}allocation X = dc dc`],
])("a check that cannot run names the error in %s, and not another check's", async (_, text) => {
  const [, blocked] = await reportsOn(`check ttc is ex ante fair\n${text}\ncheck X = dc\n`);
  expect(blocked).toMatch(/^X = dc \| failed \| It cannot run until this error is put right: \S+:2: /);
});

test("a refusal names the problem's error, and not an earlier one in a check", async () => {
  const { ask } = await opened('check ttc is ex ante fair\npreferences { 1: a > > b }\n');
  expect((await ask('overview')).error).toMatch(/:2: /);
});
