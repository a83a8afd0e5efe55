import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { readSheet } from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { buildProblem, preferencesFrom } from '../engine/model/build-problem.js';
import { generateMarket } from '../engine/generate.js';
import { roundOdds } from '../engine/lottery/round.js';
import { table } from '../engine/properties/testing/cases.js';
import { fromMatrix } from '../engine/testing/markets.js';
import { renderLottery } from './render.js';
import { FORMATS } from './formats/list.js';
import {
  exampleOne,
  lotteryBytes,
  oneSeat,
  orderDraw,
  resultOf,
  run,
  runBytes,
  runText,
  withSteps,
} from './testing/reports.js';

const problem = exampleOne();
const dc = resultOf(problem, 'dc');
const drawOf = (problem) => resultOf(problem, 'draw', roundOdds(problem, run(problem, 'dc'), '1'));
const jsonOf = async (problem, ...results) => JSON.parse(await runText(problem, results, { format: 'json' }));

describe('text', () => {
  test('gives the odds of Example 1 and their summary', async () => {
    const text = await runText(problem, [dc], { format: 'text' });
    expect(text).toContain('1: b 1/2, c 1/2\n2: b 1/2, a 1/4, c 1/4\n3: a 3/4, c 1/4\n');
    expect(text).toMatch(
      /First choice +1.75 of 3 \(58.3%\)\n.*\nUnplaced +0 of 3.*\nSeats left +0 of 3.*\nViolations +none/,
    );
  });

  test('gives percentages for all of a result that has a long fraction, or is sampled', async () => {
    // 101 agents share seat 7, and a further one has b to herself half of the time.
    const shares = [...Array(101).fill(['1/101', '0']), ['0', '1/2']];
    const crowd = buildProblem({
      agents: shares.map((_, agent) => `s${agent}`),
      objects: ['7', 'b'],
      preferences: preferencesFrom(shares.map(([first]) => [[first === '0' ? 1 : 0]])),
    });
    const results = [resultOf(crowd, 'mine', fromMatrix(table(...shares.map((row) => row.join(' ')))))];
    expect(await runText(crowd, results, { format: 'text' })).toContain('s100: 7 (1%)\ns101: b 50%\n');
    expect(await runText(crowd, results, { format: 'markdown' })).toContain('| s101 | 0% | 50% |');
    expect(await runText(crowd, results, { format: 'text', notation: 'fractions' })).toContain(
      's100: 7 (1/101)\ns101: b 1/2\n',
    );
    for (const format of ['json', 'csv'])
      expect(await runText(crowd, results, { format })).toContain('1/101');
    const sampled = { ...dc, allocation: { ...dc.allocation, sample: { draws: 4, seed: '0' } } };
    expect(await runText(problem, [sampled], { format: 'text' })).toContain('2: b 50%, a 25%, c 25%');
  });

  test('counts many violations, and tells the worst', async () => {
    // Each of 1,100 equals has less of the seat than the last. The three with none lie past what a judgement lists.
    const crowd = oneSeat(Array.from({ length: 1101 }, (_, agent) => `s${agent}`));
    const shares = [...Array(1097).fill('1/2194'), '0', '0', '0', '1/2'];
    const text = await runText(crowd, [resultOf(crowd, 'mine', fromMatrix(table(...shares)))], {
      format: 'text',
    });
    expect(text.slice(text.indexOf('Violations')).split('\n')).toEqual([
      'Violations    1,100 (1,100 agents affected)',
      '  ordinal-unfairness: 1,100, against 1,100 agents. The worst:',
      ...['s1097', 's1098', 's1099'].map(
        (name) =>
          `    ${name} and s1100 have equal priority at a, but ${name} never gets a or better, and s1100 does with chance 50%`,
      ),
      '  The formats html, xlsx and json list them one by one.',
      'No more than 1 of the 1,101 agents could be placed.',
      'The 1,101 agents can go only to a, which has 1 seat for them.',
      '',
    ]);
  });

  test('gives violations, and says what a result depends on', async () => {
    const allocation = { ...run(problem, 'ttc'), usedAgentOrder: true, indifferenceSeed: '' };
    const sampled = { ...dc, allocation: { ...dc.allocation, sample: { draws: 10_000, seed: '0' } } };
    const text = await runText(problem, [resultOf(problem, 'ttc', allocation), sampled], { format: 'text' });
    for (const part of [
      'ordinal-unfairness: agent 2 and agent 3',
      'agents are declared',
      'the seed "", which',
      'estimates from 10,000 draws',
    ]) {
      expect(text).toContain(part);
    }
  });

  test('tells the steps, and gives the exact result where they are cut short', async () => {
    const text = await runText(problem, [withSteps(problem, 'dc', 1), withSteps(problem, 'ttc', 9)], {
      format: 'text',
    });
    expect(text).toContain('b rejects agent 2 from time 1/2 to 1.');
    expect(text).toMatch(/goes on after 1 step\..*\n\n1: b 1\/2, c 1\/2/);
    expect(text).toMatch(/agent 1 gets b, agent 3 gets a[^]*stops after 2 steps/);
  });
});

