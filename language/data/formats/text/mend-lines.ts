/** Lines that are separated text but for a habit of the program, or the person, that wrote them. */
import { decode } from '../encoding.js';
import { findSeparator } from './separator.js';

const [LF, CR, SPACE, QUOTE, COLON] = [10, 13, 32, 34, 58];
const SNIFFED = 10_000;

/** A copy without the habit, in which every other byte keeps its place. `separator` is given by an option. */
export function mendLines(bytes: Uint8Array, separator?: number): Uint8Array {
  return withoutColons(unwrapped(withoutStrayEnds(bytes)), separator);
}

function firstLines(bytes: Uint8Array): string[] {
  const lines = decode(bytes.subarray(0, SNIFFED)).split(/[\r\n]+/);
  return lines.slice(0, bytes.length > SNIFFED ? -1 : undefined).filter(Boolean);
}

/** A spreadsheet that took a whole line for one cell saves it with its own separators after it: `a,b,c;;`. */
function withoutStrayEnds(bytes: Uint8Array): Uint8Array {
  const [, cells, stray] = /^(.*[^;,])([;,])\2*$/.exec(firstLines(bytes)[0] ?? '') ?? [];
  if (!stray || cells.includes(stray) || !/[;\t]|,\S|,.*,/.test(cells)) return bytes;
  const [mark, mended] = [stray.charCodeAt(0), Uint8Array.from(bytes)];
  for (let at = bytes.length - 1, atEnd = true; at >= 0; at--) {
    if (atEnd && bytes[at] === mark) mended[at] = SPACE;
    else atEnd = bytes[at] === LF || bytes[at] === CR;
  }
  return findSeparator(mended).separator === mark ? bytes : mended;
}

/** Or it saves the line in quotes: `"a,b,c"`. Quotes within it are then doubled. */
function unwrapped(bytes: Uint8Array): Uint8Array {
  const lines = firstLines(bytes);
  const isWrapped = lines.length > 1 && lines.every((line) => /^"[^"]*(?:""[^"]*)*" *$/.test(line));
  if (!isWrapped || !/([,;\t])\S.*\1/.test(lines[0])) return bytes;
  const mended = Uint8Array.from(bytes);
  for (let at = 0, open = false, inner = false; at < bytes.length; at++) {
    if (bytes[at] === LF || bytes[at] === CR) open = inner = false;
    if (bytes[at] !== QUOTE) continue;
    if (open && bytes[at + 1] === QUOTE) {
      mended[inner ? at + 1 : at] = SPACE;
      inner = !inner;
      at++;
    } else [mended[at], open] = [SPACE, true];
  }
  return mended;
}

/** A list after a name and a colon: `ana: b, a`. The colon becomes one more separator. */
function withoutColons(bytes: Uint8Array, given?: number): Uint8Array {
  const lines = firstLines(bytes);
  if (lines.length < 2 || !lines.every((line) => /^[^,;:\t"]+: /.test(line))) return bytes;
  const separator = given ?? findSeparator(bytes).separator;
  const afterColon = lines.map((line) =>
    line
      .slice(line.indexOf(':') + 1)
      .trim()
      .split(String.fromCharCode(separator)),
  );
  const later = new Set(afterColon.flatMap((parts) => parts.slice(1).map((part) => part.trim())));
  if (separator < 0 || !afterColon.some(([first]) => later.has(first.trim()))) return bytes;
  const mended = Uint8Array.from(bytes);
  for (let at = 0, seen = false; at < bytes.length; at++) {
    if (bytes[at] === LF || bytes[at] === CR) seen = false;
    else if (bytes[at] === COLON && !seen) [mended[at], seen] = [separator, true];
  }
  return mended;
}
