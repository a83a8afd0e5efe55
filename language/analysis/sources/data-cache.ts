import { parseDataFile } from '../../data/index.js';
import type { DataFile } from '../../data/index.js';
import type { DataIssue } from '../../data/types.js';
import type { Host } from '../host.js';

interface Entry {
  readonly version: string;
  readonly content: Promise<unknown>;
}

/** One document's parsed data files, so that an edit to its text rereads none of them. */
export class DataCache {
  private readonly files = new Map<string, Map<unknown, Entry>>();

  constructor(readonly host: Host) {}

  load(uri: string, sheet?: string): Promise<DataFile | DataIssue> {
    const name = fileNameOf(uri);
    return this.obtain(uri, sheet, (bytes) =>
      this.host.parse ? this.host.parse(name, bytes, sheet) : parseDataFile(name, bytes, sheet),
    );
  }

  /** For a file that is not a table. */
  loadWith<Content>(uri: string, parse: (bytes: Uint8Array) => Content): Promise<Content> {
    return this.obtain(uri, parse, parse);
  }

  /** Forgets the files that the document no longer reads. */
  keepOnly(uris: readonly string[]): void {
    for (const uri of this.files.keys()) if (!uris.includes(uri)) this.files.delete(uri);
  }

  private async obtain<Content>(
    uri: string,
    key: unknown,
    parse: (bytes: Uint8Array) => Content | Promise<Content>,
  ): Promise<Content> {
    const version = await this.host.version(uri);
    const readings = this.files.get(uri) ?? new Map<unknown, Entry>();
    this.files.set(uri, readings);
    const known = readings.get(key);
    if (known?.version === version) return known.content as Promise<Content>;
    const content = this.host.read(uri).then(parse);
    readings.set(key, { version, content });
    content.catch(() => readings.get(key)?.content === content && readings.delete(key));
    return content;
  }
}

export function fileNameOf(uri: string): string {
  const name = uri.slice(uri.lastIndexOf('/') + 1);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
