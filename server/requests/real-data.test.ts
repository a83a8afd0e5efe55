import { expect, test } from 'vitest';
import { NO_REAL_DATA, hasRealData, realFiles } from '../../language/testing/real-data.js';
import { startSession } from '../testing/session.js';

test.runIf(hasRealData)(`DC shows fair odds on PrefLib's files (skipped where ${NO_REAL_DATA})`, async () => {
  const session = await startSession();
  const files = realFiles('preflib');
  for (const [name, more, odds] of [
    // Glasgow's project bids.
    ['00038-00000008.soi', '', /1: "Project \d+" /],
    // AGH's course rankings, in which all 146 students rank Course 9 first, and so have 17/146 of it.
    ['00009-00000001.soc', 'capacities { rest: 17 }\n', /1: "Course 9" 11\.6%/],
  ]) {
    session.write(name, files[name]);
    await session.type(`preferences from "${name}"\n${more}`);
    await session.run({ builtIn: 'dc' });
    expect(await session.lensTitles()).toContain('DC: no violations');
    expect(new Set(session.diagnostics().map(({ severity }) => severity))).toEqual(new Set([3]));
    expect((await session.hints()).map(({ label }) => label)).toContainEqual(expect.stringMatching(odds));
  }
});
