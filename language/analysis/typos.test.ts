import { expect, test } from 'vitest';
import { formatText } from '../syntax/format.js';
import { inFull } from '../testing/seeded.js';
import { analyzeText, applied } from './testing/files.js';
import { CORRECT, TYPOS, TYPO_FILES, withTypo } from './testing/typos.js';

const faultsOf = async (text) =>
  (await analyzeText(text, TYPO_FILES)).diagnostics.filter(
    ({ severity }) => severity === 'error' || severity === 'warning',
  );

test.each(CORRECT)('a correct file has no fault: %#', async (text) =>
  expect(await faultsOf(text)).toEqual([]),
);

test.each(Object.entries(TYPOS))(
  '%s gives one fault, whose first fix makes the file that was meant',
  async (_, typo) => {
    const failures = [];
    let made = 0;
    for (const correct of CORRECT) {
      for (const text of [...withTypo(correct, typo)].filter((_, at) => inFull || at % 5 === 0)) {
        made++;
        const faults = await faultsOf(text);
        const fixed = applied(text, faults[0]?.fixes?.[0]?.edits ?? []);
        if (faults.length === 1 && formatText(fixed) === formatText(correct)) continue;
        const changed = (other) =>
          other
            .split('\n')
            .filter((line) => !correct.split('\n').includes(line))
            .join('⏎');
        failures.push(
          `${changed(text)} → ${changed(fixed)} (${faults.map(({ message }) => message).join(' | ')})`,
        );
      }
    }
    expect(made).toBeGreaterThan(0);
    expect(failures).toEqual([]);
  },
);

const HOUSE = 'preferences {\n  ana: attic > blue\n  ben: blue > attic\n}\n';

