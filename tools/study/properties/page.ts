import { DEFAULT_SEARCH } from '../../../language/search/search.js';
import { wholeText } from '../../../language/engine/text/numbers.js';
import { describeDomain } from '../../../language/reports/findings/coverage.js';
import { markdownTable } from '../markdown.js';
import { EFFORT } from './cells.js';
import type { Cell } from './cells.js';
import type { StoredFile } from './files.js';
import { SETTINGS } from './settings.js';
import type { Setting } from './settings.js';

export function propertiesPage(cells: readonly Cell[], files: readonly StoredFile[]): string {
  const theorems = [...new Set(cells.flatMap(({ theorem }) => theorem ?? []))];
  const cellText = (cell: Cell): string => {
    if (cell.theorem) return `yes [(${theorems.indexOf(cell.theorem) + 1})](#theorems)`;
    if (!cell.counterexample) return `none found up to ${cell.covered} × ${cell.covered}`;
    const { name, lines } = files.find((file) => file.lines.has(cell))!;
    return `[no${cell.counterexample.wider ? '†' : ''}](../../examples/counterexamples/${name}#L${lines.get(cell)})`;
  };
  const section = (setting: Setting): string => {
    const rows = Object.keys(setting.mechanisms).map((mechanism) => [
      `\`${mechanism}\``,
      ...cells.filter((cell) => cell.setting === setting && cell.mechanism === mechanism).map(cellText),
    ]);
    const domain = describeDomain({ ...DEFAULT_SEARCH, ...setting.domain });
    return `## ${setting.title}\n\nThe problems have ${domain}.\n\n${markdownTable(['', ...setting.properties], rows)}`;
  };
  const sum = (field: 'tried' | 'undecided'): string =>
    wholeText(cells.reduce((total, cell) => total + (cell.counterexample ? 0 : cell[field]), 0));

  return `# Which mechanism has which property

\`npm run study -- properties\` writes this page and its counterexamples, by running [the search](../guide/search.md) on every
cell. The [reference](mechanisms.md) defines the mechanisms and the properties.

| A cell says | Which means |
| --- | --- |
| no | It fails on the linked problem. The link goes to a \`check\` under its witness, which the tests run |
| no† | The same, where the search found a failure only with short lists or two seats an object |
| yes | A theorem says so, and the search found nothing against it |
| none found up to n × n | It held on every problem of the table's kind with at most n agents and n objects, and on the further problems [below](#what-was-searched). That is evidence, not proof |

${SETTINGS.map(section).join('\n\n')}

## Theorems

"Han" is Xiang Han, "A Theory of Fair Random Allocation Under Priorities".

${theorems.map((theorem, index) => `${index + 1}. ${theorem}.`).join('\n')}

A cell may cite the theorem for a stronger property. Ex-ante stability implies ex-post stability, individual
rationality and non-wastefulness (Han, section 3). Sd-efficiency implies ex-post efficiency (footnote 16) and
non-wastefulness, sd-envy-freeness implies equal treatment (section 7.1), and strategy-proofness its weak form.

## What was searched

Each cell gets two searches of up to ${DEFAULT_SEARCH.agents} agents and ${DEFAULT_SEARCH.objects} objects: one of its table's kind, and one that adds
\`--short-lists --capacities 2\`. They run with \`--exhaustive ${EFFORT.open.exhaustive} --tries ${EFFORT.open.tries}\`, or where there is a theorem with
\`--exhaustive ${EFFORT.proved.exhaustive} --tries ${EFFORT.proved.tries}\`. The cells with no counterexample had ${sum('tried')} trials between them, of which
${sum('undecided')} were undecided. No problem has an ineligible agent.

\`check\` answers some claims from their theorem: that \`da\`, \`ttc\`, \`sd\` and lotteries over them are strategy-proof, and
that those lotteries are ex-post stable (\`da\`) or ex-post efficient (\`ttc\`, \`sd\`). For these cells the search adds no evidence.
`;
}
