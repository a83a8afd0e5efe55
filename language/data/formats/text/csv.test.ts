import { describe, expect, it } from 'vitest';
import { bytesOf, preferences, priorities } from '../../testing/reading.js';

const ROWS = [
  ['Name', '1st choice', '2nd choice'],
  ['Zoë', 'Robots, advanced', 'Café – “8 €”'],
  ['p2', 'Café – “8 €”', ''],
];
const WANTED = ['Zoë: Robots, advanced > Café – “8 €”', 'p2: Café – “8 €”'];

const write = (rows = ROWS, separator = ',', end = '\n') =>
  rows
    .map(
      (row) =>
        row
          .map((cell) => (cell.includes(separator.trim() || separator) ? `"${cell}"` : cell))
          .join(separator) + end,
    )
    .join('');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) =>
  Buffer.from(
    text.replace(/[–“”€]/g, (mark) => '\x96\x93\x94\x80'['–“”€'.indexOf(mark)]),
    'latin1',
  );

describe('a file as people save it', () => {
  it.each(
    Object.entries({
      clean: write(),
      semicolons: write(ROWS, ';'),
      tabs: write(ROWS, '\t'),
      bars: write(ROWS, '|'),
      'a sep= line': `sep=^\r\n${write(ROWS, '^')}`,
      'spaces around the separators': write(ROWS, ' , '),
      CRLF: write(ROWS, ',', '\r\n'),
      CR: write(ROWS, ',', '\r'),
      'a byte-order mark': `\ufeff${write()}`,
      'UTF-16': utf16(`\ufeff${write(ROWS, '\t', '\r\n')}`),
      'UTF-16, big end first': utf16(`\ufeff${write()}`).swap16(),
      'UTF-16 with no mark': utf16(write()),
      'Windows-1252': windows1252(write(ROWS, ';')),
      'accents apart': write().normalize('NFD'),
      'no-break and invisible spaces': write().replace('s, a', 's,\u00a0a').replace('p2', '\u200bp2\u00a0'),
      'empty rows': `\n,,\n${write(ROWS, ',', '\n  \n,,\n')}`,
      'empty columns': write(ROWS.map((row) => ['', row[0], '', ...row.slice(1), ''])),
      'a title': `Wishes, autumn\n\n${write(ROWS, ';')}`,
      'export details': `# Exported: today\nSource:,forms\nPrinted,2026-01-02\n${write()}`,
      'a split header': `Who,Wishes,\n${write()}`,
      'a header with a merged cell': `Name,Wishes,\n${write().replace('Name', '')}`,
      'the header again': write([...ROWS.slice(0, 2), ROWS[0], ROWS[2]]),
      'a code fence': `\`\`\`csv\n${write()}\`\`\`\n`,
    }),
  )('%s', (_, content) => {
    const { rows, codes } = preferences(content);
    expect([rows, codes]).toEqual([WANTED, []]);
  });

  it('keeps quotes, separators and line breaks inside a cell', () => {
    const { objects } = preferences('Name,1st,2nd,3rd\np1,"a ""b""","c,\r\nd","Big" 5" room');
    expect(objects).toEqual(['a "b"', 'c,\nd', '"Big" 5" room']);
  });

  it('places a cell by its own line after a line break in quotes', () => {
    const { issues } = preferences('Name,Note,1st\r\np1,"two\r\nlines 😀",wets\r\n', { objects: ['west'] });
    expect(issues[0].cell).toEqual({ row: 3, column: 3, characters: [10, 14] });
  });

  it('leaves out a row of totals, and says so', () => {
    const { rows, codes } = priorities('Name,a\np1,1\np2,2\nTotal,3', { as: 'scores' });
    expect([rows, codes]).toEqual([['a: p2 > p1'], ['warning totals-row 4:1']]);
  });

  it('never takes a short first row of data for a title', () => {
    expect(preferences('p1,a\np2,a,b,c,d,e\np3,b,a').agents).toEqual(['p1', 'p2', 'p3']);
  });
});

describe('a file that cannot be read', () => {
  it.each([
    ['', 'empty-file', 'empty'],
    ['Name,1st\n', 'empty-file', 'no rows'],
    ['Name,1st\np1,"a\np2,b\n', 'unclosed-quote', 'never closes'],
    ['Name,1st\np1,"a\np2,"b"\n', 'unclosed-quote', 'never closes'],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), 'unreadable-file', '.xls'],
    [Uint8Array.from({ length: 256 }, (_, byte) => byte), 'unreadable-file', 'neither text'],
    ['<!DOCTYPE html><title>Sign in</title>', 'unreadable-file', 'web page'],
    [bytesOf('PK\x03\x04 cut short'), 'unreadable-file', 'damaged'],
  ])('says why: %#', (content, code, cause) => {
    expect(preferences(content).issues).toMatchObject([{ code, message: expect.stringContaining(cause) }]);
  });

  it('names the limit on its size', () => {
    expect(preferences(new Uint8Array(500_000_001)).issues[0].message).toContain('500 MB');
  });
});

describe('numbers', () => {
  const order = (separator, ...scores) => {
    const lines = scores.map((score, at) => `p${at + 1}${separator}"${score}"`);
    const { rows, codes } = priorities([`Name${separator}a`, ...lines].join('\n'), { as: 'ranks' });
    return rows[0] ?? codes[0];
  };

  it('may be spelled in many ways', () => {
    expect(order(';', '0,5', '50 %', '5e-1', '1/2', '０.５')).toBe('a: p1 ~ p2 ~ p3 ~ p4 ~ p5');
    expect(order(',', '−2', '(2)', '2-', '-2.0')).toBe('a: p1 ~ p2 ~ p3 ~ p4');
    expect(order(';', '1.234,5', '1\u00a0234,5', "1'234.5", '1,234.5', '999')).toBe(
      'a: p5 > p1 ~ p2 ~ p3 ~ p4',
    );
    expect(order(',', '1.5 km', '0.9 km')).toBe('a: p2 > p1');
  });

  it('settle 1,234 by the numbers around it', () => {
    expect(order(';', '1,234', '2')).toBe('a: p1 > p2');
    expect(order(',', '1.234', '2')).toBe('a: p1 > p2');
    expect(order(',', '1,234', '2.5')).toBe('a: p2 > p1');
    expect(order(',', '1,234', '2,5')).toBe('a: p1 > p2');
    expect(order(';', '1.234', '2,5')).toBe('a: p2 > p1');
  });

  it('are refused where nothing settles them', () => {
    expect(order(',', '1,234', '2')).toBe('error ambiguous-number 2:2');
    expect(order(';', '2', '1.234')).toBe('error ambiguous-number 3:2');
    expect(order(',', '900 m', '1 km')).toBe('error mixed-units 3:2');
    expect(order(',', '1', 'NaN')).toBe('error not-a-number 3:2');
    expect(order(',', '1', '1e99999')).toBe('error not-a-number 3:2');
  });
});
