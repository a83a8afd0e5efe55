/** Guesses at a bracket within a row or a statement. */
import { OPERATORS } from '../../engine/operators/catalogue.js';
import { insertion, replacement } from '../repairs.js';
import { isBuiltIn } from './keywords.js';
import { shown } from './scene.js';
import type { Finding, Scene } from './scene.js';

/** `agents {a, b}` and `1: [a, b]`, as a programming language would have them. */
export function* bracketedList(scene: Scene): Iterable<Finding> {
  const { text, found } = scene;
  const list = found && /^(?:[:=]\s*)?[[({]\s*([^[\](){}]*?)\s*[\])}]/.exec(text.slice(found.start));
  if (!found || !list?.[1]) return;
  const span = { start: found.start, end: found.start + list[0].length };
  const tie = replacement('Write it as a tie', span, `{${list[1]}}`);
  const spaced = /\S/.test(text[found.start - 1] ?? '') ? ` ${list[1]}` : list[1];
  if (
    !scene.isIn('Ranking') ||
    /[>≻~∼]/.test(list[1]) ||
    (scene.excerpt.topic === 'class' && !scene.has('>'))
  )
    yield { repairs: [replacement('Remove the brackets', span, spaced)] };
  else if (scene.has('>')) yield { repairs: [tie] };
  else
    yield {
      repairs: [replacement('Rank them in this order', span, list[1].replace(/\s*,\s*/g, ' > ')), tie],
    };
}

/** `dc with capacities a: 2` */
export function* bareRows(scene: Scene): Iterable<Finding> {
  const { found, text } = scene;
  if (!found || !scene.isIn('Expression') || !scene.allows('{') || !text.includes(':', found.end)) return;
  const [rows] = /^.*?(?= (?:is|=|dominates) |$)/s.exec(text.slice(found.start))!;
  if (rows.includes('}')) return;
  const span = { start: found.start, end: found.start + rows.length };
  yield { repairs: [replacement('Put the rows between { and }', span, `{ ${rows} }`)] };
}

export function* missingBracket(scene: Scene): Iterable<Finding> {
  const { previous, found } = scene;
  if (!previous) return;
  for (const sign of [')', '}'].filter((each) => scene.allows(each))) {
    const message = `A ${sign} is missing after ${shown(previous)}.`;
    yield { at: previous, message, repairs: [insertion(`Add ${sign}`, previous.end, sign)] };
    if (found && /^[\])}]$/.test(found.text))
      yield { repairs: [replacement(`Change to ${sign}`, found, sign)] };
  }
  if (!found || !scene.allows('(') || !scene.has(')')) return;
  const gap = { start: previous.end, end: found.start };
  const message = `A ( is missing after ${shown(previous)}.`;
  yield { at: previous, message, repairs: [replacement('Add (', gap, scene.isIn('Call') ? '(' : ' (')] };
}

/** `random sd` and `random[sd]`. */
export function* bareArgument({ text, previous, found }: Scene): Iterable<Finding> {
  if (!found || !previous || !OPERATORS.some(({ name }) => name === previous.text)) return;
  const [written, argument] = /^\s*\[?([\w-]+)\]?/.exec(text.slice(previous.end)) ?? [];
  if (!written || !isBuiltIn(argument)) return;
  const span = { start: previous.end, end: previous.end + written.length };
  yield {
    message: `Write it with round brackets: ${previous.text}(${argument}).`,
    repairs: [replacement('Put it in round brackets', span, `(${argument})`)],
  };
}

/** `sd(b > a)`, `reserves first: open`, and `from "f.xlsx" sheet: "A"`. */
export function* bareOption(scene: Scene): Iterable<Finding> {
  const { found, previous, lexemes, index } = scene;
  if (found?.text === '>' && lexemes[index - 2]?.text === '(')
    yield { repairs: [insertion('Add order:', previous!.start, 'order: ')] };
  if (!found || lexemes[index + 1]?.text !== ':') return;
  const isOfFile = scene.isIn('Source') && lexemes[index + 2]?.kind === 'quoted';
  if (!isOfFile && !(index === 1 && lexemes[index + 3]?.text === '{')) return;
  const { end } = isOfFile ? lexemes.at(-1)! : lexemes[index + 2];
  const edits = [
    { start: found.start, end: found.start, text: '(' },
    { start: end, end, text: ')' },
  ];
  yield {
    message: `Write the options like ${isOfFile ? '(sheet: "Form 1", id: "Email")' : '(first: open)'}.`,
    repairs: [{ title: 'Put it in brackets', edits }],
  };
}
