// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- a declaration file cannot be imported
/// <reference path="./saxen.d.ts" />
import { unzipSync } from 'fflate';
import type { UnzipFileFilter, Unzipped } from 'fflate';
import { Parser } from 'saxen';
import { LIMITS } from '../../engine/model/limits.js';
import { fail, failAtLimit } from '../issues.js';
import { asciiCompatible, decodeInChunks } from './encoding.js';

const MOST_PARTS = 100_000;
/** Far more than a worksheet's longest cell, so that a part with no tags is not gathered into one string. */
const LONGEST_GAP = 10_000_000;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** An attribute of the current element, by its name. */
export type Attributes = (name: string) => string | undefined;

export interface XmlHandlers {
  open?(name: string, attribute: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

export function failAsDamaged(): never {
  fail(
    'unreadable-file',
    'This workbook is damaged or incomplete. Open it in a spreadsheet and save it again.',
  );
}

/** A zip of XML parts (ECMA-376, part 2). Its size is checked first, and a part is unpacked only when it is read. */
export class Package {
  private readonly parts = new Map<string, string>();

  constructor(private readonly bytes: Uint8Array) {
    let size = 0;
    let count = 0;
    this.unzip((part) => {
      this.parts.set(partKey(part.name), part.name);
      size += Math.max(part.originalSize, part.size);
      if (++count > MOST_PARTS) failAsDamaged();
      return false;
    });
    if (size > LIMITS.dataBytes) failAtLimit(LIMITS.dataBytes / 1e6, 'MB of data when unpacked');
  }

  has(path: string): boolean {
    return this.parts.has(partKey(path));
  }

  read(path: string, handlers: XmlHandlers): void {
    const name = this.parts.get(partKey(path)) ?? failAsDamaged();
    const part = this.unzip((candidate) => candidate.name === name)[name] ?? failAsDamaged();
    const parser = parserFor(handlers);
    let gap = 0;
    for (const text of decodeInChunks(asciiCompatible(part))) {
      gap = text.includes('<') && text.includes('>') ? 0 : gap + text.length;
      if (gap > LONGEST_GAP) failAsDamaged();
      parser.write(text);
    }
    parser.end();
  }

  private unzip(filter: UnzipFileFilter): Unzipped {
    try {
      return unzipSync(this.bytes, { filter });
    } catch {
      return failAsDamaged();
    }
  }
}

function partKey(path: string): string {
  return path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}

function parserFor({ open, text, close }: XmlHandlers): Parser {
  const parser = new Parser();
  parser.on('error', failAsDamaged);
  parser.on('openTag', (name, attributes) => open?.(local(name), (key) => attributeOf(attributes(), key)));
  parser.on('closeTag', (name) => close?.(local(name)));
  parser.on('text', (value) => text?.(unescape(value)));
  parser.on('cdata', (value) => text?.(value));
  return parser;
}

function local(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** `*:id` stands for `id` under any prefix. */
function attributeOf(attributes: Record<string, string>, name: string): string | undefined {
  const key = name[0] === '*' ? Object.keys(attributes).find((other) => other.endsWith(name.slice(1))) : name;
  const value = key === undefined ? undefined : attributes[key];
  return value && unescape(value);
}

/** saxen's own decoder cuts characters past U+FFFF short. */
function unescape(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#x[\da-f]{1,6}|#\d{1,7}|[a-z]{2,4});/gi, (entity, name: string) => {
    if (name[0] !== '#') return ENTITIES.get(name) ?? entity;
    const point = Number(`0${name.slice(1)}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : entity;
  });
}
