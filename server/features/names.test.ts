import { expect, test } from 'vitest';
import { PROPERTIES } from '../../language/engine/properties/catalogue.js';
import { builtInNames } from '../../language/analysis/expressions/signatures.js';
import { applied, marked, unmarked } from '../../language/analysis/testing/files.js';
import { drawn } from '../../language/service/testing/season.js';
import { EXAMPLE, startLocalSession } from '../testing/session.js';

const bare = (text) => unmarked(text).replace('▮', '');

test('hover explains names, keywords and the odds of a row', async () => {
  const session = await startLocalSession();
  const hover = async (text) => (await session.ask('hover', text))?.contents.value;
  for (const [text, pattern] of [
    [EXAMPLE.replace('2: b', '▮2: b'), /1\/2.*1\/4/s],
    [EXAMPLE.replace('2: b >', '2: b ▮>'), /1\/2.*1\/4/s],
    [
      EXAMPLE.replace('objects a', 'objects ▮a'),
      /1 seat, and 3 eligible applicants.*first choice of 1 agent\./,
    ],
    [
      `${EXAMPLE}minimums { ▮a: 1 }\nfixed { 1: a }\nclashes { a, c }`,
      /minimum is 1.*1 fixed place.*clashes with c/s,
    ],
    [EXAMPLE.replace('priorities', 'prio▮rities'), /strongest claim first/],
    [`${EXAMPLE}class ▮x = 1, 2\ncheck sd(order: x) = sd`, /Class of agents.*class x = 1, 2/s],
    [`${EXAMPLE}allocation ▮Fair = dc`, /no violations.*2: b 1\/2, a 1\/4, c 1\/4/s],
    [`${EXAMPLE}check dc(opt▮imal: objects) = dc`, /best fair allocation/],
    [`${EXAMPLE}check dc wi▮th { 3: a } = dc`, /What if/],
    ['preferences { "<b>*x*": a; "▮[y](z)": a }\ncheck', /\\\[y\\\]/],
  ])
    expect.soft(await hover(text), text).toMatch(pattern);

  await session.ask('hover', `▮${EXAMPLE}`);
  await session.run({ builtIn: 'ttc' });
  expect(await hover(EXAMPLE.replace('2: b', '▮2: b'))).toContain('Method: Top trading cycles');
});

test('every built-in and every property has a hover', async () => {
  const session = await startLocalSession();
  await session.configure({ checks: { whileTyping: false } });
  const lines = [
    ...builtInNames().map((name) => [name, `check ▮${name} = dc`]),
    ...PROPERTIES.map(({ name }) => [name, `check dc is ▮${name}`]),
  ];
  for (const [name, line] of lines)
    expect.soft((await session.ask('hover', line))?.contents.value, name).toContain(`\`${name}\``);
});

test('definition goes to the declaration, or to the row of a data file', async () => {
  const session = await startLocalSession();
  for (const text of [
    'agents 1, 2\nobjects 1, «2»\npreferences { 2: ▮2 }',
    'agents «s1..s9»\npreferences { ▮s2: a }',
    'preferences { 1: «a»; 2: ▮a }',
    'priorities { a: ▮x }\nclass «x» = 1',
    'check ▮dc = ps\nallocation «dc» = ttc',
  ])
    expect(marked(bare(text), [(await session.ask('definition', unmarked(text))).range])).toBe(
      text.replace('▮', ''),
    );

  session.write('p.csv', 'Id,Zone\np1,North\np2,South\n');
  const inFile = (line) => ({ uri: session.uri('p.csv'), range: { start: { line } } });
  expect(await session.ask('definition', 'agents from "p.csv"\ndemands { ▮p2: 2 }')).toMatchObject(inFile(2));
  expect(await session.ask('definition', 'agents from "p.▮csv"')).toMatchObject(inFile(0));
});

