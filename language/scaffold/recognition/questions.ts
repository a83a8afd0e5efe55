/** What the files leave open between two readings that differ. */
import type { TableUse } from './candidate.js';

export type Role =
  | 'agents'
  | 'objects'
  | 'preferences'
  | 'priorities'
  | 'distances'
  | 'eligibility'
  | 'capacities'
  | 'quotas'
  | 'demands'
  | 'weights'
  | 'owners'
  | 'fixed'
  | 'minimums'
  | 'clashes'
  | 'together';

export type Uses = Partial<Record<Role, TableUse>>;

export interface Question {
  readonly finding: string;
  /** The likeliest first. `answer` is a clause, and `uses` are the statements that follow from it. */
  readonly answers: readonly { readonly answer: string; readonly uses: Uses }[];
}

/** The answers that read one table, which are several where the table has a question of its own. */
export function answersFor(answer: string, role: Role, use: TableUse): Question['answers'] {
  const own = use.question?.answers ?? [{ answer: '', options: use.options }];
  return own.map(({ answer: more, options }) => ({
    answer: [answer, more].filter(Boolean).join(', and '),
    uses: { [role]: { ...use, options, question: undefined } },
  }));
}

export const NOT_NEEDED = { answer: 'it is not needed', uses: {} };

/** The statements that a question decides, which are therefore written under it and nowhere else. */
export function rolesIn({ answers }: Question): Role[] {
  return [...new Set(answers.flatMap(({ uses }) => Object.keys(uses) as Role[]))];
}

/** Two questions must not each write the same statement, so the later adds its other tables to the earlier. */
export function merged(questions: readonly Question[]): Question[] {
  const kept: Question[] = [];
  for (const question of questions) {
    const roles = rolesIn(question);
    const at = kept.findIndex((earlier) => rolesIn(earlier).some((role) => roles.includes(role)));
    if (at < 0) {
      kept.push(question);
      continue;
    }
    const { finding, answers } = kept[at];
    const isNew = ({ uses }: Question['answers'][number]): boolean =>
      roles.some((role) => uses[role] && answers.every((each) => each.uses[role]?.from !== uses[role]!.from));
    kept[at] = {
      finding: `${finding} ${question.finding}`,
      answers: [...answers, ...question.answers.filter(isNew)],
    };
  }
  return kept;
}
