/** The words and signs of the language, read from the grammar. */
import { AstUtils, GrammarAST } from 'langium';
import type { AllocAstType } from './generated/ast.js';
import { AllocGrammar } from './generated/grammar.js';

export type RowRule = Extract<keyof AllocAstType, `${string}Row`>;

const RULES = new Map(
  AllocGrammar()
    .rules.filter(GrammarAST.isParserRule)
    .map((rule) => [rule.name, rule]),
);

export function ruleNamed(name: string): GrammarAST.ParserRule {
  return RULES.get(name)!;
}

function keywordsIn(element: GrammarAST.AbstractElement): string[] {
  return AstUtils.streamAst(element)
    .filter(GrammarAST.isKeyword)
    .map(({ value }) => value)
    .toArray();
}

/** What a rule first assigns to a property. */
function assignedTo(rule: GrammarAST.ParserRule, property: string): GrammarAST.AbstractElement | undefined {
  return AstUtils.streamAst(rule)
    .filter(GrammarAST.isAssignment)
    .find(({ feature }) => feature === property)?.terminal;
}

const STATEMENTS = AstUtils.streamAst(ruleNamed('Statement'))
  .filter(GrammarAST.isRuleCall)
  .map(({ rule }) => ruleNamed(rule.ref!.name))
  .toArray();

export const KEYWORDS: ReadonlySet<string> = new Set(
  [...RULES.values()].flatMap(({ definition }) => keywordsIn(definition)),
);

export const STATEMENT_WORDS: readonly string[] = STATEMENTS.flatMap(({ definition }) =>
  keywordsIn((definition as GrammarAST.Group).elements[0]),
);

/** The words that stand further on in a statement, such as `from` and `is`. */
export const INNER_WORDS: readonly string[] = [...KEYWORDS].filter(
  (keyword) => /^[a-z]/.test(keyword) && !STATEMENT_WORDS.includes(keyword),
);

/** The rule for the rows of each table, by the table's keyword. */
export const ROW_RULES: ReadonlyMap<string, RowRule> = new Map(
  STATEMENTS.flatMap((rule) => {
    const [words, row] = [assignedTo(rule, 'table'), assignedTo(rule, 'rows')];
    if (!words || !GrammarAST.isRuleCall(row)) return [];
    return keywordsIn(words).map((word) => [word, row.rule.ref!.name as RowRule] as const);
  }),
);

/** The signs between the items of a ranking. */
export const LINKS: ReadonlySet<string> = new Set(keywordsIn(assignedTo(ruleNamed('Ranking'), 'links')!));
