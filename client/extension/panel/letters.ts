import { window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { LetterFormat } from '../../../language/reports/letters/mailing.js';
import type { Subject } from '../../../language/service/panel/queries.js';
import type { Address } from '../../panel/messages.js';
import { saveAndTell, valueOf } from './saving.js';
import { ask } from './server.js';

const FORMATS: { format: LetterFormat; label: string; description: string }[] = [
  { format: 'html', label: 'HTML', description: 'A page each, to print from a browser' },
  { format: 'xlsx', label: 'Excel', description: 'A row each, for a mail merge' },
  { format: 'csv', label: 'CSV', description: 'A row each, for a mail merge' },
];

export async function exportLetters(
  client: BaseLanguageClient,
  address: Address,
  subject: Subject,
): Promise<void> {
  const title = 'Export the letters';
  const picked = await window.showQuickPick(FORMATS, { title, placeHolder: 'Choose a format' });
  if (!picked) return;
  const headings = valueOf(await ask(client, { ...address, query: 'reportChoices', params: {} }))?.headings;
  const placeHolder = 'Tick any columns to add, such as an address';
  const columns = headings?.length
    ? await window.showQuickPick(headings, { title, placeHolder, canPickMany: true })
    : headings;
  if (!columns) return;
  const params = { subject, format: picked.format, columns };
  const file = valueOf(await ask(client, { ...address, query: 'letters', params }));
  await saveAndTell(address.uri, `-letters.${picked.format}`, file);
}
