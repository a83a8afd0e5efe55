import { parseDataFile } from '../../data/index.js';
import type { DataFile } from '../../data/index.js';
import type { DataIssue } from '../../data/types.js';
import type { Host } from '../host.js';

interface Entry {
  readonly version: string;
  readonly file: Promise<DataFile | DataIssue>;
}

/** One document's parsed data files, so that an edit to its text rereads none of them. */
export class DataCache {
  private readonly files = new Map<string, Map<string | undefined, Entry>>();

  constructor(readonly host: Host) {}

  async load(uri: string, sheet?: string): Promise<DataFile | DataIssue> {
    const version = await this.host.version(uri);
    const sheets = this.files.get(uri) ?? new Map<string | undefined, Entry>();
    this.files.set(uri, sheets);
    const known = sheets.get(sheet);
    if (known?.version === version) return known.file;
    const file = this.parse(uri, sheet);
    sheets.set(sheet, { version, file });
    file.catch(() => sheets.get(sheet)?.file === file && sheets.delete(sheet));
    return file;
  }

  /** Forgets the files that the document no longer reads. */
  keepOnly(uris: readonly string[]): void {
    for (const uri of this.files.keys()) if (!uris.includes(uri)) this.files.delete(uri);
  }

  private async parse(uri: string, sheet?: string): Promise<DataFile | DataIssue> {
    const bytes = await this.host.read(uri);
    const name = fileNameOf(uri);
    return this.host.parse ? this.host.parse(name, bytes, sheet) : parseDataFile(name, bytes, sheet);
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
