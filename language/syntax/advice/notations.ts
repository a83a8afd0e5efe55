/** What would be right in another notation, or in plain English, and how Alloc writes it. */
import { isName } from '../lexemes.js';
import type { Lexeme } from '../lexemes.js';
import type { Scene } from './scene.js';

interface Place {
  readonly text: string;
  readonly rule: string;
  readonly topic: string;
  readonly lexemes: readonly Lexeme[];
  readonly found: Lexeme;
  readonly previous: Lexeme;
  /** The lexemes before `found`. */
  readonly before: readonly string[];
  /** The innermost bracket that is open. */
  readonly bracket?: string;
}

export function foreignNotation(scene: Scene): string | undefined {
  const { lexemes, previous, found } = scene;
  if (!found || !previous) return undefined;
  const before = lexemes.slice(0, lexemes.indexOf(found)).map(({ text }) => text);
  const open: string[] = [];
  for (const text of before) {
    if (text === '(' || text === '{') open.push(text);
    else if (text === ')' || text === '}') open.pop();
  }
  const place = { ...scene.excerpt, lexemes, found, previous, before, bracket: open.at(-1) };
  return (
    inSource(place) ?? inRange(place) ?? inRanking(place) ?? inCall(place) ?? inClass(place) ?? inCheck(place)
  );
}

function inSource({ rule, before, previous }: Place): string | undefined {
  const isPath = rule === 'Statement' && previous.text === 'from' && before.length <= 3;
  return isPath ? 'Write the path of a file in double quotes, as in from "choices.csv".' : undefined;
}

function inRange({ previous, found }: Place): string | undefined {
  if (previous.text !== '..' || (found.kind !== 'quoted' && !found.text.startsWith('.'))) return undefined;
  return 'A range is two unquoted names with two dots between them, as in s1..s20.';
}

function inRanking({ text, rule, before, previous, found, bracket }: Place): string | undefined {
  if (rule !== 'RankingRow' || !before.includes(':')) return undefined;
  if (/^(<|>=|->|[≺≽⪰≿≥≤→])/.test(text.slice(found.start)))
    return 'A ranking runs from best to worst. Write > for better, or ~ for tied.';
  if (!isName(previous) && (found.text === '(' || found.text === '['))
    return 'A tie is written a ~ b, or {a, b}.';
  if (bracket === '{' && /^[~∼=]$/.test(found.text)) return 'Between { and }, put commas, as in {a, b}.';
  if (!isName(found)) return undefined;
  if (previous.text === 'by') return 'by follows those whom it divides, as in rest by "Distance".';
  return before.at(-2) === 'by' && /^(asc|desc|incr|decr)/i.test(found.text)
    ? 'by puts the lowest first. For the highest first, write descending after the column.'
    : undefined;
}

function inCall({ lexemes, before, previous, found, bracket }: Place): string | undefined {
  if (bracket !== '(' || !lexemes.slice(before.length).some(({ text }) => text === ')')) return undefined;
  const next = lexemes[before.length + 1];
  const value = found.text === ':' ? next : previous.text === ':' ? found : undefined;
  if (value?.kind === 'decimal' || value?.text === '-')
    return 'A value with a point or a minus sign goes in double quotes, as in seed: "1.5".';
  if (found.text === '=' && isName(previous))
    return `An option is written with a colon: ${previous.text}: ….`;
  if (before.includes('from')) return 'Write the options like (sheet: "Form 1", id: "Email").';
  if (/^[>≻~∼]$/.test(found.text)) return 'An order is an option, as in sd(order: 3 > 1 > 2).';
  return 'Write the arguments like ttc(order: 3 > 1 > 2), divide(sd, 6) or mix(1/3 A, 2/3 B).';
}

function inClass({ topic, before, previous, found }: Place): string | undefined {
  if (topic !== 'class' || before[2] !== 'where') return undefined;
  if (found.text === '=' && previous.text === '=') return 'Write = once.';
  if (/^(and|or|&|,)$/i.test(found.text))
    return 'A class has one condition. Make a class for each, and join them: x & y for both, x ~ y for either.';
  if (/^[≠≤≥]$/.test(found.text)) return 'Write != for ≠, <= for ≤ and >= for ≥.';
  return isName(found) && isName(previous)
    ? 'Compare a column by = != < <= > or >=, and put text that has spaces in double quotes: where "Sibling at" = "North Road".'
    : undefined;
}

function inCheck({ topic, rule, before, previous, found, bracket }: Place): string | undefined {
  if (rule.endsWith('Row') || bracket) return undefined;
  if (previous.text === 'with')
    return 'What is reported goes between { and }, as in dc with { 3: a > c > b }.';
  if (topic !== 'check') return undefined;
  if (found.text === '=' && previous.text === '=') return 'Write = once.';
  if (/^(!=|≠|not)$/.test(found.text) && !before.includes('is'))
    return 'To deny a comparison, write check not X = Y. To deny a property, write check X is not stable.';
  if (before.at(-2) === 'for') return 'for takes one agent. Write a check for each.';
  if (!before.includes('is') || !isName(found)) return undefined;
  return found.text === 'for'
    ? 'A property is of the whole allocation. for goes with a comparison, as in check dc = ps for 1.'
    : 'Properties have hyphens inside them and commas between them, as in: is ex-ante-fair, not stable.';
}
