import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { dataSheets } from '../../data/formats/workbook.js';
import { rowTexts } from '../../data/formats/table.js';
import { FORMATS, tellsSteps } from '../../reports/formats/list.js';
import { opened } from '../testing/revisions.js';
import { drawn } from '../testing/season.js';

const PUPILS = `Id,"Name, first",Email,Low income,Family,Grade,Object
qana,=Ana,ana@example.org,yes,Zorn,K,x
qben,<b>Bén,ben@example.org,no,Zorn,K,x
qcy,Cy,cy@example.org,Yes,,K,x
qdee,Dee,dee@example.org,,,1,x
`;
const files = {
  'pupils.csv': PUPILS,
  'seats.csv': 'School,Grade,Seats\nOak,K,1\nOak,1,0\nElm,K,1\nElm,1,1\n',
};
const ROSTER = 'agents from "pupils.csv" (id: "Id")\nobjects Oak, Elm\n';
/** Ana gets Oak and Ben gets Elm. Cy and Dee wait for both. */
const STRICT = `${ROSTER}preferences { rest: Oak > Elm }\npriorities { rest: qana > qben > qcy > qdee }\n`;
/** Each has a quarter of each. */
const EQUAL = `${ROSTER}preferences { rest: Oak > Elm }\n`;
const DRAW = { of: { expression: 'dc' }, seed: '1' };
const ODDS = { of: { expression: 'dc' } };

async function exported(text, subjects, format, contents, more = {}) {
  const { ask } = await opened(text, { ...files, ...more });
  const file = await ask('report', { subjects: [subjects].flat(), format, ...contents });
  return file.encoding === 'text' ? file.contents : Buffer.from(file.contents, file.encoding);
}

const unpacked = (file) =>
  typeof file === 'string'
    ? file
    : Object.values(unzipSync(file))
        .map((part) => strFromU8(part))
        .join('\n');
const sheetsOf = (bytes) =>
  Object.fromEntries(
    dataSheets(bytes).map((table) => [
      table.workbook!.sheet,
      Array.from(table.lines, (_, row) => rowTexts(table, row)),
    ]),
  );

describe('columns', () => {
  test('follow the released columns of a CSV, as text and under headings of their own', async () => {
    expect(await exported(STRICT, DRAW, 'csv', { columns: ['name, first,email', 'Object'] })).toBe(
      [
        '\ufeffagent,object,"Name, first",Email,Object (roster)',
        "qana,Oak,'=Ana,ana@example.org,x",
        'qben,Elm,<b>Bén,ben@example.org,x',
        'qcy,,Cy,cy@example.org,x',
        'qdee,,Dee,dee@example.org,x\n',
      ].join('\n'),
    );
  });

  test.each(FORMATS.filter((format) => format !== 'svg'))('reach %s', async (format) => {
    for (const [subject, per] of [[ODDS], [DRAW], [DRAW, 'object']]) {
      const text = unpacked(await exported(EQUAL, subject, format, { columns: ['Name, first,Email'], per }));
      for (const name of ['ana', 'ben', 'cy', 'dee'])
        expect(text).toMatch(new RegExp(`${name}\\\\?@example`));
      if (!['text', 'json', 'csv'].includes(format)) expect(text).not.toContain('<b>B');
    }
  });

  test("come from a form's export where there is no roster", async () => {
    const form =
      'Timestamp,Email,Your name,1st choice\n2027-01-04 10:00,a@x.org,Ana,Art\n2027-01-05 10:00,A@x.org,Ana,Chess\n';
    expect(
      await exported('preferences from "f.csv"', DRAW, 'csv', { columns: ['Your name'] }, { 'f.csv': form }),
    ).toBe('agent,object,Your name\na@x.org,Chess,Ana\n');
    await expect(exported('preferences { ana: Oak }', DRAW, 'csv', { columns: ['Email'] })).rejects.toThrow(
      'have no columns',
    );
  });

  test('may be more than 26 in a workbook', async () => {
    const headings = Array.from({ length: 30 }, (_, at) => `c${at}`);
    const wide = { 'pupils.csv': `Id,${headings}\nqana,${headings.map((each) => `${each}!`)}\n` };
    const { Assignment } = sheetsOf(await exported(EQUAL, DRAW, 'xlsx', { columns: headings }, wide));
    expect(Assignment.map((row) => row.at(-1))).toEqual(['c29', 'c29!']);
  });
});

