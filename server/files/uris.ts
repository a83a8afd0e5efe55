import { URI, Utils } from 'vscode-uri';

export function isLocal(uri: string): boolean {
  return uri.startsWith('file:');
}

/** By their spelling alone: links are not followed. */
export function isInside(uri: string, folder: string): boolean {
  // `toString` gives drive letters and escapes one spelling.
  const [inner, outer] = [uri, folder].map((each) => Utils.resolvePath(URI.parse(each), '.').toString());
  return inner.startsWith(outer.endsWith('/') ? outer : `${outer}/`);
}

/** The path that a `from` clause in the file at `base` needs, to reach `uri`. */
export function relativePath(base: string, uri: string): string {
  const [from, to] = [base, uri].map((each) => URI.parse(each).path.split('/'));
  let shared = 0;
  while (shared < from.length - 1 && from[shared] === to[shared]) shared++;
  return '../'.repeat(from.length - 1 - shared) + to.slice(shared).join('/');
}
