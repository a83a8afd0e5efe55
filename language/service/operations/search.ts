import type { Context } from '../../engine/context.js';
import { search } from '../../search/search.js';
import type { Search } from '../../search/search.js';
import { describeDomain } from '../../reports/findings/coverage.js';
import { conclusionOf, searchHeadline, searchText } from '../../reports/findings/findings.js';

export interface SearchReport {
  readonly state: 'counterexample' | 'none' | 'inconclusive' | 'refused' | 'cancelled';
  /** The findings in a sentence, or why there are none. */
  readonly message: string;
  /** Once the search has ended: the counterexample as an `.alloc` file, or else what was covered. */
  readonly text?: string;
}

export const SEARCH = {
  name: 'search',
  work(request: Search, context: Context): SearchReport {
    const findings = search(request, context);
    // The file chose the domain, and finding nothing says nothing about any other.
    const domain = findings.counterexample ? '' : ` The problems have ${describeDomain(request)}.`;
    return {
      state: conclusionOf(findings),
      message: searchHeadline(request, findings) + domain,
      text: searchText(request, findings),
    };
  },
};
