import { IntList } from '../../engine/algorithms/int-list.js';
import { LIMITS } from '../../engine/model/limits.js';
import { fail, failAtLimit, shown, warning } from '../issues.js';
import type { Cell, DataIssue } from '../issues.js';
import { cleanName, tidy } from '../match.js';
import { decode } from './encoding.js';

const LONGEST_LINE = 20_000_000;
const HEADER = /^#\s*(ALTERNATIVE NAME|CATEGORY NAME|NUMBER ALTERNATIVES|NUMBER VOTERS)\s*(\d*)\s*:(.*)$/is;

/** A file of PrefLib (Mattei and Walsh, preflib.org): soc, soi, toc, toi or cat. */
export interface PrefLib {
  readonly kind: 'preflib';
  readonly alternatives: readonly string[];
  /** The line that names each alternative. */
  readonly alternativeLines: Int32Array;
  /** Order `k`, on line `lines[k]`, is held by `counts[k]` voters and has the items from `start[k]` up to `start[k + 1]`. */
  readonly counts: Int32Array;
  readonly lines: Int32Array;
  readonly start: Int32Array;
  /** Acceptable alternatives only, counted from 0. */
  readonly item: Int32Array;
  readonly rank: Int32Array;
  readonly warnings: readonly DataIssue[];
}

export function isPrefLib(fileName: string, bytes: Uint8Array): boolean {
  const top = decode(bytes.subarray(0, 4096));
  return (
    /\.(?:[st]o[ci]|cat)$/i.test(fileName) || /^# ?(?:NUMBER ALTERNATIVES|ALTERNATIVE NAME 1):/m.test(top)
  );
}

export function parsePrefLib(bytes: Uint8Array): PrefLib {
  const header = new Header();
  let orders: Orders | undefined;
  for (const { text, row } of linesOf(bytes)) {
    const place = { row, column: 1, characters: [0, text.length] as const };
    const line = tidy(text);
    if (line[0] === '#') header.read(line, place);
    else if (line !== '') (orders ??= new Orders(header)).read(line, place);
  }
  if (!orders) fail('empty-file', 'This PrefLib file has no preferences in it.');
  return orders.finish();
}

function* linesOf(bytes: Uint8Array): Iterable<{ text: string; row: number }> {
  for (let from = 0, row = 1; from < bytes.length; row++) {
    let to = from;
    while (to < bytes.length && bytes[to] !== 10 && bytes[to] !== 13) to++;
    if (to - from > LONGEST_LINE) failAtLimit(LONGEST_LINE, 'characters in one line');
    if (to > from) yield { text: decode(bytes.subarray(from, to)), row };
    from = to + (bytes[to] === 13 && bytes[to + 1] === 10 ? 2 : 1);
  }
}

class Header {
  size = 0;
  voters?: { count: number; place: Cell };
  readonly names = new Map<number, { name: string; place: Cell }>();
  /** The category named No or Conflict, counted from 1. It and those below it are unacceptable. */
  refusal = Infinity;

  read(line: string, place: Cell): void {
    const [, key = '', index, value] = HEADER.exec(line) ?? [];
    const field = key.toUpperCase();
    if (field === 'NUMBER VOTERS') this.voters = { count: Number(value), place };
    if (field === 'CATEGORY NAME' && /^(?:no|conflict)$/i.test(value.trim()))
      this.refusal = Math.min(this.refusal, Number(index));
    if (field === 'NUMBER ALTERNATIVES') this.size = Math.max(this.size, parseInt(value) || 0);
    if (field === 'ALTERNATIVE NAME') {
      this.names.set(Number(index), { name: cleanName(value), place });
      this.size = Math.max(this.size, Number(index));
    }
    if (this.size > LIMITS.objects) failAtLimit(LIMITS.objects, 'objects', place);
  }
}

class Orders {
  private readonly counts = new IntList();
  private readonly lines = new IntList();
  private readonly start = new IntList();
  private readonly item = new IntList();
  private readonly rank = new IntList();
  private readonly warnings: DataIssue[] = [];
  /** The number of the first alternative: 1, but 0 in files that name an alternative 0. */
  private readonly first: number;
  /** For each alternative, the last line that ranked it. */
  private readonly rankedOn: Int32Array;
  private voters = 0;
  private pairs = 0;

