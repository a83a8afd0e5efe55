import { NameIndex } from '../../data/match.js';
import { LIMITS } from '../../engine/model/limits.js';
import { quote, spell } from '../../engine/names.js';
import { Refusal } from '../../engine/refusal.js';
import { wholeText } from '../../engine/text/numbers.js';
import { unquote } from '../../syntax/lexemes.js';
import type { Span } from '../../syntax/lexemes.js';
import { replacement } from '../../syntax/repairs.js';
import type { Repair } from '../../syntax/repairs.js';
import type { AllocationDefinition, ClassDefinition, Name } from '../../syntax/tree.js';
import { Occurrences } from './occurrences.js';
import type { NameKind } from './occurrences.js';
import { rangeBetween } from './ranges.js';
import type { NameRange } from './ranges.js';
import type { Reporter } from '../reporter.js';
import { loneNameAdvice } from './lone-name.js';
import { reservedMeant } from './resemblance.js';
import { reportUnknownName, wasReported } from './unknown-names.js';
import { NameTable } from './name-table.js';
import type { Side } from './name-table.js';

export type { Occurrence } from './occurrences.js';

const ENGLISH_FOR_REST = /^(others?|all|any(thing|one|body)?|every(thing|one|body)|default)$/i;

export interface NamedClass {
  readonly name: string;
  readonly definition: ClassDefinition;
  /** Decided by its first use. */
  side?: Side;
}

export function isReserved({ text, last }: Name): boolean {
  return last === undefined && (text === 'rest' || text === 'none');
}

/** The place of the name itself, without a `by` or a share that follows it. */
export function spanOf({ start, end, text, last }: Name): Span {
  return { start, end: last === undefined ? start + text.length : end };
}

/** The names of one file: what each means, and where it is defined and used. */
export class Scope {
  readonly classes = new Map<string, NamedClass>();
  readonly classNames = new NameIndex();
  readonly allocations = new Map<string, AllocationDefinition>();
  /** Names whose definitions could not be parsed. Using one is not another error. */
  readonly lost = new Set<string>();
  /** Set where a syntax error took away part of the problem, which may have brought names of its own. */
  incomplete = false;
  readonly occurrences = new Occurrences();
  /** Names that a range or another file spells, so that editing the text alone cannot rename them. */
  readonly spelledElsewhere: {
    readonly kind: NameKind;
    readonly by: 'a range' | 'a data file' | 'the round before';
    has(name: string): boolean;
  }[] = [];
  private readonly ranges = new Map<string, readonly number[]>();
  private namesInRanges = 0;

  constructor(
    readonly reporter: Reporter,
    readonly agent = new NameTable('agent'),
    readonly object = new NameTable('object'),
  ) {}

  /** The same names, for a text that is not the file's, such as a command's expression. It leaves no trace here. */
  fork(reporter: Reporter): Scope {
    const fork = new Scope(reporter, this.agent, this.object);
    for (const [name, named] of this.classes) {
      fork.classes.set(name, { ...named });
      fork.classNames.add(name);
    }
    for (const [name, definition] of this.allocations) fork.allocations.set(name, definition);
    for (const name of this.lost) fork.lost.add(name);
    fork.incomplete = this.incomplete;
    return fork;
  }

  note(kind: NameKind, name: string, at: Span, defines = false): void {
    this.occurrences.add(kind, name, at, defines);
  }

  /** The class that a written name means, if it means one. */
  classNamed(written: Name): NamedClass | undefined {
    const plain = this.classes.size > 0 && written.last === undefined && !isReserved(written);
    return plain ? this.classes.get(unquote(written.text)) : undefined;
  }

  /** The range that is written, or a sentence on what is wrong with it. */
  rangeOf(side: Side, { text, last }: Name): NameRange | string {
    const range = rangeBetween(text.normalize('NFC'), last!.normalize('NFC'));
    return typeof range !== 'string' && range.size > this[side].limit ? this[side].tooMany().message : range;
  }

  refuseRange(side: Side, written: Name, message: string): undefined {
    return this.reporter.error(
      written,
      message === this[side].tooMany().message ? 'limit' : 'bad-range',
      message,
    );
  }

  /** The ids of a name or a range. What is unknown is reported and left out. */
  idsOf(side: Side, written: Name): readonly number[] {
    if (written.last !== undefined) return this.idsInRange(side, written);
    const id = this.idOf(side, written);
    return id === undefined ? [] : [id];
  }

