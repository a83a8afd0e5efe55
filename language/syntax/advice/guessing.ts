import type { Edit, Repair } from '../repairs.js';
import type { Finding, Scene } from './scene.js';

/** Proposes typos of one kind that might be why a text does not fit. The grammar then judges their repairs. */
export type Guess = (scene: Scene) => Iterable<Finding>;

/** One repair mends a typo wherever it recurs, as in `a < b < c`, until this many lexemes have been read again. */
const MOST_REREAD = 20_000;
/** A repair that leaves another typo must at least carry the reading this many lexemes on. */
const LEAST_PROGRESS = 3;

/** The first guess whose first repair makes the whole text fit. */
export function mendingGuess(scene: Scene, guesses: readonly Guess[]): Finding | undefined {
  for (const guess of guesses) {
    for (const finding of guess(scene)) {
      const repairs = repeated(scene, guess, finding.repairs!);
      if (repairs) return { ...finding, repairs };
    }
  }
  return undefined;
}

/** For a text with several typos: the first guess that gets well past the first of them. */
export function helpingGuess(scene: Scene, guesses: readonly Guess[]): Finding | undefined {
  for (const guess of guesses) {
    for (const finding of guess(scene)) {
      if (unread(scene) - unread(scene.after(finding.repairs![0])) >= LEAST_PROGRESS) return finding;
    }
  }
  return undefined;
}

function unread({ lexemes, index }: Scene): number {
  return lexemes.length - index;
}

/** The repairs, made wherever the same typo recurs, if the text then fits. */
function repeated(scene: Scene, guess: Guess, first: readonly Repair[]): Repair[] | undefined {
  let all = [...first];
  let current = scene.after(first[0]);
  for (let reread = 0; !current.isWhole && reread < MOST_REREAD; reread += scene.lexemes.length) {
    const growth = current.text.length - scene.text.length;
    const original = (edit: Edit): Edit => ({ ...edit, start: edit.start - growth, end: edit.end - growth });
    const done = Math.max(...all[0].edits.map(({ end }) => end));
    const isSame = ([{ title, edits }]: readonly Repair[]): boolean =>
      title === first[0].title && edits.every((edit) => original(edit).start > done);
    const next = [...guess(current)].map(({ repairs }) => repairs!).find(isSame);
    if (!next) return undefined;
    // A second repair is kept only if it serves here too.
    all = all.flatMap(({ title, edits }) => {
      const more = next.find((each) => each.title === title)?.edits.map(original);
      return more && more[0].start >= edits.at(-1)!.end ? { title, edits: [...edits, ...more] } : [];
    });
    current = current.after(next[0]);
  }
  return all;
}
