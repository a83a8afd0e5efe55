/** A row for each agent, for a mail merge: her result in fields, and her letter with a paragraph in each cell. */
import { ordinal } from '../../engine/text/numbers.js';
import { carriedHeadings } from '../formats/agent-tables.js';
import type { Sheet } from '../formats/workbook.js';
import { oneLine } from '../formats/tables.js';
import type { Letters } from './letters.js';
import type { Mailing } from './mailing.js';
import { wordsOfLetter } from './words.js';

/** The last of these cells holds all her further choices too. */
const MOST_PARAGRAPHS = 20;
const WIDTH = { field: 18, paragraph: 60 };

export function lettersTable(letters: Letters, { columns }: Mailing): Sheet {
  const { agents, objects, preferences } = letters.situation.problem;
  const longest = agents.reduce(
    (most, _, at) => Math.max(most, preferences.start[at + 1] - preferences.start[at]),
    0,
  );
  const slots = [...Array(Math.min(longest, MOST_PARAGRAPHS)).keys()];
  const fields = letters.isOutcome ? ['object', 'choice', 'waiting'] : [];
  const paragraphs = ['opening', ...slots.map((slot) => `paragraph ${slot + 1}`), 'closing'];
  const lead = ['agent', ...carriedHeadings({ columns }, ['agent', ...fields, ...paragraphs]), ...fields];

  function* rows(): Iterable<string[]> {
    for (const [agent, name] of agents.entries()) {
      const letter = letters.to(agent);
      const { opening, choices, closing } = wordsOfLetter(letters, letter);
      const places = letter.opening.flatMap((said) => (said.kind === 'places' ? said.places : []));
      const waiting = letter.choices.flatMap(({ object, waitingPlace }) =>
        waitingPlace ? `${objects[object]} (${ordinal(waitingPlace)})` : [],
      );
      const result = [
        places.map(({ object }) => objects[object]),
        places.map(({ rank }) => rank ?? ''),
        waiting,
      ];
      const texts = choices.map(({ heading, sentences }) => [heading, ...sentences].join(' '));
      yield [
        name,
        ...columns.map(({ cells }) => cells[agent]),
        ...result.slice(0, fields.length).map((parts) => parts.join('; ')),
        opening.join(' '),
        ...slots.map((slot) => texts.slice(slot, slot + 1 < slots.length ? slot + 1 : undefined).join(' ')),
        closing.join(' '),
      ].map(oneLine);
    }
  }

  const widths = [...lead.map(() => WIDTH.field), ...paragraphs.map(() => WIDTH.paragraph)];
  return { title: 'Letters', columns: [...lead, ...paragraphs], widths, rows: rows() };
}