describe('lists per object', () => {
  test('hold those placed, and then those waiting in order', async () => {
    expect((await exported(STRICT, DRAW, 'csv', { per: 'object' })).split('\n')).toEqual([
      'object,agent,status,position,choice',
      'Oak,qana,placed,,1',
      'Oak,qben,waiting,1,1',
      'Oak,qcy,waiting,2,1',
      'Oak,qdee,waiting,3,1',
      'Elm,qben,placed,,2',
      'Elm,qcy,waiting,1,2',
      'Elm,qdee,waiting,2,2',
      '',
    ]);
    const [{ lists }] = JSON.parse(await exported(STRICT, DRAW, 'json', { per: 'object' })).results;
    expect(lists.Elm).toEqual({ placed: ['qben'], chance: [], waiting: ['qcy', 'qdee'] });
    expect(await exported(EQUAL, ODDS, 'csv', { per: 'object' })).toContain('Elm,qdee,chance,,2,1/4\n');
  });

  test('count the places on a waiting list within a grade', async () => {
    const text = `${STRICT}capacities from "seats.csv" per "Grade"`;
    expect(await exported(text, DRAW, 'csv', { per: 'object' })).toContain(
      'Oak,qben,waiting,1,1,K\nOak,qcy,waiting,2,1,K\n',
    );
  });

  test('say in a later round who is new', async () => {
    const later = `after "1.json"\ndeclined qana\n${STRICT}`;
    const earlier = { '1.json': (await drawn(STRICT, { files })).json };
    expect(await exported(later, DRAW, 'csv', { per: 'object' }, earlier)).toContain(
      'choice,before\nOak,qben,placed,,1,Elm\n',
    );
    const lists = await exported(later, DRAW, 'markdown', { per: 'object' }, earlier);
    expect(lists).toContain('| 1 | qben | 1 | from Elm |');
    expect(lists).toContain('| 1 | qcy | 2 | new |');
  });

  test('have a page each, and one for those without a place', async () => {
    const html = await exported(STRICT, DRAW, 'html', { per: 'object' });
    const titles = [...html.matchAll(/<section class="list">\s*<h2>(.*?)</g)].map(([, title]) => title);
    expect(titles).toEqual(['Oak', 'Elm', 'Without a place']);
  });

  test('get legal and distinct sheets, beside which the next round finds its own', async () => {
    const long = 'A name that is longer than a sheet may have';
    const names = [
      'Assignment',
      'record',
      'Assignment (2)',
      'History',
      'a/b',
      'a:b',
      "'x'",
      `${long} 1`,
      `${long} 2`,
    ];
    const objects = names.map((name) => `"${name}"`);
    const text = `agents from "pupils.csv" (id: "Id")\npreferences { rest: ${objects.join(' > ')} }\n`;
    const contents = { per: 'object', columns: ['Object,Email'], by: 'Grade' };
    const book = await exported(text, DRAW, 'xlsx', contents);
    const sheets = [...unpacked(book).matchAll(/<sheet name="(.*?)"/g)].map(([, name]) => name);
    expect(sheets.slice(0, names.length + 1)).toEqual([
      ...['Assignment ~2', 'record ~2', 'Assignment (2) ~2', 'History ~2', 'a-b', 'a-b ~2', 'x'],
      ...['A name that is longer than a sh', 'A name that is longer than a ~2', 'Assignment'],
    ]);
    const { places } = await drawn(text, { files });
    for (const earlier of [book, await exported(text, DRAW, 'json', contents)]) {
      const next = await drawn(`after "earlier"\n${text}`, { files: { ...files, earlier } });
      expect(next).toMatchObject({ places, moves: [] });
    }
  });
});

test('a summary by a column joins letter cases, and puts blanks last', async () => {
  expect(await exported(EQUAL, ODDS, 'csv', { by: 'low income' })).toBe(
    'Low income,wanted,first choice,top three,unplaced,wronged\nno,1,1/4,1/2,1/2,0\nyes,2,1/2,1,1,0\n,1,1/4,1/2,1/2,0\n',
  );
  const reversed = { of: { expression: 'sd(order: qdee > qcy > qben > qana)' } };
  const [{ by }] = JSON.parse(await exported(STRICT, reversed, 'json', { by: 'Grade' })).results;
  expect(by.groups).toMatchObject([
    { value: 'K', wanted: 3, firstChoice: '0', topThree: '1', unplaced: '2', wronged: 3 },
    { value: '1', wanted: 1, firstChoice: '1', unplaced: '0', wronged: 0 },
  ]);
  for (const format of ['text', 'markdown', 'html', 'latex', 'svg'])
    expect(await exported(EQUAL, ODDS, format, { by: 'Grade' })).toContain('Summary by Grade');
});

