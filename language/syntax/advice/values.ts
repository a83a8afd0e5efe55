/** Guesses at what follows the colon of a row. */
import { insertion, replacement } from '../repairs.js';
import type { Finding, Scene } from './scene.js';

/** A row that ends at its colon. */
export function* emptyRow({ previous, found, excerpt }: Scene): Iterable<Finding> {
  if (!found && previous?.text === ':' && excerpt.topic === 'preferences')
    yield { repairs: [insertion('Write none', previous.end, ' none')] };
}

/** `a: "2"` and `a: 2 seats`. */
export function* countsAsProse({ text, excerpt }: Scene): Iterable<Finding> {
  if (excerpt.rule !== 'CountRow') return;
  const all = { start: 0, end: text.length };
  const bare = text.replace(/: *(?:"(\d+)"|(\d+) +\p{L}+)$/u, ': $1$2');
  if (bare !== text) yield { repairs: [replacement('Write the number alone', all, bare)] };
}

/** `1,200` */
export function* groupedDigits({ text, previous, excerpt }: Scene): Iterable<Finding> {
  const number = previous && /^\d{1,3}([, ']\d{3})+\b/.exec(text.slice(previous.start))?.[0];
  if (!number || excerpt.rule !== 'CountRow') return;
  const digits = number.replace(/\D/g, '');
  const span = { start: previous.start, end: previous.start + number.length };
  yield {
    message: 'Write a number without commas or spaces, as in 1200.',
    repairs: [replacement(`Change to ${digits}`, span, digits)],
  };
}
