import type { Package } from './package.js';

/** Turns the number that a cell stores into the text that a CSV export would hold, with nothing rounded away. */
export type NumberFormat = (stored: string) => string;

const DAY = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const LAST_DAY = 2_950_000;

/** Each cell style's format, by the style's index. */
export function readNumberFormats(workbook: Package, path: string, from1904: boolean): NumberFormat[] {
  const patterns = new Map<number, string>();
  const ids: number[] = [];
  let section = '';
  workbook.read(path, {
    open(name, attribute) {
      if (name === 'cellXfs' || name === 'numFmts') section = name;
      const id = Number(attribute('numFmtId'));
      if (section === 'numFmts' && name === 'numFmt') patterns.set(id, attribute('formatCode') ?? '');
      if (section === 'cellXfs' && name === 'xf') ids.push(id);
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  const date: NumberFormat = (stored) => dateText(stored, from1904 ? EPOCH_1904 : EPOCH_1900);
  return ids.map((id) => {
    const pattern = patterns.get(id)?.slice(0, 255);
    if (pattern === undefined ? isBuiltInDate(id) : isDatePattern(pattern)) return date;
    if (pattern && /^0{2,}$/.test(pattern)) return (stored) => padded(plainNumber(stored), pattern.length);
    return plainNumber;
  });
}

/** Spreadsheets store 0.1 as `0.10000000000000001`. Whole numbers keep every digit. */
export function plainNumber(stored: string): string {
  const value = Number(stored);
  return /^-?\d+$/.test(stored) || !Number.isFinite(value) ? stored : String(value);
}

/** An id shown as `007` is stored as 7. */
function padded(text: string, width: number): string {
  return /^\d+$/.test(text) ? text.padStart(width, '0') : text;
}

/** ECMA-376, part 1, 18.8.30. Format 46 is a duration, and stays a number. */
function isBuiltInDate(id: number): boolean {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || id === 45 || id === 47 || (id >= 50 && id <= 58);
}

function isDatePattern(pattern: string): boolean {
  if (/\[(?:h+|m+|s+)\]/i.test(pattern)) return false;
  return /[dmyhs]/i.test(pattern.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
}

function dateText(stored: string, epoch: number): string {
  const days = Number(stored);
  if (!(days >= 0 && days < LAST_DAY)) return plainNumber(stored);
  // Excel counts a 29 February 1900, which never was.
  const beforeMarch = epoch === EPOCH_1900 && days < 60;
  const iso = new Date(epoch + Math.round((days + Number(beforeMarch)) * DAY)).toISOString();
  const time = iso.slice(11, 23).replace('.000', '');
  if (days < 1) return time;
  return time === '00:00:00' ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${time}`;
}
