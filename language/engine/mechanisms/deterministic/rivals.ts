import type { TieLog } from './matcher.js';
import type { TieBreak } from './tie-break.js';

/** Agents whose order among themselves can matter: at one object, or under a single order at all. */
interface Group {
  readonly object: number;
  /** One agent for each set of twins. */
  readonly kinds: number[];
  size: number;
}

/** For each agent, the first of the agents whom the mechanism cannot tell from her. And each one's twins. */
export interface Twins {
  readonly kindOf: Int32Array;
  readonly members: ReadonlyMap<number, readonly number[]>;
}

/** A group as it is now: its agents, and the places, ascending, that they share out in an object's order. */
export interface RivalGroup {
  readonly object: number;
  readonly agents: readonly number[];
  readonly places: readonly number[];
}

export interface RivalsOptions {
  /** The tie classes of `order:`. */
  readonly tiers: Int32Array | undefined;
  readonly ties: 'single' | 'multiple';
  /** The log closes when the groups have more orders than this, or it has had more notes. */
  readonly maxOrders: number;
  readonly maxNotes: number;
  readonly twins?: Twins;
}

const EVERY_OBJECT = -1;

/** A log that joins the agents in decisive ties into groups, and lists the ways to order those groups. */
export class Rivals implements TieLog {
  open = true;
  /** How many orders the groups have. Orders that differ only by swapping twins count as one. */
  orders = 1;
  private notes = 0;
  private readonly groupOf = new Map<number, Group>();

  constructor(
    private readonly base: TieBreak,
    private readonly options: RivalsOptions,
  ) {}

  tied(agent: number, other: number): boolean {
    const { tiers } = this.options;
    return !tiers || tiers[agent] === tiers[other];
  }

  note(object: number, agent: number, other: number): boolean {
    if (!this.tied(agent, other)) return false;
    if (!this.open) return true;
    const group = this.find(object, agent);
    const otherGroup = this.find(object, other);
    if (group !== otherGroup) this.merge(group, otherGroup);
    if (++this.notes > this.options.maxNotes || this.orders > this.options.maxOrders) this.open = false;
    return true;
  }

  /** Whether nothing is left to learn: under a single order, everybody is in one group. */
  get complete(): boolean {
    const [group] = this.groupOf.values();
    return this.options.ties === 'single' && group?.size === this.base.order.length;
  }

  groups(): RivalGroup[] {
    return [...new Set(this.groupOf.values())].map(({ object, kinds }) => {
      const agents = kinds.flatMap((kind) => this.twinsOf(kind));
      return { object, agents, places: agents.map((agent) => this.base.place[agent]).sort((a, b) => a - b) };
    });
  }

  /** The base tie-break with the groups, as they are now, in each of their orders. It is one changing object. */
  *tieBreaks(): Generator<TieBreak> {
    const { order, place, drawn } = this.base;
    const single = { order: order.slice(), place: place.slice(), drawn };
    const own = new Map<number, Int32Array>();
    const wheels = [...new Set(this.groupOf.values())].map(({ object, kinds }) => {
      if (object !== EVERY_OBJECT && !own.has(object)) own.set(object, order.slice());
      const members = kinds.map((kind) => this.twinsOf(kind));
      return new Wheel(members, place, own.get(object) ?? single.order);
    });
    const multiple = { ...single, orderAt: (object: number) => own.get(object) ?? order };
    do {
      if (own.size > 0) {
        yield multiple;
      } else {
        for (let at = 0; at < order.length; at++) single.place[single.order[at]] = at;
        yield single;
      }
    } while (wheels.some((wheel) => wheel.turn()));
  }

  private twinsOf(kind: number): readonly number[] {
    return this.options.twins?.members.get(kind) ?? [kind];
  }

  private key(object: number, kind: number): number {
    return (object + 1) * this.base.order.length + kind;
  }

  private find(at: number, agent: number): Group {
    const object = this.options.ties === 'single' ? EVERY_OBJECT : at;
    const kind = this.options.twins?.kindOf[agent] ?? agent;
    let group = this.groupOf.get(this.key(object, kind));
    if (!group) {
      group = { object, kinds: [kind], size: this.twinsOf(kind).length };
      this.groupOf.set(this.key(object, kind), group);
    }
    return group;
  }

  private merge(group: Group, other: Group): void {
    const [small, large] = [Math.min(group.size, other.size), Math.max(group.size, other.size)];
    for (let added = 1; added <= small && this.orders <= this.options.maxOrders; added++) {
      this.orders = (this.orders * (large + added)) / added;
    }
    group.size += other.size;
    for (const kind of other.kinds) {
      group.kinds.push(kind);
      this.groupOf.set(this.key(group.object, kind), group);
    }
  }
}

/** One group's orders, written into the places that its agents have in `order`. Twins keep their own order. */
class Wheel {
  private readonly places: number[];
  /** For each of those places, an index into `kinds`. */
  private readonly pattern: number[];

  constructor(
    private readonly kinds: readonly (readonly number[])[],
    place: Int32Array,
    private readonly order: Int32Array,
  ) {
    this.places = kinds.flatMap((twins) => twins.map((agent) => place[agent])).sort((a, b) => a - b);
    this.pattern = kinds.flatMap((twins, kind) => twins.map(() => kind));
    this.write();
  }

  /** Goes to the next pattern in lexicographic order. False if that took it round to the first again. */
  turn(): boolean {
    const { pattern } = this;
    let pivot = pattern.length - 2;
    while (pivot >= 0 && pattern[pivot] >= pattern[pivot + 1]) pivot--;
    if (pivot >= 0) {
      let larger = pattern.length - 1;
      while (pattern[larger] <= pattern[pivot]) larger--;
      this.swap(pivot, larger);
    }
    for (let low = pivot + 1, high = pattern.length - 1; low < high; low++, high--) this.swap(low, high);
    this.write();
    return pivot >= 0;
  }

  private swap(a: number, b: number): void {
    const kind = this.pattern[a];
    this.pattern[a] = this.pattern[b];
    this.pattern[b] = kind;
  }

  private write(): void {
    const used = this.kinds.map(() => 0);
    this.pattern.forEach((kind, at) => (this.order[this.places[at]] = this.kinds[kind][used[kind]++]));
  }
}