test('references keep agents and objects apart', async () => {
  const session = await startLocalSession();
  const text =
    'agents «1»\nobjects 1\npreferences { «▮1»: 1 }\npriorities { 1: «"1"» }\ncheck dc = { «1»: 1 = 1 } for «1»';
  const found = await session.ask('references', unmarked(text), { context: { includeDeclaration: true } });
  expect(
    marked(
      bare(text),
      found.map(({ range }) => range),
    ),
  ).toBe(text.replace('▮', ''));
  expect(await session.ask('documentHighlight', unmarked(text))).toHaveLength(5);
});

test('rename changes every use, and quotes where it must', async () => {
  const session = await startLocalSession();
  for (const [text, newName, result] of [
    [
      'preferences { ▮a: a }\npriorities { a: a }',
      'Li Na',
      'preferences { "Li Na": a }\npriorities { a: "Li Na" }',
    ],
    [
      'preferences { 1: ▮a }\nallocation X { a; 1: 1 }',
      'rest',
      'preferences { 1: "rest" }\nallocation X { "rest"; 1: 1 }',
    ],
    ['preferences { ▮ana: a }\nclass unused = ana', 'eva', 'preferences { eva: a }\nclass unused = eva'],
    ['class ▮x = 1\nclass y = x\npriorities { a: x }', 'z', 'class z = 1\nclass y = z\npriorities { a: z }'],
    ['allocation ▮dc = dc\ncheck dc = DC', 'Fair', 'allocation Fair = dc\ncheck Fair = DC'],
  ]) {
    const { changes } = await session.ask('rename', text, { newName });
    expect(applied(bare(text), changes[session.uri('a.alloc')])).toBe(result);
  }
});

test('rename refuses what would change the meaning', async () => {
  const session = await startLocalSession();
  session.write('p.csv', 'Id,Sibling at\np1,arts\n');
  session.write('1.json', (await drawn('preferences { ana: a }')).json);
  for (const [text, newName, reason] of [
    ['preferences { 1: ▮a > b }', 'b', /in use/],
    ['allocation ▮X = ps\ncheck dc = X', 'dc', /in use/],
    ['check ▮dc = ps', 'x', /built in/],
    ['agents s1..s3\ndemands { ▮s1: 2 }', 'x', /a range/],
    ['agents from "p.csv"\ndemands { ▮p1: 2 }', 'x', /a data file/],
    ['agents from "p.csv"\nclass s where "Sibling at" = this\npriorities { ▮arts: s }', 'x', /a data file/],
    ['preferences { ▮ana: a }\nafter "1.json"', 'x', /the round before/],
    ['preferences { 1: ▮a; 2 a }', 'x', /errors/],
  ])
    await expect(session.ask('rename', text, { newName }), text).rejects.toThrow(reason);
});

test('semantic colours tell the kinds of name apart', async () => {
  const session = await startLocalSession();
  const text = 'preferences { 1: 1 }\nclass x = 1\nallocation X = sd(order: x)\ncheck X is stable';
  const { data } = await session.ask('semanticTokens/full', text);
  const { tokenTypes } = session.capabilities.semanticTokensProvider.legend;
  expect(
    data
      .filter((_, at) => at % 5 === 3)
      .map((type) => tokenTypes[type])
      .join(' '),
  ).toBe('variable type enumMember variable function macro parameter enumMember function property');
});

test('the outline and the folds survive an error', async () => {
  const session = await startLocalSession();
  const text = `// One\n// Two\n${EXAMPLE.replace('2: b', '2 b')}allocation X = dc\ncheck X is stable`;
  const outline = await session.ask('documentSymbol', text);
  expect(
    outline.map(({ name, children = [] }) => [name, ...children.map((row) => row.name)].join(' ')),
  ).toEqual(['agents', 'objects', 'preferences 1 3', 'priorities a b c', 'X', 'check X is stable']);
  const folds = await session.ask('foldingRange', text);
  expect(folds.map(({ startLine, endLine }) => `${startLine}-${endLine}`)).toEqual(['0-1', '4-7', '9-12']);
});