describe('JSON', () => {
  test('has the documented fields', async () => {
    const { results, ...head } = await jsonOf(problem, dc, resultOf(problem, 'ttc'));
    expect(head).toEqual({ version: 1, agents: ['1', '2', '3'], objects: ['a', 'b', 'c'] });
    expect(results[0]).toEqual({
      name: 'dc',
      exact: true,
      shares: { 1: { b: '1/2', c: '1/2' }, 2: { a: '1/4', b: '1/2', c: '1/4' }, 3: { a: '3/4', c: '1/4' } },
      violations: [],
      omitted: 0,
      summary: {
        firstChoice: '7/4',
        topThree: '3',
        unplaced: '0',
        seatsLeft: '0',
        byRank: ['7/4', '1', '1/4'],
        violations: 0,
        wronged: 0,
      },
      notes: [],
    });
    expect(results[1].violations).toContainEqual({
      code: 'ordinal-unfairness',
      agent: '2',
      object: 'a',
      other: '3',
      message: expect.stringContaining('equal priority'),
    });
  });

  test('keeps declared order and any name', async () => {
    const crowd = oneSeat(['9', '__proto__', '1'], 'constructor');
    const text = await runText(crowd, [resultOf(crowd, 'ps')], { format: 'json', notation: 2 });
    expect(text.replace(/\s/g, '')).toContain(
      '"9":{"constructor":"0.33"},"__proto__":{"constructor":"0.33"},"1":',
    );
  });

  test("has a draw's lottery numbers and waiting lists", async () => {
    const crowd = oneSeat(['x', 'y', 'z']);
    const [{ seed, shares, lotteryNumbers, waitingLists }] = (
      await jsonOf(crowd, resultOf(crowd, 'draw', orderDraw(crowd, 'May')))
    ).results;
    const [winner, ...others] = crowd.agents.toSorted((a, b) => lotteryNumbers[a] - lotteryNumbers[b]);
    expect([seed, shares[winner], shares[others[0]], waitingLists]).toEqual([
      'May',
      { a: '1' },
      {},
      { a: others },
    ]);
  });

  test('has steps', async () => {
    const [{ steps, finished }] = (await jsonOf(problem, withSteps(problem, 'dc', 1))).results;
    expect(finished).toBe(false);
    expect(steps[0].events).toContainEqual(
      expect.objectContaining({ kind: 'reject', agent: '1', object: 'b', from: '1/2', until: '1' }),
    );
    expect(steps[0].shares).toEqual({ 1: { b: '1/2' }, 2: { b: '1/2' }, 3: { a: '1' } });
  });

  test('has the only lottery of Example 1', async () => {
    const { lottery } = JSON.parse(`${await lotteryBytes(problem, dc.allocation, { format: 'json' })}`);
    const terms = lottery.map(
      ({ weight, shares }) => `${weight} ${Object.values(shares).flatMap(Object.keys).join('')}`,
    );
    expect(terms.sort()).toEqual(['1/2 cba', '1/4 bac', '1/4 bca']);
  });
});

describe('CSV', () => {
  const pair = oneSeat(['x', 'Zoë']);

  test('has a row for each share, and names the result where there are several', async () => {
    const results = [resultOf(pair, 'dc'), resultOf(pair, 'sd')];
    expect(await runText(pair, results.slice(0, 1), { format: 'csv' })).toBe(
      'agent,object,share\nx,a,1/2\nZoë,a,1/2\n',
    );
    expect(await runText(pair, results, { format: 'csv', notation: 1, toFile: true })).toBe(
      '\ufeffagent,object,share,allocation\nx,a,0.5,dc\nZoë,a,0.5,dc\nx,a,1.0,sd\n',
    );
  });

  test('leaves a blank for whoever a draw does not place', async () => {
    expect(await runText(pair, [drawOf(pair)], { format: 'csv' })).toMatch(
      /^agent,object\n(x,a\nZoë,|x,\nZoë,a)\n$/,
    );
  });
});