test.each([
  ['ana: a > b\nben: b > a', 'preferences {\nana: a > b\nben: b > a\n}'],
  ['preferences {\nana: a > b,\nben: b > a,\n}', 'preferences {\nana: a > b\nben: b > a\n}'],
  ['preferences { ana: ["a", "b"] }', 'preferences { ana: "a" > "b" }'],
  ['preferences { ana: (a, b) > c }', 'preferences { ana: {a, b} > c }'],
  ['preferences { ana: a b c d }', 'preferences { ana: a > b > c > d }'],
  ['preferences { ana: St. Mary > Oak }', 'preferences { ana: "St. Mary" > Oak }'],
  ['preferences { ana: a | b > c }', 'preferences { ana: a ~ b > c }'],
  ['preferences {\nana:\nben: a\n}', 'preferences {\nana: none\nben: a\n}'],
  [
    'preferences {\r\nana: a // hers\r\ncheck dc = ps',
    'preferences {\r\nana: a // hers\r\n}\r\ncheck dc = ps',
  ],
  ['preferences {\nana: a # note, {\nben: a\n}', 'preferences {\nana: a // note, {\nben: a\n}'],
  ['preferences { ana: a > #2 }', 'preferences { ana: a > "#2" }'],
  ['preferences = "choices.csv"', 'preferences from "choices.csv"'],
  ['preferences from "choices.csv" id: "Agent"', 'preferences from "choices.csv" (id: "Agent")'],
  [`${HOUSE}capacities { blue = 2, attic = 1 }`, `${HOUSE}capacities { blue: 2; attic: 1 }`],
  [`${HOUSE}capacities { blue: 2 seats }`, `${HOUSE}capacities { blue: 2 }`],
  [`${HOUSE}capacities { blue: 1,200 }`, `${HOUSE}capacities { blue: 1200 }`],
  [`${HOUSE}check round robin = dc`, `${HOUSE}check round-robin = dc`],
  [`${HOUSE}check sd(ben > ana) = dc`, `${HOUSE}check sd(order: ben > ana) = dc`],
  [`${HOUSE}check dc != ps`, `${HOUSE}check not dc = ps`],
  [`${HOUSE}check dc\nis stable`, `${HOUSE}check dc is stable`],
  [`${HOUSE}check dc is stable and feasible`, `${HOUSE}check dc is stable, feasible`],
  [`${HOUSE}allocation X { ana: attic 1/2 }`, `${HOUSE}allocation X { ana: attic = 1/2 }`],
  [`${HOUSE}allocation X { ana: attic: 1/2 }`, `${HOUSE}allocation X { ana: attic = 1/2 }`],
  [`${HOUSE}This is my house`, `${HOUSE}// This is my house`],
  [`agents ana, and ben\n${HOUSE}`, `agents ana, ben\n${HOUSE}`],
  [`agents\n  ana\n  ben\n${HOUSE}`, `agents ana, ben\n${HOUSE}`],
  [`students ana, ben\n${HOUSE}`, `agents ana, ben\n${HOUSE}`],
  [`class low income = ana\n${HOUSE}`, `class "low income" = ana\n${HOUSE}`],
  ['agents 1-3\npreferences { 1: a; 2: a; 3: a }', 'agents 1..3\npreferences { 1: a; 2: a; 3: a }'],
  ['agents 1-3\npreferences { rest: a }', 'agents 1..3\npreferences { rest: a }'],
  ['agents "pupils.csv"\npreferences { rest: a }', 'agents from "pupils.csv"\npreferences { rest: a }'],
  ['preferences { ana: 1. a 2. b }', 'preferences { ana: a > b }'],
  ['preferences { ana: a > b > a }', 'preferences { ana: a > b }'],
  ['preferences { ana: a then b }', 'preferences { ana: a > b }'],
  ['preferences { ana: a > ... }', 'preferences { ana: a > rest }'],
  ['preferences { ana: a > the rest }', 'preferences { ana: a > rest }'],
  ['preferences {\nana: a; b\nben: a\n}', 'preferences {\nana: a > b\nben: a\n}'],
  ['objects a, b\npreferences { ana: a > others }', 'objects a, b\npreferences { ana: a > rest }'],
  ...[
    ['min { blue: 1 }', 'minimums { blue: 1 }'],
    ['minimums { blue >= 1 }', 'minimums { blue: 1 }'],
    ['minimums { blue: at least 1 }', 'minimums { blue: 1 }'],
    ['capacities { 2: blue }', 'capacities { blue: 2 }'],
    ['capacities { blue (2) }', 'capacities { blue: 2 }'],
    ['weights { ana: three }', 'weights { ana: 3 }'],
    ['weights { ana: 3x }', 'weights { ana: 3 }'],
    ['fixed { blue: ana }', 'fixed { ana: blue }'],
    ['fixed { ana in blue }', 'fixed { ana: blue }'],
    ['preferences { blue: ana > ben }', 'priorities { blue: ana > ben }'],
    ['eligibility { blue: ana > ben }', 'eligibility { blue: ana, ben }'],
    ['conflicts { attic, blue }', 'clashes { attic, blue }'],
    ['clashes { attic vs blue }', 'clashes { attic, blue }'],
    ['together { ana; ben }', 'together { ana, ben }'],
    ['together per "Zone"', 'together by "Zone"'],
    ['priorities { rest: rest by distnace }', 'priorities { rest: rest by distance }'],
    ['keep together { ana, ben }', 'together { ana, ben }'],
    ['fixed places { ana: blue }', 'fixed { ana: blue }'],
    ['clashs { attic, blue }', 'clashes { attic, blue }'],
    ['class x = ana\nreserves { x: 100% }', 'class x = ana\nreserves { rest: x = 100% }'],
    [
      'objects attic, blue\nclass x = ana\nreserves { x: blue = 1 }',
      'objects attic, blue\nclass x = ana\nreserves { blue: x = 1 }',
    ],
    ['seats: { blue: 2 }', 'capacities { blue: 2 }'],
    ['class x = [ana, ben]', 'class x = ana, ben'],
    ['clashes { attic or blue }', 'clashes { attic, blue }'],
    ['priorities { blue: ana > everyone else }', 'priorities { blue: ana > rest }'],
    ['declined by ana', 'declined ana'],
    ['together "Zone"', 'together by "Zone"'],
    ['reserves { blue: ana = %30 }', 'reserves { blue: ana = 30% }'],
    ['reserves { blue: ana = 30 percent }', 'reserves { blue: ana = 30% }'],
    ['reserves { blue: 30% ana }', 'reserves { blue: ana = 30% }'],
    ['reserves first: open { blue: ana = 1 }', 'reserves (first: open) { blue: ana = 1 }'],
    ['class low-pay = ana\nweights { low pay: 2 }', 'class low-pay = ana\nweights { low-pay: 2 }'],
    ['after 1.json\ndeclined ana', 'after "1.json"\ndeclined ana'],
    ['after from "1.json"\ndeclined ana', 'after "1.json"\ndeclined ana'],
    ['allocation X = random sd', 'allocation X = random(sd)'],
    ['allocation X = dc with { blue: 2 }', 'allocation X = dc with capacities { blue: 2 }'],
    ['allocation X = dc with capacities blue: 2', 'allocation X = dc with capacities { blue: 2 }'],
    ['check that dc is stable', 'check dc is stable'],
  ].map((pair) => pair.map((line) => HOUSE + line)),
])('the one fault of %j is mended', async (text, meant) => {
  const faults = await faultsOf(text);
  expect(faults.map(({ fixes }) => applied(text, fixes[0].edits))).toEqual([meant]);
});
