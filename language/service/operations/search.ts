import type { Context } from '../../engine/context.js';
import { search } from '../../search/search.js';
import type { Search } from '../../search/search.js';
import { describeDomain } from '../../reports/findings/coverage.js';
import { conclusionOf, searchHeadline, searchText } from '../../reports/findings/findings.js';
import type { SearchReport } from '../../../server/search/protocol.js';

/** The counterexample search's jobs for the workers. */
export const SEARCH_JOBS = {
  search(request: Search, context: Context): SearchReport {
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
