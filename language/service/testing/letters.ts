import { letterText } from '../../reports/letters/text.js';
import { agentNamed, explanationOf, letter } from '../operations/explain.js';
import { opened } from './revisions.js';

/** As `alloc explain` prints it. */
export const letterTo = async (revision, subject, name) =>
  letterText(await letter(revision, { subject, agent: agentNamed(revision.analysis, name) }));

/** What one agent is told of a text's odds or, with a seed, of its draw. */
export async function told(text, name, { expression = 'dc', seed = undefined, files = {} } = {}) {
  const { revision } = await opened(text, files);
  const subject = { of: { expression }, seed };
  const agent = agentNamed(revision.analysis, name);
  return {
    text: await letterTo(revision, subject, name),
    json: async () => JSON.parse(await explanationOf(revision, { subject, agent })),
  };
}