describe('an anonymous report', () => {
  const of = (expression, more = {}) => ({ of: { expression }, ...more });
  const CASES = {
    'odds and steps': [STRICT, of('dc', { steps: 5 }), of('ttc', { steps: 5 }), of('ps', { steps: 5 })],
    'violations and written orders': [
      STRICT,
      of('sd(order: qdee > qcy > qben > qana)'),
      of('rsd', { seed: '1' }),
    ],
    'what-ifs, and allocations named after an agent': [
      `${STRICT}allocation "Qana first" = { qana: Oak = 2, Elm = 1; qben: Oak }`,
      of('"Qana first"'),
      of('dc with { qana: Elm }'),
    ],
    'owners and fixed places': [`${EQUAL}owners { qana: Oak }\nfixed { qben: Elm }`, of('ps'), DRAW],
    'groups and minimums': [
      `${EQUAL}together by "Family"\ntogether { qcy, qdee }\nminimums { Oak: 1 }`,
      DRAW,
    ],
    'grades and reserves': [
      `${EQUAL}capacities from "seats.csv" per "Grade"\nclass qben-family = qana, qben\nreserves { Oak: qben-family = 1 }\npriorities { Elm: qben-family > qcy > rest }`,
      ODDS,
      of('da-stb', { seed: '1' }),
    ],
    'a later round': [`after "round-1.json"\ndeclined qana\n${STRICT}`, DRAW],
  };

  test.each(Object.entries(CASES))('names nobody: %s', async (_, [text, ...all]) => {
    const earlier = { 'round-1.json': (await drawn(STRICT, { files })).json };
    const { ask } = await opened(text, { ...files, ...earlier });
    for (const format of FORMATS) {
      const subjects = all.map((subject) =>
        tellsSteps(format) ? subject : { ...subject, steps: undefined },
      );
      const written = async (contents) => {
        const file = await ask('report', { subjects, format, ...contents });
        return unpacked(file.encoding === 'text' ? file.contents : Buffer.from(file.contents, 'base64'));
      };
      expect(await written({})).toMatch(/qana/);
      for (const by of [undefined, 'Low income'])
        expect(await written({ anonymous: true, by }), format).not.toMatch(
          /qana|qben|qcy|qdee|zorn|#[2-4]\b/i,
        );
    }
    for (const subject of all.filter(({ seed }) => seed))
      expect(JSON.stringify(await ask('drawWarnings', { subject, anonymous: true }))).not.toMatch(
        /qana|qben|qcy|qdee|#/,
      );
  });

  test('has the figures of the full one, and cannot start a later round', async () => {
    const later = `after "round-1.json"\ndeclined qana\n${STRICT}`;
    const earlier = { 'round-1.json': (await drawn(STRICT, { files })).json };
    const [full, anonymous] = await Promise.all(
      [false, true].map((anonymous) => exported(later, DRAW, 'json', { anonymous }, earlier)),
    );
    expect(JSON.parse(anonymous).results[0].summary).toEqual(JSON.parse(full).results[0].summary);
    for (const file of [anonymous, await exported(STRICT, DRAW, 'xlsx', { anonymous: true })]) {
      const { revision } = await opened(later, { ...files, 'round-1.json': file });
      expect(revision.analysis.diagnostics[0].message).toContain('is anonymous');
    }
  });
});

test.each([
  ['html', { columns: ['Emial'] }, 'no column "Emial". Did you mean "Email"?'],
  ['html', { columns: [' , '] }, 'The list of columns is empty'],
  ['html', { by: 'Height' }, 'no column "Height". It has "Id"'],
  ['html', { by: 'Email', anonymous: true }, 'single agents out'],
  ['html', { by: 'Id', anonymous: true }, 'single agents out'],
  ['html', { columns: ['Email'], anonymous: true }, '--columns tells of each agent, and --anonymous of none'],
  ['xlsx', { per: 'object', anonymous: true }, '--per object tells of each agent'],
  ['svg', { per: 'object' }, 'holds only charts'],
  ['csv', { by: 'Grade', columns: ['Email'] }, 'holds one table'],
])('%s with %j is refused', async (format, contents, message) => {
  await expect(exported(EQUAL, DRAW, format, contents)).rejects.toThrow(message);
});

test('an editor offers the columns but the names, and a summary by those that many share', async () => {
  expect(await (await opened(EQUAL, files)).ask('reportChoices')).toMatchObject({
    headings: ['Name, first', 'Email', 'Low income', 'Family', 'Grade', 'Object'],
    groupings: ['Low income', 'Family', 'Grade', 'Object'],
  });
});
