import { Refusal } from '../../language/engine/refusal.js';
import type { DataFile } from '../../language/data/index.js';
import type { DataIssue } from '../../language/data/types.js';
import type { Host } from '../../language/analysis/host.js';
import { fileNameOf } from '../../language/analysis/sources/data-cache.js';
import { PARSE } from '../../language/service/operations/read.js';
import { Cancelled } from '../../language/service/work/cancellation.js';
import { runShown } from '../../language/service/work/runner.js';
import type { Environment } from '../connection/environment.js';
import { editorFiles } from './editor-files.js';
import { isInside, isLocal } from './uris.js';

const ABSOLUTE_PATH = /^([a-z]:)?[\\/]/i;

/** How one document reaches its data files. It remembers their versions, to tell when one has changed. */
export class DocumentHost implements Host {
  /** The version of each file, or why it had none. */
  private readonly seen = new Map<string, string>();

  constructor(
    private readonly environment: Environment,
    private readonly closed: AbortSignal,
  ) {}

  locate(path: string, base: string): string {
    const from = base.startsWith('untitled:') ? this.baseOfUntitled(path) : base;
    return this.filesAt(from).locate(path, from);
  }

  async version(uri: string): Promise<string> {
    const version = this.currentVersion(uri);
    this.seen.set(uri, await version.catch(String));
    return version;
  }

  async read(uri: string): Promise<Uint8Array> {
    await this.requireAllowed(uri);
    return this.filesAt(uri).read(uri);
  }

  async parse(name: string, bytes: Uint8Array, sheet?: string): Promise<DataFile | DataIssue> {
    try {
      const options = { title: `Reading ${name}`, signal: this.closed };
      return await runShown(this.environment.runner, PARSE, { name, bytes, sheet }, options);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      throw new Refusal('invalid', 'Reading this file was cancelled. It starts again at the next edit.');
    }
  }

  /** Call it before each analysis. */
  forgetVersions(): void {
    this.seen.clear();
  }

  /** Whether one of the files that the last analysis asked for has changed, come or gone. */
  async hasChanged(among: (uri: string) => boolean = () => true): Promise<boolean> {
    for (const [uri, version] of [...this.seen]) {
      if (among(uri) && version !== (await this.currentVersion(uri).catch(String))) return true;
    }
    return false;
  }

  private async currentVersion(uri: string): Promise<string> {
    await this.requireAllowed(uri);
    return this.filesAt(uri).version(uri);
  }

  /** An unsaved document counts as standing in the workspace's first folder. */
  private baseOfUntitled(path: string): string {
    const [folder] = this.environment.client.folders;
    if (folder) return `${folder.replace(/\/$/, '')}/untitled`;
    if (ABSOLUTE_PATH.test(path)) return 'file:///untitled';
    throw new Refusal(
      'invalid',
      `Save this problem in a folder first, so that "${path}" can be found from there.`,
    );
  }

  private filesAt(uri: string): Host {
    const { platform, client, connection } = this.environment;
    if (platform.localFiles && isLocal(uri)) return platform.localFiles;
    if (client.extension) return editorFiles(connection);
    throw new Refusal('invalid', 'Data files can be read only by a problem that is saved on this computer.');
  }

  private async requireAllowed(uri: string): Promise<void> {
    if (!this.environment.client.untrusted || (await this.isInWorkspace(uri))) return;
    throw new Refusal(
      'invalid',
      `"${fileNameOf(uri)}" is outside this workspace. Until you trust the workspace, only files inside it are read.`,
    );
  }

  private async isInWorkspace(uri: string): Promise<boolean> {
    const { folders } = this.environment.client;
    const { localFiles } = this.environment.platform;
    if (!folders.some((folder) => isInside(uri, folder))) return false;
    if (!localFiles || !isLocal(uri)) return true;
    const [file, ...roots] = await Promise.all(
      [uri, ...folders.filter(isLocal)].map((each) => localFiles.resolveLinks(each)),
    );
    return file === undefined || roots.some((root) => root !== undefined && isInside(file, root));
  }
}
