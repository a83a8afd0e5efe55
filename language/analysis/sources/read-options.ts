/** Between the options of a `from` clause as they are written, and as the readers take them. */
import { OPTION_NAMES, optionsText, writtenOptions } from '../../data/options.js';
import type { ReadOptions, Scale } from '../../data/options.js';
import { unquote } from '../../syntax/lexemes.js';
import type { Repair } from '../../syntax/repairs.js';
import type { Source } from '../../syntax/tree.js';
import { OPTION_CHOICES } from '../expressions/signatures.js';
import type { Scope } from '../names/scope.js';
import { Options } from '../options.js';

const LAST_HEADING_ROW = 1_000_000;

export function readOptionsOf(scope: Scope, { options: written, readings }: Source): ReadOptions {
  const options = new Options(scope, 'from', written, OPTION_NAMES);
  const isNone = (name: string): boolean =>
    options.ranking(name)?.items[0].text === 'none' && options.text(name) !== undefined;
  const as = (['ranks', 'scores', 'ties'] as const).find((word) => word === readings[0]?.text.toLowerCase());
  if (readings.length > (as ? 1 : 0)) {
    const message =
      'Write one of as ranks (1 is best), as scores (high is best) and as ties (all that is listed is equally good).';
    scope.reporter.error(readings.at(-1)!, 'bad-option', message);
  }
  const id = isNone('id') ? [] : options.list('id');
  return {
    sheet: options.text('sheet'),
    encoding: options.text('encoding'),
    separator: options.text('separator'),
    headings: isNone('headings') ? 0 : options.count('headings', LAST_HEADING_ROW),
    only: options.text('only'),
    id: id?.length === 1 ? id[0] : id,
    columns: options.list('columns'),
    except: options.list('except'),
    periods: options.list('periods'),
    down: options.choice('down', OPTION_CHOICES.down),
    repeats: options.choice('repeats', OPTION_CHOICES.repeats),
    blank: options.list('blank'),
    scale: scaleOf(options),
    then: options.choice('then', OPTION_CHOICES.then),
    as,
  };
}

function scaleOf(options: Options): Scale | undefined {
  const ranking = options.ranking('scale');
  if (!ranking) return undefined;
  const { items, links } = ranking;
  const line = items.findIndex(({ text }) => text === 'none');
  const names = items.flatMap((item) => [item, ...item.members]);
  if (links.includes('&') || items.some(({ splits }) => splits.length > 0) || names.some(({ last }) => last))
    return options.refuse('scale', 'words, best first, as in "Preferred" > "Possible" > none');
  const accepted: string[][] = [];
  const refused: string[] = [];
  items.forEach(({ text, members }, at) => {
    const words = (text === undefined ? members.map((member) => member.text) : [text]).map(unquote);
    if (line >= 0 && at >= line) refused.push(...(at === line ? [] : words));
    else if (/[~∼]/.test(links[at - 1] ?? '')) accepted.at(-1)!.push(...words);
    else accepted.push(words);
  });
  return { accepted, refused: line < 0 ? undefined : refused };
}

/** Adds options to a clause, each in place of the same option if that is there. */
export function addingOptions(added: ReadOptions, { options, readings, path, end }: Source): Repair {
  const edits: Repair['edits'][number][] = [];
  const fresh = writtenOptions(added).flatMap(([name, value]) => {
    const same = options.find((option) => option.name.text.toLowerCase() === name);
    if (same) edits.push({ start: same.start, end: same.end, text: `${name}: ${value}` });
    return same ? [] : `${name}: ${value}`;
  });
  const insert = (at: number, text: string): void => {
    const there = edits.find((edit) => edit.end === at);
    if (there) edits[edits.indexOf(there)] = { ...there, text: there.text + text };
    else edits.push({ start: at, end: at, text });
  };
  if (fresh.length > 0 && options.length > 0) insert(options.at(-1)!.end, `, ${fresh.join(', ')}`);
  else if (fresh.length > 0) insert(path.end, ` (${fresh.join(', ')})`);
  if (added.as && readings[0]) edits.push({ start: readings[0].start, end: readings[0].end, text: added.as });
  else if (added.as) insert(end, ` as ${added.as}`);
  return { title: `Use ${optionsText(added)}`, edits };
}
