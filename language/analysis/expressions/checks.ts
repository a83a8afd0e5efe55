import { closestWord } from '../../engine/text/closest-word.js';
import { quote } from '../../engine/names.js';
import type { Claim, Plan, Relation } from '../../engine/model/plan.js';
import { PROPERTIES, findProperty } from '../../engine/properties/catalogue.js';
import { lexemesOf, significant, unquote } from '../../syntax/lexemes.js';
import type { Span } from '../../syntax/lexemes.js';
import { replacement } from '../../syntax/repairs.js';
import type { CheckStatement, Word } from '../../syntax/tree.js';
import type { Range } from '../diagnostic.js';
import type { Planner } from './planner.js';
import type { Scope } from '../names/scope.js';

export interface Check {
  readonly range: Range;
  /** The statement on one line, without the word `check`. */
  readonly text: string;
  /** Empty where the check has an error. */
  readonly claims: readonly PlacedClaim[];
}

export interface PlacedClaim {
  readonly claim: Claim;
  readonly range: Range;
  /** The claim by itself, in the file's words: `dc is not sd-efficient`. */
  readonly text: string;
}

const LONGEST_EXCERPT = 60;

export function resolveCheck(planner: Planner, statement: CheckStatement): Check {
  const { reporter } = planner.resolver.scope;
  const claims = reporter.unlessFailed(() => {
    const left = planner.planOf(statement.left);
    return statement.relation
      ? comparison(planner, statement, left)
      : properties(planner.resolver.scope, statement, left);
  });
  const body = { start: statement.start + 'check'.length, end: statement.end };
  return {
    range: reporter.range(statement),
    text: excerpt(reporter.text, body, 2 * LONGEST_EXCERPT),
    claims: claims ?? [],
  };
}

function properties(scope: Scope, statement: CheckStatement, subject: Plan | undefined): PlacedClaim[] {
  const { reporter } = scope;
  const subjectText = excerpt(reporter.text, statement.left);
  if (statement.negated)
    reporter.error(
      statement,
      'syntax',
      `To deny a property, put not before it: check ${subjectText} is not ….`,
    );
  return statement.properties.flatMap((use) => {
    const property = propertyNamed(scope, use.name);
    if (!property || !subject) return [];
    const text = `${subjectText} is ${use.negated ? 'not ' : ''}${property}`;
    return {
      claim: { kind: 'is', subject, property, negated: use.negated },
      range: reporter.range(use),
      text,
    };
  });
}

function propertyNamed(scope: Scope, word: Word): string | undefined {
  const property = findProperty(word.text.toLowerCase());
  if (property) {
    scope.note('property', property.name, word);
    return property.name;
  }
  const typed = unquote(word.text).toLowerCase();
  const names = PROPERTIES.map(({ name }) => name);
  const meant =
    closestWord(typed, names) ??
    [`ex-ante-${typed}`, `-${typed}`].flatMap((end) => names.filter((name) => name.endsWith(end)))[0];
  const advice = meant ? `Did you mean ${meant}?` : `The properties are ${names.join(', ')}.`;
  const repairs = meant ? [replacement(`Change to ${meant}`, word, meant)] : [];
  return scope.reporter.error(
    word,
    'unknown-name',
    `There is no property ${quote(unquote(word.text))}. ${advice}`,
    repairs,
  );
}

function comparison(planner: Planner, statement: CheckStatement, left: Plan | undefined): PlacedClaim[] {
  const { scope } = planner.resolver;
  const { negated } = statement;
  const right = planner.planOf(statement.right!);
  const agent = statement.agent && scope.idOf('agent', statement.agent);
  if (!left || !right) return [];
  const relation = statement.relation!.replace('∼', '~') as Relation;
  const [leftText, rightText] = [statement.left, statement.right!].map((side) =>
    excerpt(scope.reporter.text, side),
  );
  const text = `${negated ? 'not ' : ''}${leftText} ${relation} ${rightText}${statement.agent ? ` for ${statement.agent.text}` : ''}`;
  const range = scope.reporter.range({ start: statement.left.start, end: statement.end });
  return [{ claim: { kind: 'compare', left, relation, right, agent, negated }, range, text }];
}

/** Part of the text on one line, without comments, cut short if it is long. */
function excerpt(text: string, { start, end }: Span, longest = LONGEST_EXCERPT): string {
  let line = '';
  let position = 0;
  for (const lexeme of significant(lexemesOf(text.slice(start, end)))) {
    line += lexeme.kind === 'end' ? ';' : (line && lexeme.start > position ? ' ' : '') + lexeme.text;
    position = lexeme.end;
    if (line.length > longest) return `${[...line].slice(0, longest - 1).join('')}…`;
  }
  return line;
}
