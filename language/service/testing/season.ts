import { answer } from '../panel/queries.js';
import { OFFERS } from '../subject.js';
import { opened } from './revisions.js';

/** Draws from a text as `alloc draw` would, and gives the result in each form that a test may want. */
export async function drawn(text, { files = {}, expression = 'dc', seed = '1' } = {}) {
  const { revision, ask } = await opened(text, files);
  const subject = { of: revision.analysis.after ? OFFERS : { expression }, seed };
  const file = async (format) => {
    const { contents, encoding } = await answer(revision, 'report', { subjects: [subject], format });
    return encoding === 'text' ? contents : Buffer.from(contents, encoding);
  };
  const json = await file('json');
  const [result] = JSON.parse(json).results;
  const places = Object.fromEntries(
    Object.entries(result.shares).map(([agent, shares]) => [agent, Object.keys(shares).sort()]),
  );
  const receipt = async () => (await ask('receipt', { subject })).contents;
  return { ...result, places, json, file, receipt, revision, subject };
}
