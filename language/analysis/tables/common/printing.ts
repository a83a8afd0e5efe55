export function rankingText(ties: readonly (readonly string[])[]): string {
  return ties.map((tie) => tie.join(' ~ ')).join(' > ') || 'none';
}

/** A row for each count that is not the default. */
export function countRows(names: readonly string[], counts: ArrayLike<number>, usual = 1): string[] {
  return names.flatMap((name, id) => (counts[id] === usual ? [] : `${name}: ${counts[id]}`));
}