  idOf(side: Side, written: Name): number | undefined {
    const at = spanOf(written);
    const name = unquote(written.text);
    if (isReserved(written)) {
      const message = `The word ${name} is reserved, and has no meaning here. For an ${side} of that name, write "${name}".`;
      return this.reporter.error(at, 'reserved-word', message, [
        replacement('Put it in quotes', at, quote(name)),
      ]);
    }
    const id = this[side].index.exact(name);
    if (id === undefined) return this.reportUnknown(side, name, at);
    this.note(side, this[side].names[id], at);
    return id;
  }

  /** "Did you mean", or what else the name is. */
  describeUnknown(side: Side, name: string): { message: string; meant?: string; reserved?: string } {
    const other = side === 'agent' ? 'object' : 'agent';
    const opening = `${quote(name)} is not an ${side}.`;
    if (this.classes.has(name)) return { message: `${opening} It is a class.` };
    if (this[other].index.exact(name) !== undefined && !/^\d+$/.test(name))
      return { message: `${opening} It is an ${other}.` };
    const reserved = reservedMeant(name) ?? (ENGLISH_FOR_REST.test(name) ? 'rest' : undefined);
    if (reserved === name.toLowerCase())
      return { message: `${opening} The word ${reserved} is written in lower case.`, reserved };
    const lone = loneNameAdvice(this[side]);
    if (lone) return { message: `${opening} ${lone.advice}` };
    const meant = this[side].index.suggest(name) ?? this.classNames.suggest(name);
    if (reserved && meant === undefined) return { message: `${opening} Did you mean ${reserved}?`, reserved };
    return meant === undefined
      ? { message: opening }
      : { message: `${opening} Did you mean ${quote(meant)}?`, meant };
  }

  /** Whether an earlier error may be why a name is unknown. */
  mayLack(side: Side): boolean {
    return this[side].damaged || (this.incomplete && !this[side].declared);
  }

  private reportUnknown(side: Side, name: string, at: Span): undefined {
    const nameTable = this[side];
    if (this.mayLack(side) || this.lost.has(name)) return this.reporter.spoil();
    const { message, meant, reserved } = this.describeUnknown(side, name);
    if (reserved)
      return this.reporter.error(at, 'unknown-name', message, [
        replacement(`Change to ${reserved}`, at, reserved),
      ]);
    const lone = loneNameAdvice(nameTable);
    if (lone && wasReported(this.reporter, lone.advice)) return this.reporter.spoil();
    if (lone) return this.reporter.error(at, 'unknown-name', message, [lone.repair]);
    const repairs: Repair[] = [];
    if (nameTable.declaration && !this.classes.has(name)) {
      const { end } = nameTable.declaration;
      repairs.push(
        replacement(`Declare ${spell(name)} as an ${side}`, { start: end, end }, `, ${spell(name)}`),
      );
    }
    const declaredAt =
      this.classes.get(meant!)?.definition.name ?? nameTable.firstSeen[nameTable.index.exact(meant!)!];
    return reportUnknownName(this.reporter, {
      name,
      at,
      message,
      meant,
      declaredAt: nameTable.declared ? declaredAt : undefined,
      repairs,
    });
  }

  private idsInRange(side: Side, written: Name): readonly number[] {
    const range = this.rangeOf(side, written);
    if (typeof range === 'string') return this.refuseRange(side, written, range) ?? [];
    this.namesInRanges += range.size;
    if (this.namesInRanges > LIMITS.pairs) throw tooManyPairs();
    const key = `${side} ${written.text} ${written.last}`;
    const known = this.ranges.get(key);
    if (known) return known;
    const { index } = this[side];
    const ids: number[] = [];
    for (const name of range.names()) {
      const id = index.exact(name);
      if (id === undefined) {
        if (this.mayLack(side)) this.reporter.spoil();
        else
          this.reporter.error(
            written,
            'unknown-name',
            `This range includes ${quote(name)}, which is not an ${side}.`,
          );
        return [];
      }
      ids.push(id);
    }
    this.ranges.set(key, ids);
    this.spelledElsewhere.push({
      kind: side,
      by: 'a range',
      has: (name) => ids.includes(index.exact(name)!),
    });
    return ids;
  }
}

export function tooManyPairs(): Refusal {
  return new Refusal(
    'limit',
    `The rankings hold more pairs of an agent and an object than the limit of ${wholeText(LIMITS.pairs)}.`,
  );
}
