/** What the files leave open between two readings that differ. */
import { isUtf8 } from '../../data/formats/encoding.js';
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
function merged(questions: readonly Question[]): Question[] {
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

/** Adds the question of each statement that no wider question decides. */
export function withOwnQuestions(questions: readonly Question[], uses: Uses): Question[] {
  const decided = new Set(questions.flatMap(rolesIn));
  const own = Object.entries(uses).flatMap(([role, use]) =>
    use?.question && !decided.has(role as Role)
      ? { finding: use.question.finding, answers: answersFor('', role as Role, use) }
      : [],
  );
  const settled = Object.entries(uses).filter(
    ([role, use]) => use && !use.question && !decided.has(role as Role),
  );
  return [...own.map((question) => withOneEncoding(question, settled)), ...merged(questions)];
}

/** Names match only if all the files that are not in UTF-8 are read as the wishes are. */
function withOneEncoding(question: Question, settled: readonly [string, TableUse][]): Question {
  const encodings = question.answers.map(({ uses }) => uses.preferences?.options.encoding);
  if (new Set(encodings).size < 2) return question;
  const alike = settled.filter(
    ([
      ,
      {
        from: { file },
        line,
        options,
      },
    ]) => !line && !options.encoding && file.kind === 'table' && file.written && !isUtf8(file.written),
  );
  const answers = question.answers.map(({ answer, uses }, at) => {
    const others = alike.map(([role, use]) => [
      role,
      { ...use, options: { ...use.options, encoding: encodings[at] } },
    ]);
    return { answer, uses: { ...uses, ...Object.fromEntries(others) } };
  });
  return { ...question, answers };
}
