import type { DataFile } from '../data/index.js';
import type { DataIssue } from '../data/types.js';

/** How evaluation reaches data files. Where one cannot be read, a method throws a `Refusal` that says why. */
export interface Host {
  /** The URI of a `from` path, written in the file at `base`. */
  locate(path: string, base: string): string;
  /** Text that changes whenever the file does. It is asked for at every analysis, so it must be cheap. */
  version(uri: string): Promise<string>;
  read(uri: string): Promise<Uint8Array>;
  /** Stands in for `parseDataFile`, in a host that has workers to do it. */
  parse?(name: string, bytes: Uint8Array, sheet?: string): Promise<DataFile | DataIssue>;
}
