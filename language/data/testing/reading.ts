import * as data from '../index.js';
import { Ledger } from '../ledger.js';
import { NameIndex, cleanName } from '../match.js';
import { optionsText } from '../options.js';

export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** `names` are declared. `{ known }` are names that other tables have used. */
function nameSpace(noun, names) {
  const index = new NameIndex();
  (names?.known ?? names ?? []).forEach((name) => index.add(name));
  const declared = Array.isArray(names);
  return {
    index,
    declared,
    knows: (text) => index.match(text).length > 0,
    idOf(text) {
      const found = index.match(text);
      if (found.length === 1) return found[0];
      if (!declared) return index.add(cleanName(text));
      const near = index.suggest(text);
      return `"${text}" is not an ${noun}.${near ? ` Did you mean "${near}"?` : ''}`;
    },
  };
}

/** Parses a file and reads it with one of the readers, as a `from` clause would. */
export function read(reader, content, { agents, objects, file = 'data.csv', ...options } = {}) {
  const issues = [];
  const reading = {
    options,
    agents: nameSpace('agent', agents),
    objects: nameSpace('object', objects),
    ledger: new Ledger(),
    report: (issue) => issues.push(issue),
  };
  const parsed = data.parseDataFile(file, bytesOf(content), options.sheet);
  if (data.isDataIssue(parsed)) issues.push(parsed);
  const result = data.isDataIssue(parsed) ? undefined : reader(parsed, reading);
  return {
    result,
    issues,
    /** The options that each issue offers, as they are written. */
    offers: issues.map(({ remedies = [] }) => remedies.map((remedy) => optionsText(remedy.options))),
    /** `error unknown-name 3:2` */
    codes: issues.map(
      ({ severity, code, cell }) => `${severity} ${code}${cell ? ` ${cell.row}:${cell.column}` : ''}`,
    ),
    agents: reading.agents.index.names,
    objects: reading.objects.index.names,
  };
}

function rankingRows(rankings, keys, items) {
  return Array.from(rankings?.keys ?? [], (key, k) => {
    let row = `${keys[key]}:`;
    for (let at = rankings.start[k]; at < rankings.start[k + 1]; at++) {
      const link = at === rankings.start[k] ? '' : rankings.rank[at] === rankings.rank[at - 1] ? ' ~' : ' >';
      row += `${link} ${items[rankings.item[at]]}`;
    }
    return row;
  });
}

/** With `rows` such as `p1: a > b ~ c`. */
export function preferences(content, options) {
  const outcome = read(data.readPreferences, content, options);
  return { ...outcome, rows: rankingRows(outcome.result, outcome.agents, outcome.objects) };
}

export function priorities(content, options) {
  const outcome = read(data.readPriorities, content, options);
  return { ...outcome, rows: rankingRows(outcome.result, outcome.objects, outcome.agents) };
}
