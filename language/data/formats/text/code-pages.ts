/**
 * Which code page a text file is in, where it is not UTF-8. Each page is known by the bytes of its everyday
 * letters. Statistical detectors need running prose, and are often wrong on a short table of names.
 */
import { isUtf8 } from '../encoding.js';

const SNIFFED = 1 << 16;
const HIGH = /[\x80-\xff]/g;
const FEWEST_BYTES = 8;

export interface CodePage {
  /** As `transcode` knows it. */
  readonly name: string;
  readonly script: string;
}

const wordIn = (upper: string, lower: string): RegExp =>
  new RegExp(`(?<![\\x80-\\xff])(?:[${upper}]?[${lower}]+|[${upper}]+)(?![\\x80-\\xff])`, 'g');

/** Of two that cover a text equally, the earlier has the fewer letters, and so is the likelier. */
const OTHER_SCRIPTS: readonly (CodePage & { readonly letters: RegExp })[] = [
  { name: 'shift_jis', script: 'Japanese', letters: /[\x81-\x83\x88-\x9f\xe0-\xea][\x40-\xfc]/g },
  { name: 'windows-1255', script: 'Hebrew', letters: /[\xe0-\xfa]/g },
  { name: 'euc-kr', script: 'Korean', letters: /[\xa1\xa3\xb0-\xc8][\xa1-\xfe]/g },
  { name: 'windows-1251', script: 'Cyrillic', letters: wordIn('\xa8\xaa\xaf\xb2\xc0-\xdf', '\xb3\xb8-\xff') },
  { name: 'windows-1253', script: 'Greek', letters: wordIn('\xa2\xb8-\xbf\xc1-\xdb', '\xdc-\xdf\xe1-\xfe') },
  { name: 'gbk', script: 'Simplified Chinese', letters: /[\xa1-\xa3\xb0-\xf7][\xa1-\xfe]/g },
  { name: 'big5', script: 'Traditional Chinese', letters: /[\xa1-\xf9][\x40-\x7e\xa1-\xfe]/g },
  { name: 'windows-1256', script: 'Arabic', letters: /[\x81\x8d\x90\x98\xa1\xbf\xc1-\xe6\xec\xed]/g },
];

const DOS: CodePage = { name: 'ibm850', script: 'Western, from DOS' };
/** Its `ü`, `é`, `â`, `ä` and `ö` are marks that no word of Windows-1252 has after a letter. */
const SURELY_DOS = /[A-Za-z][\x81-\x84](?![A-Z])|[A-Za-z]\x94[a-z]/;

/** Pages that write Latin letters, each with what Windows-1252 makes of them: `Micha³`, `Ayþe`, `ThŽ‰tre`. */
const LATIN_SCRIPTS: readonly (CodePage & { readonly sign: RegExp })[] = [
  {
    name: 'windows-1250',
    script: 'Central European',
    sign: /[a-z]{2}[\xb3\xb9]|[a-z][\xb3\xb9\xbf\xec][a-z]/,
  },
  { name: 'windows-1254', script: 'Turkish', sign: /[a-z][\xfd\xfe][a-z]/ },
  { name: 'macintosh', script: 'Western, from a Mac', sign: /[a-z][\x87-\x8a\x8d-\x90\x9f]+[a-z]|[a-z]\x8e/ },
  { ...DOS, sign: /[A-Za-z][\x86-\x8c\x93\x9b\xa1-\xa4][a-z]|[a-z]{2}[\xa1\xa2]/ },
];

export const WESTERN: CodePage = { name: 'windows-1252', script: 'Western' };

/** The pages that the text could be in, the likeliest first. None if it is UTF-8, or plainly Windows-1252. */
export function codePagesOf(bytes: Uint8Array): CodePage[] {
  const head = bytes.subarray(0, SNIFFED);
  if (isUtf8(head, true)) return [];
  const lines = Array.from(head, (byte) => String.fromCharCode(byte)).join('');
  const all = [...new Set(lines.match(/[\x40-\xff]+/g))].filter((word) => highIn(word) > 0);
  const words = all.filter((word) => !isUtf8(Uint8Array.from(word, (letter) => letter.charCodeAt(0))));
  if (words.length * 2 < all.length) return [];
  const text = words.join(' ');
  const foreign = highIn(words.filter((word) => word.length > 1 && highIn(word) * 2 >= word.length).join(''));
  if (foreign < FEWEST_BYTES || foreign < highIn(text) * 0.7) {
    const others = LATIN_SCRIPTS.filter(({ sign }) => sign.test(text));
    if (SURELY_DOS.test(text)) return [DOS, WESTERN, ...others.filter(({ name }) => name !== DOS.name)];
    return others.length > 0 ? [WESTERN, ...others] : [];
  }
  const fits = OTHER_SCRIPTS.map((page) => ({
    page,
    fit: 1 - highIn(text.replace(page.letters, '')) / highIn(text),
  }))
    .filter(({ fit }) => fit >= 0.95)
    .sort((a, b) => b.fit - a.fit);
  return [...fits.map(({ page }) => page), ...(fits.length === 0 ? [WESTERN, ...OTHER_SCRIPTS] : [])];
}

function highIn(text: string): number {
  return text.match(HIGH)?.length ?? 0;
}
