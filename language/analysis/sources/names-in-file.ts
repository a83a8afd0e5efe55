import { cleanName } from '../../data/match.js';
import type { NameSpace, Roster } from '../../data/types.js';
import { quote } from '../../engine/names.js';
import type { Span } from '../../syntax/lexemes.js';
import type { Side } from '../names/name-table.js';
import type { NamedClass, Scope } from '../names/scope.js';
import { wordList } from '../../engine/text/word-list.js';

/** The agents or the objects as one data file names them. Its ids are its own: see `meanings`. */
export class NamesInFile implements NameSpace {
  /** What each id stands for: an id of the problem, or a class. */
  readonly meanings: (number | NamedClass)[] = [];
  /** The file's ids, by the problem's and by class. */
  private readonly ids: (number | undefined)[];
  private readonly classIds = new Map<string, number>();
  /** For each id, whether this file was the first to name it. */
  private readonly brought: boolean[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly side: Side,
    private readonly clause: Span,
    /** Whether a cell may name a class, as it may within a ranking. */
    private readonly takesClasses: boolean,
  ) {
    this.ids = new Array(scope[side].names.length);
    for (const kind of [side, 'class'] as const) {
      scope.spelledElsewhere.push({
        kind,
        by: 'a data file',
        has: (name) => this.idNamed(name) !== undefined,
      });
    }
  }

  get declared(): boolean {
    return !this.scope[this.side].open;
  }

  get roster(): Roster | undefined {
    return this.scope[this.side].roster;
  }

  knows(text: string): boolean {
    return this.candidates(text).length > 0;
  }

  idOf(text: string): number | string {
    const nameTable = this.scope[this.side];
    const candidates = this.candidates(text);
    if (candidates.length > 1)
      return `${quote(text.trim())} could be ${wordList(candidates.map(quote), 'or')}. Spell it exactly as one of them.`;
    const name = candidates[0] ?? cleanName(text);
    const known = this.idNamed(name);
    if (known !== undefined) return name === text ? known : this.respelled(known, text);
    if (candidates.length === 0 && !nameTable.open)
      return this.scope.describeUnknown(this.side, name).message;
    const named = this.scope.classes.get(name);
    if (named && !this.takesClasses)
      return `${quote(name)} is a class, and this cell must name one ${this.side}.`;
    const [id, enrolled] = [this.meanings.length, nameTable.names.length];
    const meaning = named ?? nameTable.enrol(name, this.clause);
    if (meaning === enrolled) nameTable.orderedByFile = true;
    if (typeof meaning === 'number') this.ids[meaning] = id;
    else this.classIds.set(name, id);
    this.brought.push(candidates.length === 0);
    this.meanings.push(meaning);
    return id;
  }

  /** The problem's id, for a file whose cells name no classes here. */
  plain(id: number): number {
    return this.meanings[id] as number;
  }

  private idNamed(name: string): number | undefined {
    const plain = this.scope[this.side].index.exact(name);
    return this.classIds.get(name) ?? (plain === undefined ? undefined : this.ids[plain]);
  }

  private respelled(id: number, text: string): number {
    if (this.brought[id]) this.scope[this.side].index.respell(this.plain(id), text);
    return id;
  }

  private candidates(text: string): string[] {
    const { index, awaited } = this.scope[this.side];
    if (index.exact(text) !== undefined) return [text];
    const found: string[] = [];
    for (const each of [index, awaited, this.scope.classNames]) {
      if (each.names.length === 0) continue;
      for (const id of each.match(text)) if (!found.includes(each.names[id])) found.push(each.names[id]);
    }
    const exact =
      found.length > 1 ? found.find((name) => name === text.trim() || name === cleanName(text)) : undefined;
    return exact === undefined ? found : [exact];
  }
}
