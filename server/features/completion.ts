import { CompletionItemKind, MarkupKind } from 'vscode-languageserver';
import type { CompletionItem, CompletionList, Position } from 'vscode-languageserver';
import { findMechanism } from '../../language/engine/mechanisms/catalogue.js';
import { compareGrades } from '../../language/engine/model/seats.js';
import { quote, spell } from '../../language/engine/names.js';
import { PROPERTIES } from '../../language/engine/properties/catalogue.js';
import { rangeBetween } from '../../language/analysis/names/ranges.js';
import { evidentSide } from '../../language/analysis/rankings/unused-classes.js';
import type { Scope } from '../../language/analysis/names/scope.js';
import {
  OPTION_CHOICES,
  SHORTHANDS,
  builtInNames,
  optionsOf,
} from '../../language/analysis/expressions/signatures.js';
import { OPTION_NAMES } from '../../language/data/options.js';
import { isName, unquote } from '../../language/syntax/lexemes.js';
import type { Lexeme } from '../../language/syntax/lexemes.js';
import type { Side } from '../../language/syntax/table-forms.js';
import { STATEMENT_WORDS } from '../../language/syntax/vocabulary.js';
import type { Typing } from '../workspace.js';
import { cursorAt } from './cursor.js';
import { KEYWORD_HELP, OPTION_HELP, builtInHelp, propertyHelp } from './help.js';
import type { Wanted } from './wanted.js';

/** With more than this, the list is narrowed by what has been typed, and asked for again at each key. */
const MOST_OFFERED = 300;
const LONGEST_RANGE = 100_000;

interface Offer {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  readonly markdown?: string;
  /** What follows the label when it is inserted. */
  readonly suffix?: string;
}

export function complete({ document, scope }: Typing, position: Position): CompletionList {
  const text = document.getText();
  const offset = document.offsetAt(position);
  const { word, wanted } = cursorAt(text, offset);
  const typed = text.slice(word.start, offset);
  // An undeclared name that is only what is being typed is no suggestion.
  const isOnlyHere = (offer: Offer): boolean =>
    offer.label === text.slice(word.start, word.end) &&
    (offer.detail === 'agent' || offer.detail === 'object') &&
    !scope[offer.detail].declared &&
    scope.occurrences.of(offer.detail, unquote(offer.label)).length === 1;
  const all = wanted
    ? offersFor(scope, wanted).filter((offer) => wanted.kind !== 'names' || !isOnlyHere(offer))
    : [];
  const isIncomplete = all.length > MOST_OFFERED;
  const sought = typed.replace('"', '').toLowerCase();
  const offers = isIncomplete
    ? all.filter(({ label }) => label.toLowerCase().includes(sought)).slice(0, MOST_OFFERED)
    : all;
  const range = { start: document.positionAt(word.start), end: document.positionAt(word.end) };
  const items = offers.map(({ label, kind, detail, markdown, suffix = '' }, index): CompletionItem => ({
    label,
    kind,
    detail,
    documentation: markdown && { kind: MarkupKind.Markdown, value: markdown },
    sortText: String(index).padStart(4, '0'),
    filterText: typed.startsWith('"') ? quote(unquote(label)) : unquote(label),
    textEdit: { range, newText: label + suffix },
  }));
  return { isIncomplete, items };
}

function keyword(label: string): Offer {
  return { label, kind: CompletionItemKind.Keyword, markdown: KEYWORD_HELP.get(label) };
}

function option(label: string): Offer {
  return { label, kind: CompletionItemKind.Field, markdown: OPTION_HELP.get(label), suffix: ': ' };
}

