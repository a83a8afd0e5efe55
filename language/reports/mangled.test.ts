/** Whatever is done to a data file, the worst outcome is a diagnostic. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workbook, workbookParts, zip } from '../data/testing/workbook.js';
import { Refusal } from '../engine/refusal.js';
import { analyzeText } from '../analysis/testing/files.js';
import { draft } from '../scaffold/init.js';
import { seeded } from '../testing/seeded.js';

const NAMES = 'agents p1, p2, p3\nobjects a, b\npreferences { rest: a > b }\n';
const ROSTER =
  'agents from "f"\npreferences { rest: a }\nclass c where "Born" < "2020-03-04"\nclass z where "Zone" = this\npriorities { a: z > c by "Km" > rest by "Born" }';
const ROWS = [
  ['Name', 'a', 'b'],
  ['p1', 1, 2],
  ['p2', 2, { xml: '<c t="s"><v>0</v></c>' }],
];
const SAMPLES = {
  choices: ['preferences from "f"', 'First name,Last name,1st choice,2nd choice\nA,B,a,b\nC,D,b,\n'],
  grid: [
    'preferences from "f"',
    'Timestamp,Email,Rank [a],Rank [b]\n1/2/26 9:00,p@x,1st,2nd\n1/3/26 9:00,p@x,,1st\n',
  ],
  lists: [
    'objects from "f"\npreferences from "f"',
    'ID,Start time,Email,Rank these\n1,1/2/26 9:00,p@x,a;b;\n2,1/2/26 9:01,q@x,b;\n',
  ],
  survey: [
    'preferences from "f"',
    'StartDate,Id,Q1_1,Q1_2\nStart Date,Id,Rank - a,Rank - b\n2026-01-02,p1,1,2\n',
  ],
  spanning: ['preferences from "f"', 'Name,Rank these,\n,a,b\np1,1,2\np2,2,1\n'],
  matrix: [`${NAMES}priorities from "f" as scores`, 'Pupil;a;b\np1;0,5;1.200\np2;7;\n'],
  long: [`${NAMES}priorities from "f"`, 'school,pupil,rank\na,p1,1\na,p2,2\nb,p1,1\n'],
  roster: [ROSTER, 'Name,Zone,Km,Born\np1,a,1.5,2019-05-06\np2,a; b,2,7/8/2020\n'],
  seats: [`${NAMES}capacities from "f"`, 'Room,Seats\na,1\nb,2\nTotal,3\n'],
  demands: [`${NAMES}demands from "f"`, 'Pupil,Demand\np1,1\np2,2\n'],
  quotas: [`${NAMES}quotas from "f"`, 'Supervisor,Capacity,Projects\nS,1,a; b\n'],
  owners: [`${NAMES}owners from "f"`, 'agent,object\np1,a\np2,\n'],
  odds: [`${NAMES}allocation X from "f"`, 'agent,object,share\np1,a,1/3\np2,b,0.5\n'],
  PrefLib: [
    'preferences from "f"',
    '# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n# CATEGORY NAME 2: No\n2: 1,{2,3}\n1: {},3\n',
  ],
  'a zip': ['preferences from "f" as ranks', workbook({ One: ROWS }, { strings: ['<t>1</t>'] })],
};
const PIECES = [
  ...',;\t\n\r"\' {}[]:#<>=/-.0\0é\ufeff',
  ...[
    '\n\n',
    '""',
    '1e999',
    '-1',
    '1/0',
    '99999999999999999999',
    '1st',
    '#N/A',
    'rest',
    '__proto__',
    'Total',
    'Name',
  ],
];

/** Each edit removes a few bytes at some place, and puts a piece, random bytes or a copy of other bytes there. */
const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 4 }, fc.uint8Array({ maxLength: 3 }), fc.nat()),
  ),
  { minLength: 1, maxLength: 5 },
);

function mangled(content, changes) {
  return changes.reduce((bytes, [place, removed, piece]) => {
    const at = place % (bytes.length + 1);
    const from = typeof piece === 'number' ? piece % (bytes.length + 1) : 0;
    const added = typeof piece === 'number' ? bytes.subarray(from, from + 20) : Buffer.from(piece);
    return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  }, Buffer.from(content));
}

async function expectNoCrash(text, bytes) {
  const { problem, diagnostics } = await analyzeText(text, { f: bytes });
  expect(problem !== undefined || diagnostics.some(({ severity }) => severity === 'error')).toBe(true);
  for (const { range } of diagnostics)
    expect(range.start.line + range.start.character).toBeGreaterThanOrEqual(0);
  const files = { f: bytes, g: Buffer.from('Name,1st choice,2nd choice\np1,a,b\np2,b,a\n') };
  for (const paths of [['f'], ['f', 'g']]) {
    try {
      const drafted = await draft(paths.map((path) => ({ path, bytes: files[path] })));
      expect((await analyzeText(drafted.text, files)).syntax.errors).toEqual([]);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
}

test.each(Object.keys(SAMPLES))('%s', async (name) => {
  const [text, content] = SAMPLES[name];
  expect((await analyzeText(text, { f: content })).problem).toBeDefined();
  const survives = fc.asyncProperty(edits, (changes) => expectNoCrash(text, mangled(content, changes)));
  await fc.assert(survives, seeded(60, 4));
});

test("a workbook's parts", async () => {
  const parts = workbookParts({ One: ROWS }, { strings: ['<t>1</t>'] });
  const survives = fc.asyncProperty(fc.constantFrom(...Object.keys(parts)), edits, (path, changes) =>
    expectNoCrash(SAMPLES['a zip'][0], zip({ ...parts, [path]: `${mangled(parts[path], changes)}` })),
  );
  await fc.assert(survives, seeded(120, 4));
});
