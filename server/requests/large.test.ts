import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CROWD, endless, eventually, startSession } from '../testing/session.js';

const hasProc = existsSync('/proc/self/io');
const procFile = ({ process }, name) => readFileSync(`/proc/${process.pid}/${name}`, 'utf8');
const bytesRead = (session) => Number(/rchar: (\d+)/.exec(procFile(session, 'io'))[1]);

/** The server's workers are threads of it. One may end between the listing and the reading. */
function runningThreads(session) {
  return readdirSync(`/proc/${session.process.pid}/task`).filter((task) => {
    try {
      return /\) R /.test(procFile(session, `task/${task}/stat`));
    } catch {
      return false;
    }
  }).length;
}

test.runIf(hasProc)('typing does not read the data again (needs /proc)', async () => {
  const session = await startSession();
  const rows = Array.from({ length: 4000 }, (_, agent) => `s${agent},north,south\n`);
  const form = `Student,1st choice,2nd choice\n${rows.join('')}`;
  session.write('form.csv', form);
  const errorsAfter = async (line, count) => {
    await session.type(`preferences from "form.csv"\n${line}\n`);
    await eventually(() => session.diagnostics()?.filter(({ severity }) => severity === 1)).toHaveLength(
      count,
    );
  };
  await session.configure({ checks: { whileTyping: false } });
  await errorsAfter('', 0);
  const before = bytesRead(session);
  await errorsAfter('check dc is nonsense', 1);
  await errorsAfter('', 0);
  expect(bytesRead(session) - before).toBeLessThan(form.length);
});

test('hover and completion answer during a long run, and its worker stops when it is cancelled', async () => {
  const session = await startSession();
  await session.configure({ checks: { whileTyping: false } });
  const text = `${CROWD}allocation Slow = ${endless().replace('random', 'ran▮dom')}\n`;
  await session.ask('hover', text);
  const running = session.run({ expression: 'Slow' });
  await eventually(() => session.all('$/progress').at(-1)?.value.message).toMatch(/Sampling, \d+%/);
  expect((await session.ask('hover', text)).contents.value).toContain('orders');
  expect((await session.ask('completion', text)).items.map(({ label }) => label)).toContain('random');
  expect(await session.lensTitles()).toContain('Cancel Slow');
  if (hasProc) await eventually(() => runningThreads(session)).toBeGreaterThan(0);

  await session.notify('alloc/cancel', { uri: session.uri('a.alloc') });
  expect((await running).state).toBe('cancelled');
  expect(await session.lensTitles()).not.toContain('Cancel Slow');
  if (hasProc) await eventually(() => runningThreads(session)).toBe(0);
});
