/** How `1/2/2026` is read. */
export type DateOrder = 'day first' | 'month first';
export const DATE_ORDERS: readonly DateOrder[] = ['day first', 'month first'];

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:^|t|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(?:([ap])\.? ?m\b\.?)? ?(.*)$/;
const OFFSET = /^(?:z|gmt|utc)?(?:([+-])(\d{1,2})(?::?(\d\d))?)?$/;
/** Hours ahead of UTC, for the abbreviations that form exports use. */
const ZONES = new Map(
  Object.entries({
    ...{
      hst: -10,
      akst: -9,
      akdt: -8,
      pst: -8,
      pdt: -7,
      mst: -7,
      mdt: -6,
      cst: -6,
      cdt: -5,
      est: -5,
      edt: -4,
    },
    ...{ ast: -4, adt: -3, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, mez: 1, mesz: 2, eet: 2, eest: 3 },
    ...{ ist: 5.5, jst: 9, kst: 9, awst: 8, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  }),
);
const LONGEST_DATE = 80;

/** A date, a time of day or both, in nanoseconds since 1970. Without a zone it is taken as UTC. */
export function parseMoment(cell: string, order: DateOrder): bigint | undefined {
  if (cell.length > LONGEST_DATE || !/\d/.test(cell)) return undefined;
  const text = cell.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const time = TIME.exec(text);
  const date = time ? text.slice(0, time.index) : text;
  const day = date === '' ? 0 : parseDay(date, order);
  const seconds = time ? secondsOf(time) : 0;
  if (day === undefined || seconds === undefined) return undefined;
  return BigInt(day / 1000 + seconds) * 1_000_000_000n + BigInt((time?.[4] ?? '').padEnd(9, '0'));
}

export function isMoment(text: string): boolean {
  return DATE_ORDERS.some((order) => parseMoment(text, order) !== undefined);
}

/** Midnight, in milliseconds. Dots put the day first in every country that uses them. */
function parseDay(text: string, order: DateOrder): number | undefined {
  const numeric = /^(\d{1,4})([/.-]) ?(\d{1,2})\2 ?(\d{1,4})\.?$/.exec(text);
  if (numeric) {
    const [, a, mark, b, c] = numeric;
    if (a.length === 4) return midnight(a, Number(b), c);
    return mark === '.' || order === 'day first' ? midnight(c, Number(b), a) : midnight(c, Number(a), b);
  }
  const words = text.replace(/(?<=\d)(?:st|nd|rd|th)\b/, '').split(/[ ,./-]+/);
  const name = words.find((word) => /^[a-z]{3,}$/.test(word));
  const [first, second] = words.filter((word) => /^\d+$/.test(word));
  if (words.length !== 3 || !name || !second) return undefined;
  const month = MONTHS.findIndex((candidate) => candidate.startsWith(name)) + 1;
  return first.length === 4 ? midnight(first, month, second) : midnight(second, month, first);
}

/** Two digits mean a year from 1950 to 2049. */
function midnight(year: string, month: number, day: string): number | undefined {
  if (year.length !== 2 && year.length !== 4) return undefined;
  const century = year.length === 4 ? 0 : Number(year) < 50 ? 2000 : 1900;
  const date = new Date(Date.UTC(century + Number(year), month - 1, Number(day)));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === Number(day) ? date.getTime() : undefined;
}

function secondsOf([, hour, minute, second = '0', , half, zone]: RegExpExecArray): number | undefined {
  const ahead = minutesAhead(zone);
  if (ahead === undefined || Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || Number(second) > 60)
    return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  return (hours * 60 + Number(minute) - ahead) * 60 + Number(second);
}

function minutesAhead(zone: string): number | undefined {
  const offset = OFFSET.exec(zone);
  if (!offset) return ZONES.has(zone) ? ZONES.get(zone)! * 60 : undefined;
  const [, sign, hours = '0', minutes = '0'] = offset;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}
