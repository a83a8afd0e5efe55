import { GrammarAST } from 'langium';
import { terminalOf } from './lexemes.js';
import type { Lexeme } from './lexemes.js';
import { ruleNamed } from './vocabulary.js';

/** A rule that is being read. */
export interface Frame {
  readonly rule: string;
  /** The index of its first lexeme. */
  readonly from: number;
  /** The property that it is filling. */
  readonly property?: string;
  readonly outer?: Frame;
}

/** Something that may come next: a word or sign of the grammar, or else a terminal such as `WORD`. */
export interface Expected {
  readonly keyword?: string;
  readonly terminal?: string;
  readonly frame: Frame;
}

/** What is left to read, as a linked list. */
interface Rest {
  readonly element: GrammarAST.AbstractElement;
  readonly frame: Frame;
  readonly then?: Rest;
}

type Choice = Expected & Pick<Rest, 'then'>;

/**
 * The beginning of a text, and every way in which the grammar lets it go on. A parser says only whether a
 * whole text fits, and half-typed text seldom does.
 */
export class Prefix {
  private readonly choices: Choice[] = [];
  private ends = false;

  private constructor(
    /** How many lexemes it has. */
    readonly length: number,
    rests: readonly (Rest | undefined)[],
  ) {
    for (const rest of rests) this.expand(rest);
  }

  /** The empty beginning of a rule. */
  static of(rule: string): Prefix {
    return new Prefix(0, [{ element: ruleNamed(rule).definition, frame: { rule, from: 0 } }]);
  }

  get expected(): readonly Expected[] {
    return this.choices;
  }

  /** Whether the text may end here. */
  get isWhole(): boolean {
    return this.ends;
  }

  /** One lexeme longer, if that fits. */
  with(lexeme: Lexeme): Prefix | undefined {
    const own = terminalOf(lexeme);
    const rests = this.choices
      .filter(({ keyword, terminal }) =>
        terminal ? terminal === own || (terminal === 'WORD' && own === 'DIGITS') : keyword === lexeme.text,
      )
      .map(({ then }) => then);
    return rests.length > 0 ? new Prefix(this.length + 1, rests) : undefined;
  }

  private expand(rest: Rest | undefined): void {
    if (!rest) return void (this.ends = true);
    const { element, frame } = rest;
    const then = element.cardinality === '*' ? rest : rest.then;
    if (GrammarAST.isKeyword(element)) this.choices.push({ keyword: element.value, frame, then });
    else if (GrammarAST.isAssignment(element))
      this.expand({ element: element.terminal, frame: { ...frame, property: element.feature }, then });
    else if (GrammarAST.isAlternatives(element))
      for (const each of element.elements) this.expand({ element: each, frame, then });
    else if (GrammarAST.isGroup(element))
      this.expand(element.elements.reduceRight((next, each) => ({ element: each, frame, then: next }), then));
    else if (GrammarAST.isRuleCall(element)) this.enter(element.rule.ref!, frame, then);
    else this.expand(then);
    if (element.cardinality) this.expand(rest.then);
  }

  private enter(rule: GrammarAST.AbstractRule, outer: Frame, then: Rest | undefined): void {
    if (!GrammarAST.isParserRule(rule))
      return void this.choices.push({ terminal: rule.name, frame: outer, then });
    const frame = rule.fragment ? outer : { rule: rule.name, from: this.length, outer };
    this.expand({ element: rule.definition, frame, then });
  }
}

/** A frame and those around it, innermost first. */
export function stackOf(innermost: Frame): Frame[] {
  const frames: Frame[] = [];
  for (let frame: Frame | undefined = innermost; frame; frame = frame.outer) frames.push(frame);
  return frames;
}
