import { accountOf } from '../account/account.js';
import { contentsOf } from '../account/sheets.js';
import type { Account, FileAccount } from '../account/types.js';
import type { Analysis } from '../analysis/analysis.js';
import { analyze } from '../analysis/analyze.js';
import type { Host } from '../analysis/host.js';
import { DataCache, fileNameOf } from '../analysis/sources/data-cache.js';
import { candidatesIn } from './recognition/candidate.js';
import type { GivenFile } from './recognition/candidate.js';

/** A text that is not saved yet, whose files are at hand. Their paths serve as their URIs. */
export function analyzeDraft(text: string, files: readonly GivenFile[]): Promise<Analysis> {
  const host: Host = {
    locate: (path) => path,
    version: async () => '',
    read: async (path) => files.find((file) => file.path === path)!.bytes,
  };
  return analyze('', text, new DataCache(host));
}

/** The account of a draft, with the files that it does not read at all. */
export async function accountOfDraft(text: string, files: readonly GivenFile[]): Promise<Account> {
  const account = accountOf(await analyzeDraft(text, files));
  const unread = files.filter(({ path }) => !account.files.some(({ uri }) => uri === path));
  return { ...account, files: [...account.files, ...unread.map(unusedFile)] };
}

function unusedFile(file: GivenFile): FileAccount {
  const sheets = candidatesIn([file]).candidates.map(({ options, sheet }) => ({
    name: options.sheet,
    hidden: false,
    statements: [],
    ...contentsOf(sheet ? [sheet] : []),
  }));
  return { uri: file.path, name: fileNameOf(file.path), sheets };
}
