/** The one list in which a user picks what an export holds, and then its format. */
import { QuickPickItemKind, window } from 'vscode';
import type { QuickPickItem } from 'vscode';
import { conflictIn } from '../../../language/reports/contents.js';
import type { Contents } from '../../../language/reports/contents.js';
import { tellsSteps } from '../../../language/reports/formats/list.js';
import type { Format } from '../../../language/reports/formats/list.js';
import type { ReportChoices } from '../../../language/service/operations/export.js';

export const FORMATS: Record<Format, { label: string; description: string; ending: string }> = {
  html: { label: 'HTML', description: 'A report to print or to publish', ending: 'html' },
  xlsx: { label: 'Excel', description: 'A workbook', ending: 'xlsx' },
  csv: { label: 'CSV', description: 'A row for each share or place', ending: 'csv' },
  svg: { label: 'SVG', description: 'The charts, for slides', ending: 'svg' },
  latex: { label: 'LaTeX', description: 'The problem and its results, as a paper sets them', ending: 'tex' },
  markdown: { label: 'Markdown', description: 'Tables', ending: 'md' },
  json: { label: 'JSON', description: 'For other programs', ending: 'json' },
  text: { label: 'Text', description: 'As alloc run prints it', ending: 'txt' },
};

interface Option extends QuickPickItem {
  /** The contents once it is picked. */
  readonly change: () => Contents | Promise<Contents>;
}

/** Picking an option shows the list again, with the formats that can hold what was picked. */
export async function pickExport(
  kind: string,
  choices: ReportChoices,
): Promise<(Contents & { format: Format }) | undefined> {
  const steps = kind === 'steps';
  let contents: Contents = {};
  for (;;) {
    const formats = Object.entries(FORMATS)
      .map(([format, item]) => ({ ...item, format: format as Format }))
      .filter(({ format }) => !conflictIn(contents, format, steps) && (!steps || tellsSteps(format)));
    const naming = `${contents.anonymous ? 'It names no' : 'It names the'} ${choices.agents}.`;
    const picked = await window.showQuickPick<QuickPickItem | Option | (typeof formats)[number]>(
      [
        ...formats,
        { label: 'options', kind: QuickPickItemKind.Separator },
        ...optionsFor(contents, choices, steps),
      ],
      { title: `Export the ${kind}. ${naming}`, placeHolder: 'Choose a format, or first an option below' },
    );
    if (!picked || 'format' in picked) return picked && { ...contents, format: picked.format };
    contents = await (picked as Option).change();
  }
}

/** Of two options that exclude each other, the later one replaces the earlier. */
function optionsFor(
  contents: Contents,
  { agents, object, headings, groupings }: ReportChoices,
  steps: boolean,
): Option[] {
  const { anonymous, per, columns = [], by } = contents;
  const label = (isOn: unknown, text: string): string =>
    `$(${isOn ? 'pass-filled' : 'circle-large-outline'}) ${text}`;
  const options: (Option | false)[] = [
    {
      label: label(anonymous, 'Leave out the names'),
      description: `A report that names no ${agents}`,
      change: () => ({ by, anonymous: !anonymous }),
    },
    !steps && {
      label: label(per, `A list for each ${object}`),
      description: 'Those placed and waiting, on a page or a sheet each',
      change: () => ({ columns, by, per: per ? undefined : 'object' }),
    },
    headings.length > 0 && {
      label: label(columns.length, 'Add columns…'),
      description: columns.join(', ') || `From the file of ${agents}`,
      async change() {
        const items = headings.map((heading) => ({ label: heading, picked: columns.includes(heading) }));
        const picked = await window.showQuickPick(items, { title: 'Columns to add', canPickMany: true });
        if (!picked) return contents;
        return {
          per,
          by,
          columns: picked.map((item) => item.label),
          anonymous: anonymous && picked.length === 0,
        };
      },
    },
    groupings.length > 0 && {
      label: label(by, 'Summarise by a column…'),
      description: by ?? 'The summary for each of its values',
      async change() {
        if (by !== undefined) return { ...contents, by: undefined };
        return { ...contents, by: await window.showQuickPick(groupings, { title: 'Summarise by' }) };
      },
    },
  ];
  return options.filter((option) => option !== false);
}