describe('a name stays text', () => {
  const odd = exampleOne(['=1+1', '<b>', "'@x"], ['a_b|c', '007', 'one,\n"two" \\end{x}']);
  const results = [
    resultOf(odd, '<b>', run(odd, 'ttc')),
    resultOf(odd, 'ps'),
    resultOf(odd, 'draw', orderDraw(odd, '<b>')),
  ];
  const reports = async (format) => [
    await runText(odd, results, { format }, '<b>'),
    `${await lotteryBytes(odd, run(odd, 'dc'), { format })}`,
  ];

  test('in CSV', async () => {
    const rows = Papa.parse(await runText(odd, [results[0]], { format: 'csv' }), {
      skipEmptyLines: true,
    }).data;
    expect(rows.slice(1)).toEqual([
      ["'=1+1", '007', '1'],
      ['<b>', odd.objects[2], '1'],
      ["''@x", 'a_b|c', '1'],
    ]);
  });

  test.each(['html', 'svg'])('in %s', async (format) => {
    for (const report of await reports(format)) {
      expect(report).toContain('&lt;b&gt;');
      expect(report).not.toMatch(/<b>|<script| style=|src=|href=|NaN|undefined/);
    }
  });

  test('in Markdown', async () => {
    for (const report of await reports('markdown')) {
      expect(report).toContain('a\\_b\\|c');
      expect(report).not.toMatch(/<b>|^"two"/m);
    }
  });

  test('in LaTeX', async () => {
    for (const report of await reports('latex')) {
      expect(report).toContain('a\\_b\\textbar{}c');
      expect(report).not.toMatch(/<b>|\\end\{x\}/);
    }
  });

  test('in xlsx', async () => {
    const bytes = await runBytes(odd, [results[1]], { format: 'xlsx' });
    expect((await readSheet(bytes)).slice(0, 2)).toEqual([
      ['agent', 'object', 'share', 'fraction', 'choice'],
      ['=1+1', '007', 0.5, '1/2', 1],
    ]);
    expect(
      Object.values(unzipSync(bytes))
        .map((part) => strFromU8(part))
        .join(''),
    ).not.toContain('<f>');
  });
});

test('LaTeX sets the problem in columns, then the matrix', async () => {
  const latex = await runText(problem, [dc], { format: 'latex' });
  expect(latex).toContain('b & b & a \\\\\nc & a & c \\\\\na & c & b');
  expect(latex).toContain('1 & 3 & 2 \\\\\n2, 3 & 1, 2 & 1 \\\\\n &  & 3');
  expect(latex).toContain(String.raw`3 & $\frac{3}{4}$ & 0 & $\frac{1}{4}$`);
});

test('the HTML report gives the verdict and the cutoffs', async () => {
  const html = await runText(problem, [dc, resultOf(problem, 'ttc')], { format: 'html' });
  expect(html).toMatch(/✓ No violations[^]*priority group 2: 75%[^]*✗ 2 violations/);
});

test('the HTML report of a large market names agents only in its appendix, and says what it leaves out', async () => {
  const large = generateMarket({
    agents: 2100,
    objects: 40,
    choices: 5,
    classes: 2,
    popularity: 'uneven',
    spare: 0,
    seed: '1',
  });
  const html = await runText(large, [resultOf(large, 'ps')], { format: 'html' });
  const [report, appendix] = html.split('class="appendix"');
  expect(large.agents.filter((name) => report.includes(`>${name}<`))).toEqual([]);
  expect(report).toContain('How much is left to chance');
  expect(appendix).toMatch(/more violations are not listed[^]*stops after 2,000 rows/);
});

test.each(FORMATS)('%s copes with nobody and nothing', async (format) => {
  for (const agents of [[], ['x']]) {
    const empty = buildProblem({ agents, objects: [], preferences: preferencesFrom(agents.map(() => [])) });
    const result = resultOf(empty, 'sd');
    const reports = [
      await runBytes(empty, [result], { format }),
      await lotteryBytes(empty, result.allocation, { format }),
    ];
    for (const report of reports) expect(`${report}`).toMatch(/^(?![^]*(NaN|undefined|Infinity))[^]+$/);
  }
});

test.each(FORMATS)('%s starts before a lottery ends', async (format) => {
  const assignment = run(problem, 'ttc');
  const terms = (function* () {
    for (;;) yield { weight: { n: 1n, d: 7n }, assignment };
  })();
  const chunks = renderLottery({ title: 'Endless', problem, name: 'dc', terms }, { format });
  expect((await chunks[Symbol.asyncIterator]().next()).value.length).toBeGreaterThan(0);
});
