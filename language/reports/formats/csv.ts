import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { escapeCsv } from '../escape.js';
import { exactNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { holdingsOf, placementsOf } from '../measures/holdings.js';
import { shareWriter } from '../sentences/odds.js';
import type { Style, Writer } from '../report.js';
import { reserveCells, reserveColumns } from '../measures/pools.js';

const BYTE_ORDER_MARK = '\ufeff';

export const CSV: Writer = {
  *run({ problem, results }, style) {
    const drawn = results.length > 0 && results.every(({ allocation }) => allocation.draw);
    const several = results.length > 1;
    const header = `${drawn ? placeHeader(problem) : 'agent,object,share'}${several ? ',allocation' : ''}`;
    yield `${encodingMark(problem, style)}${header}\n`;
    for (const { name, allocation } of results) {
      const end = several ? `,${escapeCsv(name)}\n` : '\n';
      const rows = drawn ? placeRows(problem, allocation) : shareRows(problem, allocation, style.notation);
      for (const row of rows) yield row + end;
    }
  },

  *lottery({ problem, terms }, style) {
    yield `${encodingMark(problem, style)}assignment,weight,${placeHeader(problem)}\n`;
    let count = 0;
    for (const { weight, assignment } of terms) {
      const start = `${++count},${exactNumber(weight, style.notation)},`;
      for (const row of placeRows(problem, assignment)) yield `${start}${row}\n`;
    }
  },
};

/** Without the mark, Excel misreads every letter outside ASCII. With it, many scripts misread the header. */
function encodingMark({ agents, objects }: Problem, { toFile }: Style): string {
  const foreign = (name: string): boolean => /\P{ASCII}/u.test(name);
  return toFile && (agents.some(foreign) || objects.some(foreign)) ? BYTE_ORDER_MARK : '';
}

function* shareRows(problem: Problem, allocation: Allocation, notation?: Notation): Iterable<string> {
  const objects = problem.objects.map(escapeCsv);
  const shareText = shareWriter(allocation, (share) => exactNumber(share, notation));
  for (let agent = 0; agent < problem.agents.length; agent++) {
    const name = escapeCsv(problem.agents[agent]);
    for (const { entry, object } of holdingsOf(problem, allocation, agent)) {
      yield `${name},${objects[object]},${shareText(entry)}`;
    }
  }
}

function placeHeader(problem: Problem): string {
  return ['agent', 'object', ...reserveColumns(problem, 'reserve')].join(',');
}

function* placeRows(problem: Problem, assignment: Allocation): Iterable<string> {
  for (const { agent, object } of placementsOf(problem, assignment)) {
    const cells = [
      problem.agents[agent],
      problem.objects[object] ?? '',
      ...reserveCells(problem, assignment, agent),
    ];
    yield cells.map(escapeCsv).join(',');
  }
}
