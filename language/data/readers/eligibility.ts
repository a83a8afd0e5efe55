import { IntList } from '../../engine/algorithms/int-list.js';
import type { DataFile } from '../formats/file.js';
import { codeAt } from '../formats/table.js';
import { error, shown } from '../issues.js';
import { namesAcross } from '../layouts/collect.js';
import { findMatrix } from '../layouts/find-matrix.js';
import type { Matrix } from '../layouts/layout.js';
import { splitRanking } from '../layouts/list-cells.js';
import { cleanName, looseKey } from '../match.js';
import { distinctCells } from '../sheet/column-values.js';
import { chosenColumns, failOnMissing, knownShare } from '../sheet/columns.js';
import { pairColumns } from '../sheet/id-column.js';
import { NumberedNames } from '../sheet/numbered-names.js';
import { openSheet } from '../sheet/open.js';
import { cellIn, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Reading } from '../types.js';
import { isPlaceholder } from '../values/gaps.js';
import { yesOrNo } from '../values/levels.js';

const [BLANK, YES, NO] = [0, 1, 2];

/** Who may have what. A pair that is left blank has the answer that the file never gives: no, unless it only says no. */
export interface Eligibility {
  readonly layout: string;
  /** Whether `listed` has those who may, or those who may not. */
  readonly allows: boolean;
  /** For each object that the file is about, some agents. */
  readonly listed: ReadonlyMap<number, Int32Array>;
  /** All the agents that it names. */
  readonly agents: readonly number[];
}

/** A matrix of yes and no, or a row for each pair, with or without a column that says yes or no. */
export function eligibilityIn(file: DataFile, reading: Reading): Eligibility {
  const sheet = openSheet(file, reading, 'agent', 'eligibility');
  const answers = new Answers(sheet, reading);
  const chosen = chosenColumns(sheet, reading.options);
  const across = (chosen ?? sheet.columns.slice(1)).filter(
    (column) => reading.objects.knows(column.heading) || reading.agents.knows(column.heading),
  );
  const matrix = across.length > 0 ? findMatrix(sheet, reading, chosen) : undefined;
  if (matrix) answers.fromMatrix(matrix);
  else answers.fromPairs(chosen);
  return { layout: matrix ? 'matrix' : 'pairs', ...answers.finish() };
}

/** Whether a column holds nothing but yes and no, or 1 and 0. */
export function holdsYesOrNo({ sample }: Column): boolean {
  return sample.every((text) => isPlaceholder(text) || yesOrNo(cleanName(text)) !== undefined);
}

class Answers {
  private readonly agents: NumberedNames;
  private readonly objects: NumberedNames;
  /** By answer, and then by object: the agents. */
  private readonly pairs: IntList[][] = [[], [], []];

  constructor(
    private readonly sheet: Sheet,
    private readonly reading: Reading,
  ) {
    this.agents = new NumberedNames(reading, 'agent');
    this.objects = new NumberedNames(reading, 'object');
  }

  fromMatrix(matrix: Matrix): void {
    const { sheet, agents, objects } = this;
    const [down, across] = matrix.down === 'agent' ? [agents, objects] : [objects, agents];
    this.reading.ledger.use(matrix.id, { kind: 'names', side: matrix.down });
    matrix.columns.forEach((column, at) =>
      this.reading.ledger.use(column, { kind: 'words', of: matrix.names[at] }),
    );
    const numbers = namesAcross(sheet, matrix, across);
    const answerOf = this.meanings(matrix.columns);
    for (const row of sheet.rows) {
      const name = down.required(sheet, row, matrix.id);
      matrix.columns.forEach(({ index }, at) => {
        const [agent, object] = down === agents ? [name, numbers[at]] : [numbers[at], name];
        this.add(agent, object, answerOf[codeAt(sheet.table, row, index)]);
      });
    }
  }

  fromPairs(chosen?: readonly Column[]): void {
    const { sheet, reading } = this;
    const { scale } = reading.options;
    const isNames = (column: Column): boolean =>
      column.holds === 'text' && knownShare(column, reading.agents) + knownShare(column, reading.objects) > 0;
    const possible = (chosen ?? sheet.columns).filter((column) => column.filled > 0 && !isNames(column));
    const value =
      sheet.columns.length < 3
        ? undefined
        : possible.findLast((column) => holdsYesOrNo(column) || (scale && scale.accepted.length > 0));
    const others = sheet.columns.filter((column) => column !== value);
    if (others.length < 2) failOnMissing(sheet, 'the objects', 'columns');
    const columns = pairColumns(sheet, reading, others, chosen);
    if (columns.agent.filled === 0) failOnMissing(sheet, "the agents' names", 'id');
    for (const side of ['agent', 'object'] as const)
      reading.ledger.use(columns[side], { kind: 'names', side });
    reading.ledger.use(value, { kind: 'words' });
    const answerOf = value && this.meanings([value]);
    const bare = scale?.accepted.length === 0 ? NO : YES;
    for (const row of sheet.rows) {
      const answer = answerOf ? answerOf[codeAt(sheet.table, row, value.index)] : bare;
      const objects = this.namesIn(row, columns.object, this.objects);
      for (const agent of this.namesIn(row, columns.agent, this.agents))
        for (const object of objects) this.add(agent, object, answer);
    }
  }

  finish(): Omit<Eligibility, 'layout'> {
    const allows = this.pairs[YES].length > 0 || this.pairs[NO].length === 0;
    const lists = this.pairs[allows ? YES : NO];
    const listed = this.objects.spellings.map(
      (_, object) => [this.objects.id(object), lists[object]?.toArray() ?? new Int32Array(0)] as const,
    );
    return {
      allows,
      listed: new Map(listed),
      agents: this.agents.spellings.map((_, agent) => this.agents.id(agent)),
    };
  }

  /** A cell may list several. */
  private namesIn(row: number, column: Column, names: NumberedNames): number[] {
    const text = textIn(this.sheet, row, column);
    const known = names === this.agents ? this.reading.agents : this.reading.objects;
    const parts = text === '' ? [] : splitRanking(text, known).flat();
    return parts.map((part) => names.named(part, () => cellIn(this.sheet, row, column)));
  }

  private add(agent: number, object: number, answer: number): void {
    if (agent < 0 || object < 0 || answer === BLANK) return;
    (this.pairs[answer][object] ??= new IntList()).push(this.agents.id(agent));
  }

  /** By code: what each cell says. On a scale, the words before `none` say yes. */
  private meanings(columns: readonly Column[]): Uint8Array {
    const { scale } = this.reading.options;
    const yes = new Set(scale?.accepted.flat().map(looseKey));
    const answers = new Uint8Array(this.sheet.table.texts.length);
    const { codes, texts, cell } = distinctCells(this.sheet, this.sheet.rows, columns);
    texts.forEach((text, at) => {
      const answer = scale ? yes.has(looseKey(text)) : yesOrNo(cleanName(text));
      if (answer !== undefined) answers[codes[at]] = answer ? YES : NO;
      else if (!isPlaceholder(text)) {
        const message = `${shown(text)} is neither yes nor no. Write 1 or 0, or name the words that mean yes, as in (scale: ${shown(text)} > none).`;
        this.reading.report(error('not-yes-or-no', message, cell(at)));
      }
    });
    return answers;
  }
}
