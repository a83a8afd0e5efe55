import { commands, env, UIKind, Uri, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { asciiCompatible, decode } from '../../../language/data/formats/encoding.js';
import { earlierName, keptSentence } from '../../../language/receipts/keeping.js';
import type { Exported } from '../../../language/service/operations/export.js';
import type { Reply, SavedFile, Subject } from '../../../language/service/panel/queries.js';
import type { Address, Showing } from '../../panel/messages.js';
import { causeOf } from '../../../server/files/causes.js';
import { isAmong } from '../../../server/files/uris.js';
import { exists } from '../files.js';
import { plainText } from '../plain-text.js';
import { FORMATS, pickExport } from './export-choices.js';
import { ask, baseName } from './server.js';

export function warn(message: string): undefined {
  void window.showWarningMessage(plainText(message));
  return undefined;
}

export function valueOf<Value>(reply: Reply<Value>): Value | undefined {
  if ('value' in reply) return reply.value;
  return warn('refusal' in reply ? reply.refusal : 'The problem changed meanwhile, so nothing was saved.');
}

function bytesOf({ encoding, contents }: SavedFile): Uint8Array {
  return encoding === 'text'
    ? new TextEncoder().encode(contents)
    : Uint8Array.from(atob(contents), (sign) => sign.charCodeAt(0));
}

async function writeFile(target: Uri, bytes: Uint8Array): Promise<void> {
  await workspace.fs.writeFile(target, bytes);
}

/** The text of a file, or `undefined` if it cannot be read. */
export async function textIn(uri: Uri): Promise<string | undefined> {
  return workspace.fs.readFile(uri).then(
    (bytes) => decode(asciiCompatible(bytes)),
    () => undefined,
  );
}

async function writeKeepingEarlier(target: Uri, bytes: Uint8Array): Promise<void> {
  const earlier = await textIn(target);
  if (!earlier || earlier === decode(bytes)) return writeFile(target, bytes);
  const keptAs = (count: number): Uri => Uri.joinPath(target, '..', earlierName(baseName(target), count));
  let count = 1;
  while (await exists(keptAs(count))) count++;
  await workspace.fs.copy(target, keptAs(count));
  await writeFile(target, bytes);
  warn(keptSentence(baseName(target), baseName(keptAs(count))));
}

/** Asks where to put a file, offering the problem's folder and name with this suffix. */
async function save(
  problem: string,
  suffix: string,
  file: SavedFile | undefined,
  write = writeFile,
): Promise<Uri | undefined> {
  if (!file) return undefined;
  const uri = Uri.parse(problem);
  const name = baseName(uri).replace(/\.alloc$/, '') + suffix;
  const folder = uri.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(uri, '..');
  const target = await window.showSaveDialog({ defaultUri: folder && Uri.joinPath(folder, name) });
  if (!target) return undefined;
  if (isAmong(target.toString(), file.sources, await exists(target)))
    return warn(`${baseName(target)} is part of the problem, so it was not replaced. Choose another name.`);
  try {
    await write(target, bytesOf(file));
    return target;
  } catch (error) {
    return warn(`${baseName(target)} could not be written: ${causeOf(error)}.`);
  }
}

/** What a file shows when the panel does not say: its run, or else its own allocations, or else DC. */
async function usualSubjects(client: BaseLanguageClient, uri: string): Promise<Subject[] | undefined> {
  const overview = valueOf(await ask(client, { uri, query: 'overview', params: {} }));
  if (!overview || overview.error) return overview && warn(overview.error!);
  const { run, allocations } = overview;
  if (run) return [{ of: run.runnable }];
  return allocations.length > 0
    ? allocations.map(({ runnable }) => ({ of: runnable }))
    : [{ of: { builtIn: 'dc' } }];
}

function kindOf([first, ...others]: readonly Exported[]): string {
  if (others.length > 0) return 'comparison';
  return first.steps ? 'steps' : first.seed === undefined ? 'odds' : 'draw';
}

export async function exportResults(
  client: BaseLanguageClient,
  uri: string,
  showing?: Showing,
): Promise<void> {
  const subjects = showing?.subjects ?? (await usualSubjects(client, uri));
  if (!subjects) return;
  const kind = kindOf(subjects);
  const { stamp, notation } = showing ?? {};
  const choices = valueOf(await ask(client, { uri, stamp, query: 'reportChoices', params: {} }));
  const picked = choices && (await pickExport(kind, choices));
  if (!picked) return;
  const file = valueOf(
    await ask(client, { uri, stamp, notation, query: 'report', params: { subjects, ...picked } }),
  );
  const variant = picked.per ? '-lists' : picked.anonymous ? '-anonymous' : '';
  await saveAndTell(uri, `-${kind}${variant}.${FORMATS[picked.format].ending}`, file);
}

export async function saveAndTell(
  problem: string,
  suffix: string,
  file: SavedFile | undefined,
): Promise<void> {
  const target = await save(problem, suffix, file);
  if (!target) return;
  const isPage = target.path.endsWith('.html');
  const advice = isPage ? ' Open it in a browser to read or print it.' : '';
  const isLocal = env.uiKind === UIKind.Desktop && target.scheme === 'file' && !env.remoteName;
  const open = (): unknown =>
    isPage && isLocal ? env.openExternal(target) : commands.executeCommand('vscode.open', target);
  const buttons = file!.encoding === 'text' && (isLocal || !isPage) ? ['Open'] : [];
  void window
    .showInformationMessage(plainText(`Saved ${baseName(target)}.${advice}`), ...buttons)
    .then((picked) => picked && open());
}

export async function saveReceipt(
  client: BaseLanguageClient,
  { uri, stamp }: Address,
  subject: Required<Subject>,
): Promise<string | undefined> {
  const file = valueOf(await ask(client, { uri, stamp, query: 'receipt', params: { subject } }));
  const target = await save(uri, '-receipt.json', file, writeKeepingEarlier);
  if (
    target &&
    workspace.textDocuments.some((document) => document.uri.toString() === uri && document.isDirty)
  )
    warn(`The receipt is for the text on screen. Save ${baseName(uri)} too, or it will not be verified.`);
  return target && baseName(target);
}
