/** Fits an answer to what the editor said that it can show. */
import { CompletionItemKind, MarkupKind, SymbolKind } from 'vscode-languageserver';
import type {
  ClientCapabilities,
  CompletionList,
  DocumentSymbol,
  Hover,
  MarkupContent,
  SymbolInformation,
} from 'vscode-languageserver';

/** An editor that lists no kinds knows those up to these. */
const LAST_FIRST_SYMBOL = SymbolKind.Array;
const LAST_FIRST_COMPLETION = CompletionItemKind.Reference;

export function fitHover(hover: Hover | undefined, { textDocument }: ClientCapabilities): Hover | undefined {
  return (
    hover && {
      ...hover,
      contents: fitMarkup(hover.contents as MarkupContent, textDocument?.hover?.contentFormat),
    }
  );
}

export function fitCompletions(list: CompletionList, { textDocument }: ClientCapabilities): CompletionList {
  const { completionItem, completionItemKind } = textDocument?.completion ?? {};
  const items = list.items.map(({ kind, documentation, ...item }) => ({
    ...item,
    kind: isKnown(kind!, completionItemKind?.valueSet, LAST_FIRST_COMPLETION)
      ? kind
      : CompletionItemKind.Value,
    documentation:
      documentation && fitMarkup(documentation as MarkupContent, completionItem?.documentationFormat),
  }));
  return { ...list, items };
}

export function fitOutline(
  uri: string,
  outline: readonly DocumentSymbol[],
  { textDocument }: ClientCapabilities,
): DocumentSymbol[] | SymbolInformation[] {
  const { hierarchicalDocumentSymbolSupport, symbolKind } = textDocument?.documentSymbol ?? {};
  const fit = ({ kind, children, ...symbol }: DocumentSymbol): DocumentSymbol => ({
    ...symbol,
    kind: isKnown(kind, symbolKind?.valueSet, LAST_FIRST_SYMBOL) ? kind : SymbolKind.Namespace,
    children: children?.map(fit),
  });
  const flatten = (
    { name, kind, range, children = [] }: DocumentSymbol,
    containerName?: string,
  ): SymbolInformation[] => [
    { name, kind, location: { uri, range }, containerName },
    ...children.flatMap((child) => flatten(child, name)),
  ];
  const symbols = outline.map(fit);
  return hierarchicalDocumentSymbolSupport ? symbols : symbols.flatMap((symbol) => flatten(symbol));
}

export function resolvesEdits({ textDocument }: ClientCapabilities): boolean {
  return textDocument?.codeAction?.resolveSupport?.properties.includes('edit') ?? false;
}

function isKnown(kind: number, listed: readonly number[] | undefined, lastByDefault: number): boolean {
  return listed ? listed.includes(kind) : kind <= lastByDefault;
}

function fitMarkup(markdown: MarkupContent, formats: readonly MarkupKind[] = []): MarkupContent {
  if (formats.includes(MarkupKind.Markdown)) return markdown;
  // Indented lines and code spans are literal. Elsewhere, a backslash keeps the next character.
  const value = markdown.value.replace(
    /^( {4}.*)$|`([^`\n]*)`|\\(.)|^---\n\n|\*+/gm,
    (_, indented?: string, code?: string, escaped?: string) => indented ?? code ?? escaped ?? '',
  );
  return { kind: MarkupKind.PlainText, value };
}
