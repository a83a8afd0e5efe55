import type { CheckReport } from '../../../server/protocol.js';

/** Each check by an id that survives edits elsewhere in its file. */
export function byId(checks: readonly CheckReport[]): Map<string, CheckReport> {
  const repeats = new Map<string, number>();
  const entries = checks.map((check) => {
    repeats.set(check.text, (repeats.get(check.text) ?? 0) + 1);
    return [encodeURIComponent(JSON.stringify([check.text, repeats.get(check.text)])), check] as const;
  });
  return new Map(entries);
}

/** What the Testing view has been told of each file, by its URI. */
export class Ledger {
  private readonly results = new Map<string, ReadonlyMap<string, string>>();
  private readonly withoutChecks = new Set<string>();

  /** Notes a file's results, and gives the ids of those that are news. */
  news(uri: string, checks: readonly CheckReport[]): Set<string> {
    const before = this.results.get(uri);
    const now = new Map(
      Array.from(byId(checks), ([id, { state, messages }]) => [id, JSON.stringify([state, messages])]),
    );
    this.results.set(uri, now);
    if (checks.length === 0) this.withoutChecks.add(uri);
    else this.withoutChecks.delete(uri);
    return new Set([...now.keys()].filter((id) => before?.get(id) !== now.get(id)));
  }

  /** The file's results are marked as outdated, so the next are news even if they are the same. */
  outdate(uri: string): void {
    this.results.delete(uri);
  }

  /** Which files to add to those listed, and which to remove, now that these are in the workspace. */
  differences(listed: readonly string[], present: readonly string[]): { added: string[]; removed: string[] } {
    const [isListed, isPresent] = [new Set(listed), new Set(present)];
    for (const known of [this.results, this.withoutChecks])
      for (const uri of known.keys()) if (!isPresent.has(uri)) known.delete(uri);
    return {
      added: present.filter((uri) => !isListed.has(uri) && !this.withoutChecks.has(uri)),
      removed: listed.filter((uri) => !isPresent.has(uri)),
    };
  }
}
