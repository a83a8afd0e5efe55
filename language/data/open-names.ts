import { NameIndex, cleanName } from './match.js';
import type { NameSpace, Roster } from './types.js';

/** Names that are known so far, to which a reader may add. */
export class OpenNames implements NameSpace {
  readonly declared = false;
  readonly index = new NameIndex();

  constructor(
    names: Iterable<string> = [],
    readonly roster?: Roster,
  ) {
    for (const name of names) this.index.add(cleanName(name));
  }

  knows(text: string): boolean {
    return this.index.match(text).length > 0;
  }

  idOf(text: string): number {
    const [id] = this.index.match(text);
    if (id === undefined) return this.index.add(cleanName(text));
    this.index.respell(id, text);
    return id;
  }
}
