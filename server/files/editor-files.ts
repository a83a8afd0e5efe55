import type { Connection } from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import { Refusal } from '../../language/engine/refusal.js';
import type { Host } from '../../language/analysis/host.js';
import { FileBytesRequest, FileVersionRequest } from '../protocol.js';
import type { Answer } from '../protocol.js';

function valueOf(answer: Answer): string {
  if ('refusal' in answer) throw new Refusal('invalid', answer.refusal);
  return answer.value;
}

function bytesOf(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The files of a virtual workspace, or of any workspace in a browser, which only the editor can reach. */
export function editorFiles(connection: Connection): Host {
  return {
    locate(path, base) {
      if (/^[a-z][a-z\d+.-]+:\/\//i.test(path)) {
        throw new Refusal(
          'invalid',
          'Alloc reads files, not web addresses. Download the file, and give its path.',
        );
      }
      return Utils.resolvePath(Utils.dirname(URI.parse(base)), path.replaceAll('\\', '/')).toString();
    },
    version: async (uri) => valueOf(await connection.sendRequest(FileVersionRequest, { uri })),
    read: async (uri) => bytesOf(valueOf(await connection.sendRequest(FileBytesRequest, { uri }))),
  };
}
