import { expect, test } from 'vitest';
import { readAgents, readQuotas } from '../index.js';
import { preferences, read } from '../testing/reading.js';
import { zip } from '../testing/workbook.js';

const text = (value, more = '') =>
  `<table:table-cell office:value-type="string" ${more}><text:p>${value}</text:p></table:table-cell>`;
const row = (cells, more = '') =>
  `<table:table-row ${more}>${cells.map((cell) => (cell[0] === '<' ? cell : text(cell))).join('')}</table:table-row>`;
const table = (name, rows, more = '') =>
  `<table:table table:name="${name}" ${more}>${rows.join('')}</table:table>`;
const spreadsheet = (...tables) =>
  zip({
    'content.xml': `<office:document-content><office:automatic-styles><style:style style:name="off"><style:table-properties table:display="false"/></style:style></office:automatic-styles>
      <office:body><office:spreadsheet>${tables.join('')}</office:spreadsheet></office:body></office:document-content>`,
  });
const typed = (type, attribute, shown) =>
  `<table:table-cell office:value-type="${type}" office:${attribute}><text:p>${shown}</text:p></table:table-cell>`;

test.each([
  [typed('float', 'value="0.125"', '0,13'), '0.125'],
  [typed('float', 'value="7"', '007'), '007'],
  [typed('date', 'date-value="2026-01-02"', '2.1.26'), '2026-01-02'],
  [typed('date', 'date-value="2026-01-02T18:00:00"', 'x'), '2026-01-02 18:00:00'],
  [typed('boolean', 'boolean-value="true"', 'WAHR'), 'TRUE'],
  [text('a<text:s text:c="2"/><text:span>b</text:span></text:p><text:p>c &amp; d'), 'a  b\nc & d'],
  [
    '<table:table-cell><office:annotation><text:p>note</text:p></office:annotation><text:p>a</text:p></table:table-cell>',
    'a',
  ],
])('a cell %s', (cell, wanted) => {
  const { result } = read(readAgents, spreadsheet(table('A', [row(['Name', 'Value']), row(['p1', cell])])));
  expect(result.attributes[1].text(0)).toBe(wanted);
});

test('repeated, empty and hidden rows and cells keep their places', () => {
  const empty = '<table:table-cell table:number-columns-repeated="16000"/>';
  const rows = [
    '<table:table-column table:number-columns-repeated="2"/><table:table-column table:visibility="collapse"/>',
    row(['Rank', 'a', 'b', empty]),
    row([empty], 'table:number-rows-repeated="3"'),
    row(['p1', text('1', 'table:number-columns-repeated="2"')], 'table:visibility="filter"'),
    row([empty], 'table:number-rows-repeated="1048000"'),
  ];
  const { rows: lists, codes } = preferences(
    spreadsheet(table('Old', rows, 'table:style-name="off"'), table('A', rows)),
  );
  expect([lists, codes]).toEqual([['p1: a ~ b'], ['warning hidden-row 5:1', 'warning hidden-column 1:3']]);
});

test('a cell that is merged down a column stands in each of its rows', () => {
  const [spanned, covered] = [
    'table:number-rows-spanned="2"',
    '<table:covered-table-cell table:number-columns-repeated="2"/>',
  ];
  const rows = [
    row(['Supervisor', 'Capacity', 'Project']),
    row([text('S', spanned), text('1', spanned), 'a']),
    row([covered, 'b']),
  ];
  expect(read(readQuotas, spreadsheet(table('A', rows))).result.entries).toMatchObject([
    { objects: [0, 1], seats: 1 },
  ]);
});
