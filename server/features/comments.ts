import type { Analysis, NamedAllocation } from '../../language/analysis/analysis.js';
import { formatText } from '../../language/syntax/format.js';
import { lexemesOf } from '../../language/syntax/lexemes.js';
import type { Span } from '../../language/syntax/lexemes.js';
import type { Shares } from '../../language/syntax/tree.js';
import { holds, offsetOf } from './page.js';

/**
 * Carries the comments of a written allocation over to the text that replaces it, each with the row that it
 * was on or above. That text has a line for each agent, after its opening line and perhaps a header.
 */
export function withCommentsOf(
  analysis: Analysis,
  old: Span & { readonly shares: Shares; readonly cellOf: NamedAllocation['cellOf'] },
  replacement: string,
): string {
  const { text } = analysis.syntax;
  const { rows } = old.shares;
  const comments = [...lexemesOf(text, old.start, old.end)].filter(({ kind }) => kind === 'comment');
  if (comments.length === 0) return replacement;
  const lines = replacement.split('\n').map((line) => ({ above: [] as string[], line, hasComment: false }));
  const keyOffsets = analysis.problem!.agents.map((_, agent) =>
    offsetOf(analysis, old.cellOf(agent, undefined).start),
  );
  const firstAgentLine = lines.length - 1 - keyOffsets.length;
  const lineOf = (row: Shares['rows'][number] | undefined): number => {
    if (row && !row.colon) return 1;
    const agent = row ? keyOffsets.findIndex((offset) => holds(row, offset)) : -1;
    return agent < 0 ? lines.length - 1 : firstAgentLine + agent;
  };
  for (const comment of comments) {
    const lineStart =
      Math.max(text.lastIndexOf('\n', comment.start), text.lastIndexOf('\r', comment.start)) + 1;
    const beside = rows.findLast(({ start, end }) => start < comment.start && end > lineStart);
    const at = beside ? lineOf(beside) : lineStart <= old.start ? 0 : undefined;
    const target = lines[at ?? lineOf(rows.find(({ end }) => end > comment.start))];
    if (at === undefined || target.hasComment) target.above.push(comment.text);
    else Object.assign(target, { line: `${target.line} ${comment.text}`, hasComment: true });
  }
  const joined = lines.flatMap(({ above, line }) => [...above, line]).join('\n');
  return (formatText(joined) ?? joined).trimEnd();
}
