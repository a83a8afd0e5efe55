import { URI, Utils } from 'vscode-uri';

export function isLocal(uri: string): boolean {
  return uri.startsWith('file:');
}

const DRIVE = /^\/[a-z]:/i;

/** One spelling of drive letters, escapes and dots, and on a Windows drive of letter case. */
function normalized(uri: string): string {
  const parsed = Utils.resolvePath(URI.parse(uri), '.');
  return parsed.with({ path: DRIVE.test(parsed.path) ? parsed.path.toLowerCase() : parsed.path }).toString();
}

/** By their spelling alone: links are not followed. */
export function isInside(uri: string, folder: string): boolean {
  const outer = normalized(folder);
  return normalized(uri).startsWith(outer.endsWith('/') ? outer : `${outer}/`);
}

/**
 * Whether a URI names one of some files. A disk may ignore letter case and the form of accents, as on macOS,
 * so a name that differs only in those is taken for the same if a file answers to it.
 */
export function isAmong(uri: string, files: readonly string[], exists: boolean): boolean {
  const keyOf = (each: string): string =>
    exists ? URI.parse(normalized(each)).toString(true).normalize('NFC').toLowerCase() : normalized(each);
  return files.map(keyOf).includes(keyOf(uri));
}

/** The path that a `from` clause in the file at `base` needs, to reach `uri`. */
export function relativePath(base: string, uri: string): string {
  const { path } = URI.parse(uri);
  const [from, to] = [base, uri].map((each) => URI.parse(normalized(each)).path.split('/'));
  if (DRIVE.test(path) && from[1] !== to[1]) return path.slice(1);
  let shared = 0;
  while (shared < from.length - 1 && from[shared] === to[shared]) shared++;
  return '../'.repeat(from.length - 1 - shared) + path.split('/').slice(shared).join('/');
}
