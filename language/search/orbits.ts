/**
 * Orderly generation (Read 1978): of the words that a group of symmetries turns into one another, only the
 * first in dictionary order is made. A prefix is given up as soon as some symmetry makes it smaller, so the
 * cost is close to one pass over the group for each orbit, and nothing is stored.
 */

/** It turns a word into the one that has `letter[place][word[source[place]]]` at each place. */
export interface Symmetry {
  readonly source: readonly number[];
  readonly letter: readonly Int32Array[];
}

export interface Orbit {
  /** Valid until the next orbit is asked for. */
  readonly word: readonly number[];
  /** How many words it stands for. */
  readonly size: number;
}

/** The orbits of the words that have one of `letters[place]` letters at each place. */
export function orbits(letters: readonly number[], group: readonly Symmetry[]): Iterable<Orbit> {
  const word = letters.map(() => 0);

  /** `level` holds the symmetries whose image of the word agrees with it as far as both are known. */
  function* extend(known: number, level: readonly Symmetry[]): Iterable<Orbit> {
    if (known === word.length) return yield { word, size: group.length / level.length };
    for (word[known] = 0; word[known] < letters[known]; word[known]++) {
      const still = stillLevel(word, known + 1, level);
      if (still) yield* extend(known + 1, still);
    }
  }
  return extend(0, group);
}

/** `undefined` if one of them makes the word smaller. */
function stillLevel(word: number[], known: number, symmetries: readonly Symmetry[]): Symmetry[] | undefined {
  const level: Symmetry[] = [];
  for (const symmetry of symmetries) {
    const { source, letter } = symmetry;
    let difference = 0;
    for (let place = 0; difference === 0 && place < known && source[place] < known; place++) {
      difference = letter[place][word[source[place]]] - word[place];
    }
    if (difference < 0) return undefined;
    if (difference === 0) level.push(symmetry);
  }
  return level;
}
