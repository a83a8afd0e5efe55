import { spell } from '../../engine/names.js';
import type { Ratio } from '../../engine/ratio.js';
import { unreadColumns } from '../doubts/numbers.js';
import type { DataFile } from '../formats/file.js';
import { rowNumber } from '../formats/table.js';
import { error, fail, failAtLimit, listed, shown, warning } from '../issues.js';
import { namesAcross } from '../layouts/collect.js';
import { findMatrix } from '../layouts/find-matrix.js';
import type { Matrix } from '../layouts/layout.js';
import { chosenColumns, failOnMissing, knownShare } from '../sheet/columns.js';
import { isIdHeading, pairColumns } from '../sheet/id-column.js';
import { NumberedNames } from '../sheet/numbered-names.js';
import { openSheet } from '../sheet/open.js';
import { cellIn, headingCell, isNumeric, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { NOUNS, SHARE, isAside, namesIds } from '../sheet/vocabulary.js';
import type { Cell, Entries, OwnerEntry, Reading, ShareEntry } from '../types.js';
import { isMoment } from '../values/dates.js';
import { formulaFailure, isPlaceholder } from '../values/gaps.js';
import { doubtfulMark, parseRatio } from '../values/numbers.js';

/** What a heap of 1 GB holds. */
const MOST_SHARES = 3_000_000;
const ONE: Ratio = { n: 1n, d: 1n };

/** Who has how much of what: `agent,object,share`, a draw's `agent,object`, or a matrix of shares. */
export function sharesIn(file: DataFile, reading: Reading, what = 'shares'): Entries<ShareEntry> {
  const sheet = openSheet(file, reading, 'agent', what);
  checkOneResult(sheet);
  const holdings = new Holdings(sheet, reading, what === 'owners');
  const chosen = chosenColumns(sheet, reading.options);
  const share = shareColumn(sheet, reading, chosen);
  const names = sheet.columns.filter((column) => column !== share);
  const paired =
    share !== undefined ||
    names.slice(1).some((column) => holdsObjects(column, reading)) ||
    (names.length > 1 && holdsObjects(names[0], reading) && isIdHeading(names[1], 'agent'));
  const matrix = paired ? undefined : findMatrix(sheet, reading, chosen);
  if (matrix && !chosen) unreadColumns(sheet, reading, matrix).forEach((issue) => reading.report(issue));
  if (matrix) return { layout: 'matrix', entries: holdings.fromMatrix(matrix) };
  const telling =
    names.length > 2 ? names.filter(({ words }) => !isAside(words) || namesIds(words, 'agent')) : names;
  if (telling.length < 2) failOnMissing(sheet, 'the objects', 'columns');
  const { agent, object } = pairColumns(sheet, reading, telling, chosen);
  return { layout: share ? 'odds' : 'assignment', entries: holdings.fromRows(agent, object, share) };
}

export function ownersIn(file: DataFile, reading: Reading): Entries<OwnerEntry> {
  const { layout, entries } = sharesIn(file, reading, 'owners');
  const partial = entries.find(({ share }) => share.n !== share.d);
  if (partial) {
    fail(
      'not-an-assignment',
      'This file holds odds, but an owner has all of an object. Use the CSV of a draw.',
      partial.cell,
    );
  }
  return { layout, entries: entries.map(({ agent, object, cell }) => ({ agent, object, cell })) };
}

/** The CSV of several allocations, or of a lottery, has a column that tells them apart. */
function checkOneResult(sheet: Sheet): void {
  const headings = new Set(sheet.columns.map(({ heading }) => heading));
  const tag = sheet.columns.find(
    ({ heading, sample }) => /^(?:allocation|assignment)$/.test(heading) && sample.length > 1,
  );
  if (tag && headings.has('agent') && headings.has('object')) {
    const message = `This file holds several results: ${listed(tag.sample)}. Save one of them on its own.`;
    fail('several-results', message, headingCell(sheet, tag));
  }
}

function shareColumn(sheet: Sheet, reading: Reading, chosen?: readonly Column[]): Column | undefined {
  const { columns, header } = sheet;
  if (columns.length < 3) return undefined;
  const headed = (chosen ?? columns).find(
    ({ words, heading }) => words.length < 3 && SHARE.occurIn(words) && !reading.objects.knows(heading),
  );
  const last = (chosen ?? columns).at(-1)!;
  const isFractional = last.holds === 'numbers' && last.sample.some((text) => /\/|%|^0[.,]/.test(text));
  const besideNames =
    columns.length === 3 && (header.row < 0 || (isFractional && holdsObjects(columns[1], reading)));
  return headed ?? (besideNames && isNumeric(last) ? last : undefined);
}

/** Headed as objects, or filled with known ones that are not the 0s and 1s of a matrix. */
function holdsObjects(column: Column, { objects }: Reading): boolean {
  if (column.heading !== '' && objects.knows(column.heading)) return false;
  if (NOUNS.object.occurIn(column.words) && (isIdHeading(column, 'object') || column.holds === 'text'))
    return true;
  return column.sample.some((text) => text !== '0' && text !== '1') && knownShare(column, objects) > 0.5;
}

/** Its cell is looked up only for a message, as a city has a million of them. */
class Holding implements ShareEntry {
  constructor(
    readonly agent: number,
    readonly object: number,
    readonly share: Ratio,
    private readonly sheet: Sheet,
    private readonly row: number,
    private readonly column: Column,
  ) {}

  get cell(): Cell {
    return cellIn(this.sheet, this.row, this.column);
  }
}

class Holdings {
  private readonly agents: NumberedNames;
  private readonly objects: NumberedNames;
  private readonly entries: Holding[] = [];
  /** For each object, the line of each agent who has it. */
  private readonly lines: Map<number, number>[] = [];
  private readonly shares = new Map<string, Ratio | undefined>();

  constructor(
    private readonly sheet: Sheet,
    private readonly reading: Reading,
    /** Whether a pair that is written twice says nothing new. */
    private readonly whole: boolean,
  ) {
    this.agents = new NumberedNames(reading, 'agent');
    this.objects = new NumberedNames(reading, 'object');
  }

  fromRows(agentColumn: Column, objectColumn: Column, shareColumn?: Column): Holding[] {
    const { sheet, agents, objects } = this;
    const { ledger } = this.reading;
    ledger.use(agentColumn, { kind: 'names', side: 'agent' });
    ledger.use(objectColumn, { kind: 'names', side: 'object' });
    ledger.use(shareColumn, { kind: 'shares' });
    for (const row of sheet.rows) {
      const agent = agents.required(sheet, row, agentColumn);
      const object = objects.inCell(sheet, row, objectColumn);
      if (agent < 0 || object < 0) continue;
      this.add(
        agent,
        object,
        shareColumn ? this.share(row, shareColumn) : ONE,
        row,
        shareColumn ?? objectColumn,
      );
    }
    return this.entries;
  }

  fromMatrix(matrix: Matrix): Holding[] {
    const { sheet, agents, objects } = this;
    const [down, across] = matrix.down === 'agent' ? [agents, objects] : [objects, agents];
    const { ledger } = this.reading;
    ledger.use(matrix.id, { kind: 'names', side: matrix.down });
    matrix.columns.forEach((column, at) => ledger.use(column, { kind: 'shares', of: matrix.names[at] }));
    const numbers = namesAcross(sheet, matrix, across);
    for (const row of sheet.rows) {
      const name = down.required(sheet, row, matrix.id);
      matrix.columns.forEach((column, at) => {
        const text = textIn(sheet, row, column);
        if (name < 0 || numbers[at] < 0 || text === '' || text === '0' || isPlaceholder(text)) return;
        const [agent, object] = down === agents ? [name, numbers[at]] : [numbers[at], name];
        this.add(agent, object, this.share(row, column), row, column);
      });
    }
    return this.entries;
  }

  private share(row: number, column: Column): Ratio | undefined {
    const text = textIn(this.sheet, row, column);
    if (!this.shares.has(text))
      this.shares.set(text, parseRatio(text, doubtfulMark(text) ?? '.') ?? parseRatio(text, ','));
    const share = this.shares.get(text);
    if (share) return share;
    const dated =
      isMoment(text) || /^\d+-[a-z]{3}$/i.test(text)
        ? ' A spreadsheet may have turned a fraction into a date.'
        : '';
    const message = `${text === '' ? 'A blank' : shown(text)} is not a share such as 1/3, 0.25 or 40%.${dated}`;
    this.reading.report(
      error('not-a-number', formulaFailure(text) ?? message, cellIn(this.sheet, row, column)),
    );
    return undefined;
  }

  private add(agent: number, object: number, share: Ratio | undefined, row: number, column: Column): void {
    if (!share || share.n === 0n) return;
    const lines = (this.lines[object] ??= new Map());
    const first = lines.get(agent);
    if (first === undefined) {
      lines.set(agent, rowNumber(this.sheet.table, row));
      const holding = new Holding(
        this.agents.id(agent),
        this.objects.id(object),
        share,
        this.sheet,
        row,
        column,
      );
      if (this.entries.push(holding) > MOST_SHARES) failAtLimit(MOST_SHARES, 'shares', holding.cell);
      return;
    }
    const cell = cellIn(this.sheet, row, column);
    const message = `${spell(this.agents.spellings[agent])} has ${spell(this.objects.spellings[object])} twice (rows ${first} and ${rowNumber(this.sheet.table, row)}).`;
    this.reading.report(
      this.whole
        ? warning('duplicate-row', `${message} It counts once.`, cell)
        : error('duplicate-row', `${message} Keep one row.`, cell),
    );
  }
}
