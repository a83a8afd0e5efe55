import { LIMITS } from '../engine/model/limits.js';
import { describeError } from './advice/describe.js';
import type { Excerpt } from './advice/scene.js';
import { lexemesOf, significant } from './lexemes.js';
import { allocParser } from './services.js';
import type { ParseError } from './parse-error.js';
import { placed } from './tree.js';
import type { File, Node } from './tree.js';

/** Nodes by their rule and text, placed at 0. */
const parsed = new Map<string, Node>();
const MOST_REMEMBERED = 500_000;
let remembered = 0;

/** The tree of a text that has no syntax error. */
export function parseWhole(text: string): File | undefined {
  if (nestingError(text, 0)) return undefined;
  const { value, parserErrors } = allocParser().parse(text);
  if (parserErrors.length > 0) return undefined;
  return placed(value, 0) as File;
}

/** Parses one statement, row or expression with Langium. */
export function parseAs(excerpt: Excerpt): Node | ParseError {
  const { rule, text, offset } = excerpt;
  const key = `${rule} ${text}`;
  let node = parsed.get(key);
  if (!node) {
    const tooDeep = nestingError(text, offset);
    if (tooDeep) return tooDeep;
    // A slice of the key, unlike one of the file, does not keep an old version of the file in memory.
    const { value, parserErrors } = allocParser().parse(key.slice(rule.length + 1), { rule });
    if (parserErrors.length > 0) return describeError(excerpt);
    node = placed(value, 0);
    if (remembered > MOST_REMEMBERED) {
      parsed.clear();
      remembered = 0;
    }
    parsed.set(key, node);
    remembered += key.length;
  }
  return placed(node, offset);
}

/** A bracket nests, and so does each `with` of a chain. */
export function nestingError(text: string, offset: number): ParseError | undefined {
  if (text.length <= LIMITS.nesting) return undefined;
  /** For each open bracket, the depth outside it and inside it. */
  const outer = [0];
  let depth = 0;
  let previous = '';
  for (const lexeme of significant(lexemesOf(text))) {
    if (previous === 'with' && (lexeme.text === '{' || lexeme.text === 'capacities')) depth++;
    if (lexeme.text === '(' || lexeme.text === '{') {
      outer.push(depth, lexeme.text === '(' || previous === '{' ? ++depth : depth);
    } else if ((lexeme.text === ')' || lexeme.text === '}') && outer.length > 1) {
      depth = outer.splice(-2)[0];
    } else if (lexeme.text === ',' || (lexeme.kind === 'end' && outer.length === 1)) depth = outer.at(-1)!;
    if (depth > LIMITS.nesting) {
      const message = `This is nested deeper than the limit of ${LIMITS.nesting}.`;
      return { start: offset + lexeme.start, end: offset + lexeme.end, code: 'limit', message };
    }
    previous = lexeme.text;
  }
  return undefined;
}
