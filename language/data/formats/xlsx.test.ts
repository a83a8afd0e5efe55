import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { readAgents } from '../index.js';
import { preferences, read } from '../testing/reading.js';
import { workbook, zip } from '../testing/workbook.js';

const ANSWERS = [
  ['Name', '1st', '2nd'],
  ['p1', 'R&D', 'b'],
];

/** The text that one cell is read as. */
function textOf(xml, options) {
  const { result } = read(
    readAgents,
    workbook(
      {
        A: [
          ['Name', 'Value'],
          ['p1', { xml }],
        ],
      },
      options,
    ),
  );
  return result.attributes[1].text(0);
}

describe('a workbook', () => {
  it('is read as another program wrote it', async () => {
    const time = (day) => ({ value: new Date(Date.UTC(2026, 8, day, 9)), format: 'mm/dd/yyyy hh:mm' });
    const rows = [
      [],
      [null, 'Timestamp', 'Student', 'Choice 1', 'Choice 2'],
      [null, time(10), 17, 'Théâtre', 'b'],
      [null, time(2), 17, 'b', null],
    ];
    const { rows: rankings, codes } = preferences(await writeXlsxFile(rows).toBuffer());
    expect([rankings, codes]).toEqual([['17: Théâtre > b'], ['warning answered-twice 3:3']]);
  });

  it.each([
    ['<c t="s"><v>0</v></c>', 'two runs'],
    ['<c t="inlineStr"><is><t>a_x000A_b &amp; &#x1F600;</t></is></c>', 'a\nb & 😀'],
    ['<c><v>0.10000000000000001</v></c>', '0.1'],
    ['<c><v>12345678901234567891</v></c>', '12345678901234567891'],
    ['<c s="3"><v>7</v></c>', '007'],
    ['<c s="1"><v>46023</v></c>', '2026-01-01'],
    ['<c s="2"><v>46023.75</v></c>', '2026-01-01 18:00:00'],
    ['<c s="1"><v>1</v></c>', '1900-01-01'],
    ['<c s="1"><v>59</v></c>', '1900-02-28'],
    ['<c s="1"><v>61</v></c>', '1900-03-01'],
    ['<c t="inlineStr"><is><t>a_x000D_\r\nb</t></is></c>', 'a\nb'],
    ['<c t="b"><v>1</v></c>', 'TRUE'],
    ['<c><f>1+1</f><v>2</v></c>', '2'],
    ['<c t="str"><f>A1</f><v>text</v></c>', 'text'],
    ['<c t="str"><f>""</f><v></v></c>', ''],
    ['<x:c r="B2"><x:v>5</x:v></x:c>', '5'],
  ])('reads %s', (xml, text) => {
    const strings = ['<r><t xml:space="preserve">two </t></r><r><t>runs</t></r><rPh><t>guide</t></rPh>'];
    expect(textOf(xml, { strings })).toBe(text);
  });

  it('knows the date system of 1904', () => {
    expect(textOf('<c s="1"><v>44561</v></c>', { properties: 'date1904="1"' })).toBe('2026-01-01');
  });

  it('refuses a formula that has no saved result', () => {
    const { issues } = preferences(workbook({ A: [...ANSWERS, ['p2', { xml: '<c><f>B2</f></c>' }]] }));
    expect(issues).toMatchObject([
      { message: expect.stringContaining('without its result'), cell: { row: 3, column: 2 } },
    ]);
  });

  it('passes over notes, and sheets that are empty or hidden', () => {
    const sheets = {
      Notes: [
        ['a', 'b'],
        ['c', 'd'],
      ],
      Empty: [],
      Old: ANSWERS.toReversed(),
      Form: ANSWERS,
    };
    expect(preferences(workbook(sheets, { hidden: ['Old'] })).rows).toEqual(['p1: R&D > b']);
  });

  it('asks which of several sheets is meant', () => {
    const bytes = workbook({
      'Form 1': ANSWERS,
      Seats: [
        ['Room', 'Seats'],
        ['b', 2],
      ],
    });
    expect(preferences(bytes)).toMatchObject({
      issues: [{ code: 'ambiguous-sheet' }],
      offers: [['(sheet: "Form 1")', '(sheet: "Seats")']],
    });
    expect(preferences(bytes, { sheet: 'form 1' }).rows).toEqual(['p1: R&D > b']);
    expect(preferences(bytes, { sheet: 'Form 2' }).issues[0].message).toContain(
      'It has "Form 1" and "Seats"',
    );
  });

  it('is refused by its unpacked size, before anything is unpacked', () => {
    const noise = Uint8Array.from({ length: 600_000 }, (_, at) => at);
    const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': noise }, { level: 0 }));
    const entry = bytes.lastIndexOf('PK\x01\x02', undefined, 'latin1');
    bytes.writeUInt16LE(8, entry + 10);
    bytes.writeUInt32LE(600_000_000, entry + 24);
    expect(preferences(bytes).issues).toMatchObject([
      { code: 'limit', message: expect.stringContaining('500 MB') },
    ]);
  });

  it('is told from other archives', () => {
    expect(preferences(zip({ 'content.xml': '<a/>' })).issues[0].message).toContain('OpenDocument');
    expect(preferences(zip({ 'answers.csv': 'a' })).issues[0].message).toContain('Unpack it');
  });
});
