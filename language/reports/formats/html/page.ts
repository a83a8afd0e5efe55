import { CHART_STYLESHEET, FONT } from '../../charts/theme.js';
import { escapeXml } from '../../escape.js';
import { htmlHead } from './head.js';

/** The rules that set each row of a table as a block, with a heading before each cell. */
const asBlocks = (table: string): string => `${table} thead { display: none; }
${table} :is(table, tbody, tr, th) { display: block; }
${table} tr { padding: 0.4rem 0; border-bottom: 1px solid #d5dae1; }
${table} :is(th, td) { border: 0; padding: 0 0.9rem 0 0; overflow-wrap: anywhere; white-space: normal; }
${table} tbody th { font-weight: 600; }
${table} td { display: inline-block; }
${table} td:empty { display: none; }
${table} td::before { content: attr(data-label) ": "; color: #566070; }`;

const STYLESHEET = `
body { font: 15px/1.5 ${FONT}; color: #1c2430; background: #fff; max-width: 50rem; margin: 0 auto; padding: 2.5rem 1.25rem; overflow-wrap: break-word; }
h1 { font-size: 1.9rem; line-height: 1.2; margin: 0; }
h2 { font-size: 1.35rem; margin: 2.5rem 0 0.75rem; padding-bottom: 0.25rem; border-bottom: 2px solid #1c2430; }
h3 { font-size: 1.05rem; margin: 1.75rem 0 0.25rem; }
p { margin: 0.25rem 0 0.75rem; }
.quiet, footer { color: #566070; font-size: 0.9rem; }
footer { margin-top: 3rem; padding-top: 0.75rem; border-top: 1px solid #d5dae1; }
.verdict { padding: 0.75rem 1rem; border-left: 5px solid #1a7f4b; background: #eef7f1; margin: 0.75rem 0; }
.verdict.failed { border-color: #b3261e; background: #fcf0ef; }
.verdict strong { display: block; font-size: 1.1rem; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: 0.75rem; margin: 1rem 0; }
.figures div { border: 1px solid #d5dae1; border-radius: 6px; padding: 0.6rem 0.8rem; }
.figures dd { margin: 0; }
.figures .large { font-size: 1.6rem; font-weight: 600; line-height: 1.25; }
.policy { margin: 0.25rem 0; }
.policy div { display: grid; grid-template-columns: 9rem minmax(0, 1fr); padding: 0.3rem 0; border-bottom: 1px solid #d5dae1; }
.policy dt { font-weight: 500; }
.policy dd, .policy p { margin: 0; }
figure { margin: 0; }
.narrow, .running { display: none; }
svg { max-width: 100%; height: auto; }
.scroll, .table { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: 0.3rem 0.8rem 0.3rem 0; border-bottom: 1px solid #d5dae1; }
.breaks { overflow-wrap: anywhere; min-width: 6rem; }
thead th { border-bottom-color: #566070; }
tbody th { font-weight: 500; }
.standards th, .standards td:last-child { white-space: nowrap; }
.appendix table { font-size: 0.8rem; }
.appendix th, .appendix td { padding-top: 0.15rem; padding-bottom: 0.15rem; }
${asBlocks('.wide')}
@media screen and (max-width: 44rem) {
  body { padding: 1.25rem 1rem; }
  .policy div { display: block; }
  .policy dt { font-weight: 600; }
  .appendix table { font-size: 0.9rem; }
${asBlocks('.broad')}
}
@media screen and (max-width: 32rem) {
  .roomy { display: none; }
  .narrow { display: block; }
  .scroll svg { max-width: none; }
}
@page { margin: 18mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9pt ${FONT}; color: #566070; } }
@media print {
  body { font-size: 10.5pt; max-width: none; padding: 0; print-color-adjust: exact; }
  h2, h3, h3 + p { break-after: avoid; }
  figure, tr, .verdict, .figures, .standards, footer { break-inside: avoid; }
  html { font-size: 14px; }
  .scroll, .table { overflow: visible; }
  .appendix, .list + .list { break-before: page; }
  .table + p { break-before: avoid; }
  .list :is(th, td) { padding-top: 0.15rem; padding-bottom: 0.15rem; }
  .list h3:not(:has(+ .wide)) { display: none; }
  .running { display: table-row; }
  .list .running td { font-weight: 600; font-size: 1.05rem; border: 0; padding-top: 1rem; }
  .long { columns: 2; column-gap: 8mm; }
}
${CHART_STYLESHEET}
`;

/** One file that loads nothing and runs nothing. */
export function* page(title: string, subtitle: string, body: Iterable<string>): Iterable<string> {
  yield htmlHead(title, STYLESHEET);
  yield `<h1>${escapeXml(title)}</h1>
<p class="quiet">${escapeXml(subtitle)}</p>
`;
  yield* body;
  yield `<footer>Made with Alloc. The sign ≈ marks a rounded number.
Fairness is as defined by Xiang Han in “A Theory of Fair Random Allocation Under Priorities”.</footer>
</body>
</html>
`;
}
