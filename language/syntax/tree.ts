import type { AstNode } from 'langium';
import type * as ast from './generated/ast.js';
import type { Span } from './lexemes.js';

type Child<Value> = Value extends AstNode
  ? Node<Value>
  : Value extends (infer Item)[]
    ? Child<Item>[]
    : Value;

/** A node of the grammar with its place, and without Langium's concrete tree, which is many times its size. */
export type Node<Kind extends AstNode = AstNode> = Kind extends AstNode
  ? Span & { readonly $type: Kind['$type'] } & {
      readonly [Key in keyof Kind as Key extends `$${string}` ? never : Key]: Child<Kind[Key]>;
    }
  : never;

export type File = Node<ast.File>;
export type Statement = Node<ast.Statement>;
export type Declaration = Node<ast.Declaration>;
export type After = Node<ast.After>;
export type Declined = Node<ast.Declined>;
export type Source = Node<ast.Source>;
export type ClassDefinition = Node<ast.ClassDefinition>;
export type Condition = Node<ast.Condition>;
export type Table = Node<
  ast.RankingTable | ast.CountTable | ast.NamesTable | ast.AmountTable | ast.GroupTable
>;
export type Row = Table['rows'][number] | ShareRow;
export type RankingRow = Node<ast.RankingRow>;
export type CountRow = Node<ast.CountRow>;
export type NamesRow = Node<ast.NamesRow>;
export type AmountRow = Node<ast.AmountRow>;
export type GroupRow = Node<ast.GroupRow>;
export type Amount = Node<ast.Amount>;
export type Ranking = Node<ast.Ranking>;
export type Item = Node<ast.Item>;
export type Split = Node<ast.Split>;
export type AllocationDefinition = Node<ast.AllocationDefinition>;
export type Shares = Node<ast.Shares>;
export type ShareRow = Node<ast.ShareRow>;
export type Cell = Node<ast.Cell>;
export type Expression = Node<ast.Expression>;
export type WhatIf = Node<ast.WhatIf>;
export type Call = Node<ast.Call>;
export type Positional = Node<ast.Positional>;
export type Option = Node<ast.Option>;
export type CheckStatement = Node<ast.CheckStatement>;
export type Word = Node<ast.Word>;
export type Path = Node<ast.Path>;
export type Numeral = Node<ast.Numeral>;

/** A name as written, quotes and all, or with `last` a range of names. */
export interface Name extends Span {
  readonly text: string;
  readonly last?: string;
}

/** Its one name, or those between its braces. */
export function namesOf(item: Item): readonly Name[] {
  return item.text === undefined ? item.members : [item as Name];
}

/** Unlike a name it is not normalized, as a disk may tell the forms of an accent apart. */
export function pathOf({ text }: Path): string {
  return text.slice(1, -1).replaceAll('""', '"');
}

export const NO_CHILDREN: readonly never[] = Object.freeze([]);

/** A copy of a node, Langium's or ours, `offset` further on in the text. */
export function placed(node: AstNode | Node, offset: number): Node {
  const place = 'start' in node ? node : { start: node.$cstNode!.offset, end: node.$cstNode!.end };
  const copy: Record<string, unknown> = {
    $type: node.$type,
    start: place.start + offset,
    end: place.end + offset,
  };
  for (const key in node) {
    if (key[0] === '$' || key === 'start' || key === 'end') continue;
    copy[key] = placedChild(node[key as keyof typeof node], offset);
  }
  return copy as unknown as Node;
}

function placedChild(value: unknown, offset: number): unknown {
  if (!Array.isArray(value)) return typeof value === 'object' ? placed(value as Node, offset) : value;
  if (value.length === 0) return NO_CHILDREN;
  return typeof value[0] === 'object' ? value.map((child: Node) => placed(child, offset)) : value;
}