function offersFor(scope: Scope, wanted: Wanted): Offer[] {
  switch (wanted.kind) {
    case 'statement':
      return STATEMENT_WORDS.map(keyword);
    case 'words':
      return wanted.words.map(keyword);
    case 'source-option':
      return OPTION_NAMES.map(option);
    case 'value':
      return (Object.entries(OPTION_CHOICES).find(([name]) => name === wanted.option)?.[1] ?? []).map(
        keyword,
      );
    case 'property':
      return [
        ...PROPERTIES.map(({ name, title }) => ({
          label: name,
          kind: CompletionItemKind.Property,
          detail: title,
          markdown: propertyHelp(name)!.markdown,
        })),
        keyword('not'),
      ];
    case 'column':
      return [...columns(scope, wanted.side), ...(wanted.orDistance ? [keyword('distance')] : [])];
    case 'grade':
      return grades(scope, wanted.column);
    case 'expression':
      return expressions(scope, wanted);
    case 'names':
      return names(scope, wanted);
  }
}

function grades({ agent: { roster } }: Scope, column: string): Offer[] {
  const attribute = roster?.attributes.find(({ name }) => name === column);
  const cells = attribute ? roster!.names.map((_, member) => attribute.text(member)) : [];
  return [...new Set(cells)]
    .filter((grade) => grade !== '')
    .sort(compareGrades)
    .map((grade) => ({
      label: spell(grade),
      kind: CompletionItemKind.EnumMember,
      detail: column,
      suffix: ' = ',
    }));
}

function columns(scope: Scope, only: Side | undefined): Offer[] {
  return (only ? [scope[only]] : [scope.agent, scope.object]).flatMap(({ roster, side }) =>
    (roster?.attributes ?? []).map(({ name }) => ({
      label: quote(name),
      kind: CompletionItemKind.Field,
      detail: `a column of the ${side}s`,
    })),
  );
}

function expressions(
  scope: Scope,
  { call, first, given, defining }: Extract<Wanted, { kind: 'expression' }>,
): Offer[] {
  const options = (optionsOf(call ?? '') ?? []).filter((name) => !given?.includes(name)).map(option);
  const takesOneFirst = call === 'random' || call === 'divide' || call === 'draw';
  if (call && (findMechanism(call) || SHORTHANDS.has(call) || (takesOneFirst && !first))) return options;
  const builtIns = builtInNames().map((name): Offer => {
    const help = builtInHelp(name);
    return { label: name, kind: CompletionItemKind.Function, detail: help?.title, markdown: help?.markdown };
  });
  if (call === 'random' || call === 'divide')
    return builtIns.filter(({ label }) => findMechanism(label)?.deterministic);
  const own = [...scope.allocations.keys()].filter((name) => name !== defining);
  return [
    ...own.map((name) => ({ label: spell(name), kind: CompletionItemKind.Constant, detail: 'allocation' })),
    ...builtIns,
  ];
}

/** The names that are not yet written in this ranking, or that have no row yet. */
function names(
  scope: Scope,
  { sides, reserved, taken: written }: Extract<Wanted, { kind: 'names' }>,
): Offer[] {
  const taken = spelledBy(written);
  const plain = sides.flatMap((side) => {
    const kind = side === 'agent' ? CompletionItemKind.Variable : CompletionItemKind.Struct;
    return scope[side].names
      .filter((name) => !taken.has(name))
      .map((name) => ({ label: spell(name), kind, detail: side }));
  });
  const classes = [...scope.classes.values()]
    .filter(
      (each) => !taken.has(each.name) && sides.includes(each.side ?? evidentSide(scope, each) ?? sides[0]),
    )
    .map(({ name }) => ({ label: spell(name), kind: CompletionItemKind.Class, detail: 'class' }));
  const unused = reserved.filter((word) => !written.some(({ text }) => text === word)).map(keyword);
  return plain.length > MOST_OFFERED ? [...classes, ...unused, ...plain] : [...plain, ...classes, ...unused];
}

function spelledBy(lexemes: readonly Lexeme[]): Set<string> {
  const spelled = new Set(lexemes.filter(isName).map(({ text }) => unquote(text)));
  lexemes.forEach(({ text }, index) => {
    const range =
      text === '..' ? rangeBetween(lexemes[index - 1]?.text ?? '', lexemes[index + 1]?.text ?? '') : '';
    if (typeof range !== 'string' && range.size <= LONGEST_RANGE)
      for (const name of range.names()) spelled.add(name);
  });
  return spelled;
}
