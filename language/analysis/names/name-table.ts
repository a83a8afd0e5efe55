import { NameIndex } from '../../data/match.js';
import type { Roster } from '../../data/types.js';
import { LIMITS } from '../../engine/model/limits.js';
import { Refusal } from '../../engine/refusal.js';
import { wholeText } from '../../engine/text/numbers.js';
import type { Span } from '../../syntax/lexemes.js';
import type { Side } from '../../syntax/table-forms.js';
import type { Origin } from '../reporter.js';

export type { Side };

/** The agents, or the objects, numbered as they are enrolled. */
export class NameTable {
  readonly index = new NameIndex();
  /** Whether a statement lists the names. If none does, they are those that the tables use. */
  declared = false;
  /** Set once every table has been read: no name is new after that. */
  complete = false;
  /** Set where names may be missing because of an error, so that an unknown one is not another error. */
  damaged = false;
  /** Whether a data file's rows decided the order. */
  orderedByFile = false;
  /** The file of `agents from` or `objects from`. Its members have the first ids. */
  roster?: Roster & { readonly origin: Origin };
  /** For each id: its declaration, its first use, or the clause of the file that brought it. */
  readonly firstSeen: Span[] = [];
  /** The list of declared names, where a quick fix can add one. */
  declaration?: Span;
  /** Names that a warning has taken for spellings of one. */
  readonly doubted = new Set<string>();
  /** Names that the text uses but that have no id yet, as a preferences file gets to number its own first. */
  readonly awaited = new NameIndex();
  private readonly awaitedAt: Span[] = [];

  constructor(readonly side: Side) {}

  get names(): readonly string[] {
    return this.index.names;
  }

  get open(): boolean {
    return !this.declared && !this.complete;
  }

  get limit(): number {
    return this.side === 'agent' ? LIMITS.agents : LIMITS.objects;
  }

  tooMany(): Refusal {
    return new Refusal('limit', `There are more ${this.side}s than the limit of ${wholeText(this.limit)}.`);
  }

  enrol(name: string, at: Span): number {
    const id = this.index.add(name);
    if (id >= this.limit) throw this.tooMany();
    this.firstSeen[id] ??= at;
    return id;
  }

  await(name: string, at: Span): void {
    const place = this.awaited.add(name);
    if (place >= this.limit) throw this.tooMany();
    this.awaitedAt[place] ??= at;
  }

  enrolAwaited(): void {
    this.awaited.names.forEach((name, place) => this.enrol(name, this.awaitedAt[place]));
  }
}
