import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver-protocol';
import { FORMATS } from '../../language/reports/formats/list.js';
import { COMMAND, CROWD, EXAMPLE, endless, eventually, startSession } from '../testing/session.js';

const dc = { of: { builtIn: 'dc' } };

async function panelOn(text) {
  const session = await startSession();
  session.write('a.alloc', text);
  await session.type(text);
  const reply = (query, params = {}, stamp?, ...token) =>
    session.connection.sendRequest(
      'alloc/panel',
      { uri: session.uri('a.alloc'), stamp, query, params },
      ...token,
    );
  const ask = async (query, params?) => {
    const answer = await reply(query, params);
    expect(answer).toHaveProperty('value');
    return answer.value;
  };
  const alloc = (...args) =>
    execFileSync(process.execPath, [COMMAND, ...args], { cwd: session.folder, encoding: 'utf8' });
  return { session, reply, ask, alloc };
}

test('every export is, byte for byte, the file that the command writes', async () => {
  const { session, ask, alloc } = await panelOn(
    `${EXAMPLE}allocation "Zoë's odds" = da-stb\nallocation Drawn = draw(dc, seed: 7)\n`,
  );
  const expectSame = async (query, params, file) => {
    const { contents, encoding } = await ask(query, params);
    const exported = Buffer.from(contents, encoding === 'text' ? 'utf8' : encoding);
    expect(exported.toString('latin1'), file).toBe(readFileSync(join(session.folder, file), 'latin1'));
  };
  const subjects = (await ask('overview')).allocations.map(({ runnable }) => ({ of: runnable }));
  for (const format of FORMATS) {
    alloc('run', 'a.alloc', '--format', format, '-o', format);
    await expectSame('report', { subjects, format }, format);
  }
  const subject = { of: { expression: 'dc' }, seed: 'Zoe\u0308' };
  alloc('draw', 'a.alloc', '-m', 'dc', '--seed', 'Zoë', '-o', 'draw.html', '--receipt', 'receipt.json');
  await expectSame('report', { subjects: [subject], format: 'html' }, 'draw.html');
  await expectSame('receipt', { subject }, 'receipt.json');
  expect(readFileSync(join(session.folder, 'draw.html'), 'utf8')).toMatch(
    /The method<.*Deferred consumption/s,
  );
});

test('no answer outlives its text, and work that nobody waits for is stopped', async () => {
  const { session, ask, reply } = await panelOn(CROWD);
  const { stamp } = await ask('overview');
  const subject = { of: { expression: endless() } };
  const source = new CancellationTokenSource();
  const unwanted = reply('digest', { subject }, stamp, source.token);
  const progress = await session.progress('Running random');
  source.cancel();
  expect(await unwanted).toEqual({ refusal: 'It was cancelled.' });
  await eventually(
    () => session.all('$/progress').findLast(({ token }) => token === progress).value.kind,
  ).toBe('end');

  const overtaken = reply('digest', { subject }, stamp);
  await session.type('preferences { ana: a ~ b; ben: a }\n');
  expect(await overtaken).toEqual({ stale: true });
  expect(await reply('digest', { subject: dc }, stamp)).toEqual({ stale: true });
  expect((await reply('digest', { subject: { of: { builtIn: 'ps' } } })).refusal).toContain(
    'tied preferences',
  );
  const { usual } = await ask('overview');
  expect(usual[0]).toEqual(dc.of);
  for (const of of usual.filter((each) => 'expression' in each))
    expect((await ask('digest', { subject: { of } })).notes.join()).toContain('broke ties');

  await session.type('preferences { ana: a > > b }\n');
  expect((await ask('overview')).error).toContain('a.alloc:1');
  await session.close();
  expect(await reply('overview')).toEqual({ closed: true });
});
