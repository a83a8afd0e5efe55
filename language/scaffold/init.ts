/** A first problem for some data files, with a comment on each statement and on each guess. */
import type { OpenQuestion } from '../analysis/open-questions.js';
import { whyNoSharedRanking } from '../engine/model/quota-ranking.js';
import { analyzeDraft } from './draft-account.js';
import { recognise } from './recognition/index.js';
import type { GivenFile, Recognition } from './recognition/index.js';
import { quote } from '../engine/names.js';
import { Refusal } from '../engine/refusal.js';
import { methodSections } from './method.js';
import { prioritiesSection } from './priorities.js';
import { rolesIn } from './recognition/questions.js';
import { sectionText } from './section.js';
import type { Section } from './section.js';
import { questionSection, seatsSection, tableSection } from './tables.js';
import { visible } from '../reports/escape.js';

export interface Draft {
  readonly text: string;
  /** The sentences that the text marks as assumed. */
  readonly assumptions: readonly string[];
  /** What the text asks. It runs once all are answered. */
  readonly questions: readonly OpenQuestion[];
}

const OPENING =
  'An agent is someone who applies, and an object is what she applies for. Check each comment that starts with ASSUMED: there the files left something open.';

/** `name` is what the problem will be saved as. Throws a `Refusal` if no file holds preferences. */
export async function draft(files: readonly GivenFile[], name = 'problem.alloc'): Promise<Draft> {
  const found = recognise(files);
  if (!found.uses.preferences) {
    throw new Refusal(
      'invalid',
      `No preferences were found in what was given: ${found.leftOut.join(' ')} They need a row for each person, under headings such as "Name", "1st choice" and "2nd choice".`,
    );
  }
  const unused = found.leftOut.map(
    (sentence) => `This is not needed, as no use was found for it: ${sentence}`,
  );
  const sections: Section[] = [
    { about: OPENING, assumptions: unused, lines: [] },
    ...found.questions.filter((question) => rolesIn(question).length === 0).map(questionSection),
    ...(['agents', 'objects', 'preferences'] as const).flatMap((role) => tableSection(found, role)),
    ...seatsSection(found),
    ...(
      [
        'minimums',
        'quotas',
        'demands',
        'clashes',
        'weights',
        'owners',
        'fixed',
        'together',
        'eligibility',
      ] as const
    ).flatMap((role) => tableSection(found, role)),
    ...prioritiesSection(found),
  ];
  const ranked = await quotasAreRanked(found, textOf(sections), files);
  sections.push(...methodSections(found, ranked, /^[\w.-]+$/.test(name) ? name : quote(visible(name))));
  return {
    text: textOf(sections),
    assumptions: sections.flatMap(({ assumptions = [] }) => assumptions),
    questions: sections.flatMap(({ question }) => question ?? []),
  };
}

function textOf(sections: readonly Section[]): string {
  return `${sections.map(sectionText).join('\n\n')}\n`;
}

/** Whether each quota's objects share one ranking. Only rankings of their own, or owners, can part them. */
async function quotasAreRanked(
  { uses }: Recognition,
  text: string,
  files: readonly GivenFile[],
): Promise<boolean> {
  if (!uses.quotas || !(uses.priorities || uses.distances || uses.owners)) return true;
  const { problem } = await analyzeDraft(text, files);
  return !problem || whyNoSharedRanking(problem) === undefined;
}

/** The text of a problem that reads these data files. */
export async function draftProblem(files: readonly GivenFile[]): Promise<string> {
  return (await draft(files)).text;
}
