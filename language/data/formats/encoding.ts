import { fail } from '../issues.js';

const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });
/** Windows-1252 from 0x80 to 0x9F. Some releases of Node's own decoder get these wrong. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
/** The DOS code page 850 from 0x80 on, which `TextDecoder` lacks. */
const IBM_850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';
const CHUNK = 1 << 20;
const SNIFFED = 4096;
const SHORT_TEXT = 32;

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** A text file's bytes without a byte-order mark, in an encoding that writes ASCII as ASCII. */
export function asciiCompatible(bytes: Uint8Array): Uint8Array {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0]) || startsWith(bytes, [0, 0, 0xfe, 0xff])) {
    fail('unreadable-file', 'This file is in UTF-32. Save it as "CSV UTF-8".');
  }
  const wide = utf16Of(bytes);
  if (wide) return transcode(bytes, wide);
  return startsWith(bytes, [0xef, 0xbb, 0xbf]) ? bytes.subarray(3) : bytes;
}

/** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= head.length / 8 || Math.min(even, odd) * 10 > Math.max(even, odd))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

export function transcode(bytes: Uint8Array, encoding: string): Uint8Array {
  const encoder = new TextEncoder();
  if (/^(?:ibm|cp)-?850$/i.test(encoding)) return encoder.encode(decodeWith(IBM_850, bytes));
  const output = new Uint8Array(Math.ceil(bytes.length * (encoding.startsWith('utf-16') ? 1.5 : 3)) + 3);
  let length = 0;
  for (const text of decodeInChunks(bytes, encoding)) {
    length += encoder.encodeInto(text, output.subarray(length)).written;
  }
  return output.slice(0, length);
}

/** The text in pieces, so that a large file is never one string. */
export function* decodeInChunks(bytes: Uint8Array, encoding = 'utf-8'): Iterable<string> {
  const decoder = new TextDecoder(encoding);
  for (let at = 0; at < bytes.length; at += CHUNK) {
    yield decoder.decode(bytes.subarray(at, at + CHUNK), { stream: at + CHUNK < bytes.length });
  }
}

/** Whether the bytes hold more control characters than any text does. */
export function looksBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, SNIFFED);
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return controls > 2 + head.length / 50;
}

/** UTF-8 where the bytes are valid as that, else Windows-1252. Each cell is judged alone, as files get pasted together. */
export function decode(bytes: Uint8Array): string {
  const text = UTF8.decode(bytes);
  if (!text.includes('\ufffd') || spellsReplacement(bytes)) return text;
  return decodeWith(WINDOWS_1252, bytes);
}

/** `high` has the characters from 0x80 on. Other bytes are as in Latin-1. */
function decodeWith(high: string, bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) => high.charCodeAt(byte - 0x80) || byte);
  return new TextDecoder('utf-16le').decode(units);
}

/** A short run of ASCII as text, which is far quicker so than through a decoder. `undefined` for any other run. */
export function shortAscii(bytes: Uint8Array, from: number, to: number): string | undefined {
  if (to - from > SHORT_TEXT) return undefined;
  const codes = new Array<number>(to - from);
  for (let at = from; at < to; at++) {
    if (bytes[at] > 0x7f) return undefined;
    codes[at - from] = bytes[at];
  }
  return String.fromCharCode(...codes);
}

/** `cut` bytes may end within a character. */
export function isUtf8(bytes: Uint8Array, cut = false): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: cut });
    return true;
  } catch {
    return false;
  }
}

function spellsReplacement(bytes: Uint8Array): boolean {
  return bytes.some((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd);
}
