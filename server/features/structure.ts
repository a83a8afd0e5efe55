import { FoldingRangeKind, SymbolKind } from 'vscode-languageserver';
import type { DocumentSymbol, FoldingRange } from 'vscode-languageserver';
import type { Analysis } from '../../language/analysis/analysis.js';
import { counted } from '../../language/engine/text/numbers.js';
import { lexemesOf } from '../../language/syntax/lexemes.js';
import type { Span } from '../../language/syntax/lexemes.js';
import type { Statement } from '../../language/syntax/tree.js';
import { rangeOf } from './page.js';

/** A longer table is in the outline without its rows. */
const MOST_ROWS = 500;
const LONGEST_LABEL = 80;

export function outline(analysis: Analysis): DocumentSymbol[] {
  return analysis.syntax.statements.map((statement) => symbolOf(analysis, statement));
}

function symbolOf(analysis: Analysis, statement: Statement): DocumentSymbol {
  const textOf = ({ start, end }: Span): string => {
    const text = analysis.syntax.text.slice(start, Math.min(end, start + LONGEST_LABEL)).replace(/\s+/g, ' ');
    return end - start > LONGEST_LABEL ? `${text}…` : text;
  };
  const symbol = (kind: SymbolKind, whole: Span, label: Span, detail?: string): DocumentSymbol => ({
    name: textOf(label),
    kind,
    detail,
    range: rangeOf(analysis, whole),
    selectionRange: rangeOf(analysis, label),
  });
  const keyword = (word: string): Span => ({ start: statement.start, end: statement.start + word.length });
  switch (statement.$type) {
    case 'Declaration':
      return symbol(
        SymbolKind.Array,
        statement,
        keyword(statement.side),
        statement.source && textOf(statement.source),
      );
    case 'ClassDefinition':
      return symbol(
        SymbolKind.Class,
        statement,
        statement.name,
        textOf(statement.ranking ?? statement.condition!),
      );
    case 'AllocationDefinition': {
      const body = statement.value ?? statement.source!;
      return symbol(
        SymbolKind.Constant,
        statement,
        statement.name,
        body.$type === 'Shares' ? 'written' : textOf(body),
      );
    }
    case 'CheckStatement':
      return symbol(SymbolKind.Boolean, statement, statement);
    case 'After':
      return symbol(SymbolKind.File, statement, keyword('after'), textOf(statement.path));
    case 'Declined':
      return symbol(
        SymbolKind.Array,
        statement,
        keyword('declined'),
        statement.source && textOf(statement.source),
      );
    default: {
      const { rows, source, table } = statement;
      const children = (rows.length > MOST_ROWS ? [] : rows).map((row) =>
        symbol(SymbolKind.Field, row, { start: row.start, end: row.keys.at(-1)!.end }),
      );
      return {
        ...symbol(
          SymbolKind.Struct,
          statement,
          keyword(table),
          source ? textOf(source) : counted(rows.length, 'row'),
        ),
        children,
      };
    }
  }
}

/** Blocks, long comments and runs of comment lines. It works on lexemes, so errors do not disturb it. */
export function folds(analysis: Analysis): FoldingRange[] {
  const { text } = analysis.syntax;
  const lineAt = (offset: number): number => rangeOf(analysis, { start: offset, end: offset }).start.line;
  const found: FoldingRange[] = [];
  const open: number[] = [];
  let startsLine = true;
  for (const { kind, text: sign, start, end } of lexemesOf(text)) {
    if (sign === '{') open.push(start);
    else if (sign === '}' && open.length > 0)
      found.push({ startLine: lineAt(open.pop()!), endLine: lineAt(start) - Number(startsLine) });
    else if (kind === 'comment' && startsLine) {
      const last = found.at(-1);
      if (last?.kind === FoldingRangeKind.Comment && last.endLine + 1 === lineAt(start))
        last.endLine = lineAt(end);
      else found.push({ startLine: lineAt(start), endLine: lineAt(end), kind: FoldingRangeKind.Comment });
    }
    startsLine = kind === 'end' && sign !== ';';
  }
  return found.filter(({ startLine, endLine }) => endLine > startLine);
}
