import { FileSystemError, FileType, Uri, workspace } from 'vscode';
import type { ExtensionContext, FileStat } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { LIMITS } from '../../language/engine/model/limits.js';
import { causeOf } from '../../server/files/causes.js';
import { FileBytesRequest, FileVersionRequest } from '../../server/protocol.js';
import type { Answer } from '../../server/protocol.js';

/** A multiple of 3, so that the pieces need no padding, and few enough to be a call's arguments. */
const PIECE = 3 * 4096;

function base64Of(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += PIECE)
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(at, at + PIECE))));
  return pieces.join('');
}

export function exists(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

function objectionTo({ type, size }: FileStat): string | undefined {
  if (!(type & FileType.File)) return 'is not a regular file';
  if (size > LIMITS.dataBytes)
    return `is larger than ${LIMITS.dataBytes / 1e6} MB, the limit for a data file`;
  return undefined;
}

/** VS Code cannot say where a link leads, so in an untrusted workspace none is followed. */
async function passesLink(uri: Uri): Promise<boolean> {
  const root = workspace.getWorkspaceFolder(uri)?.uri.path ?? '/';
  for (let step = uri; step.path.length > root.length; step = Uri.joinPath(step, '..')) {
    if ((await workspace.fs.stat(step)).type & FileType.SymbolicLink) return true;
  }
  return false;
}

async function answer(text: string, valueOf: (uri: Uri, stat: FileStat) => Promise<string>): Promise<Answer> {
  const uri = Uri.parse(text);
  const refuse = (objection: string): Answer => ({
    refusal: `"${workspace.asRelativePath(uri)}" ${objection}.`,
  });
  try {
    const stat = await workspace.fs.stat(uri);
    if (!workspace.isTrusted && (await passesLink(uri)))
      return refuse('is behind a link, which is not followed until you trust the workspace');
    const objection = objectionTo(stat);
    return objection ? refuse(objection) : { value: await valueOf(uri, stat) };
  } catch (error) {
    const missing = error instanceof FileSystemError && error.code === 'FileNotFound';
    return refuse(missing ? 'does not exist' : `cannot be read: ${causeOf(error)}`);
  }
}

/** Reads for the server the data files that only VS Code can reach. */
export function serveFiles(context: ExtensionContext, client: BaseLanguageClient): void {
  context.subscriptions.push(
    client.onRequest(FileVersionRequest, ({ uri }) =>
      answer(uri, async (_, { mtime, size }) => `${mtime} ${size}`),
    ),
    client.onRequest(FileBytesRequest, ({ uri }) =>
      answer(uri, async (file) => base64Of(await workspace.fs.readFile(file))),
    ),
  );
}
