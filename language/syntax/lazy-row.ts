import { QuickReader } from './quick-reader.js';
import type { CountRow, NamesRow, RankingRow, ShareRow } from './tree.js';
import type { RowRule } from './vocabulary.js';

type Parts = Omit<RankingRow, '$type'> &
  Omit<CountRow, '$type'> &
  Omit<NamesRow, '$type'> &
  Omit<ShareRow, '$type'>;

let latest: { readonly row: LazyRow; readonly parts: Parts } | undefined;

/**
 * A row of a very large file. It keeps only its place, and is read again whenever it is looked into, as a
 * tree is up to fifty times the size of its text.
 */
export class LazyRow {
  constructor(
    readonly $type: RowRule,
    readonly start: number,
    readonly end: number,
    private readonly text: string,
  ) {}

  get keys(): Parts['keys'] {
    return this.$type === 'ShareRow'
      ? this.parts.keys
      : (new QuickReader(this.text, this).keys() as Parts['keys']);
  }

  get ranking(): Parts['ranking'] {
    return this.parts.ranking;
  }

  get count(): Parts['count'] {
    return this.parts.count;
  }

  get amounts(): Parts['amounts'] {
    return this.parts.amounts;
  }

  get names(): Parts['names'] {
    return this.parts.names;
  }

  get keyCommas(): Parts['keyCommas'] {
    return this.parts.keyCommas;
  }

  get colon(): Parts['colon'] {
    return this.parts.colon;
  }

  get cells(): Parts['cells'] {
    return this.parts.cells;
  }

  get commas(): Parts['commas'] {
    return this.parts.commas;
  }

  private get parts(): Parts {
    if (latest?.row !== this)
      latest = { row: this, parts: new QuickReader(this.text, this).row(this.$type) as unknown as Parts };
    return latest.parts;
  }
}