  constructor(private readonly header: Header) {
    const { size, names } = header;
    if (size + names.size === 0) {
      fail(
        'bad-preflib',
        'A PrefLib file starts with lines such as "# ALTERNATIVE NAME 1: …". This one has none.',
      );
    }
    this.first = names.has(0) ? 0 : 1;
    this.rankedOn = new Int32Array(names.has(0) && names.has(size) ? size + 1 : size);
    this.start.push(0);
  }

  read(line: string, place: Cell): void {
    const [, count, order] =
      /^(\d+)\s*:(.*)$/s.exec(line) ??
      fail('bad-preflib', `${shown(line)} is not a count and an order, such as "3: 1,2,{3,4}".`, place);
    if ((this.voters += Number(count)) > LIMITS.agents) failAtLimit(LIMITS.agents, 'agents', place);
    if (Number(count) === 0) return;
    const before = this.item.length;
    let rank = 0;
    tieClasses(order, place).forEach((tie, index) => {
      const fresh = tie
        .map((number) => this.alternative(number, place))
        .filter((item) => this.isFresh(item, place));
      if (fresh.length === 0 || index + 1 >= this.header.refusal) return;
      for (const item of fresh) {
        this.item.push(item);
        this.rank.push(rank);
      }
      rank++;
    });
    this.pairs += Number(count) * (this.item.length - before);
    if (this.pairs > LIMITS.pairs) failAtLimit(LIMITS.pairs, 'pairs in its preference lists', place);
    this.counts.push(Number(count));
    this.lines.push(place.row);
    this.start.push(this.item.length);
  }

  private alternative(number: string, place: Cell): number {
    const item = /^\d+$/.test(number) ? Number(number) - this.first : -1;
    if (item >= 0 && item < this.rankedOn.length) return item;
    const last = this.rankedOn.length - 1 + this.first;
    return fail(
      'bad-preflib',
      `${shown(number)} is not an alternative. They are numbered ${this.first} to ${last}.`,
      place,
    );
  }

  private isFresh(item: number, place: Cell): boolean {
    const fresh = this.rankedOn[item] !== place.row;
    this.rankedOn[item] = place.row;
    if (!fresh && this.warnings.length < 1000) {
      const message = `Alternative ${item + this.first} is ranked twice in this line. It counts at its best place.`;
      this.warnings.push(warning('repeated-choice', message, place));
    }
    return fresh;
  }

  finish(): PrefLib {
    const { voters, names } = this.header;
    if (voters && voters.count !== this.voters) {
      const message = `The header counts ${voters.count} voters, but the file has ${this.voters}. It may have been cut short or edited.`;
      this.warnings.push(warning('voter-count', message, voters.place));
    }
    const named = Array.from(this.rankedOn, (_, item) => names.get(item + this.first));
    const alternatives = named.map((entry, item) => entry?.name || String(item + this.first));
    const seen = new Set<string>();
    alternatives.forEach((name, item) => {
      if (seen.has(name))
        fail('duplicate-name', `Two alternatives are named ${shown(name)}.`, named[item]?.place);
      seen.add(name);
    });
    return {
      kind: 'preflib',
      alternatives,
      alternativeLines: Int32Array.from(named, (entry) => entry?.place.row ?? 1),
      counts: this.counts.toArray(),
      lines: this.lines.toArray(),
      start: this.start.toArray(),
      item: this.item.toArray(),
      rank: this.rank.toArray(),
      warnings: this.warnings,
    };
  }
}

/** `1,{2,3},{}` as `[[1], [2, 3], []]` */
function tieClasses(order: string, place: Cell): string[][] {
  const ties: string[][] = [];
  const rest = order.replace(/\{([^{}]*)\}|[^\s,{}]+/g, (single, group?: string) => {
    ties.push(group === undefined ? [single] : (group.match(/[^\s,]+/g) ?? []));
    return '';
  });
  if (/[{}]/.test(rest)) fail('bad-preflib', 'The braces in this order do not pair up.', place);
  return ties;
}
