const WITH_UNIT =
  /^([$€£]?) ?([-+]?\d[\d.,' ]*?) ?([$€£]|km|m|mi|miles?|min|minutes?|pts?|points?|seats?|places?|beds?)?$/i;
const WITH_LABEL = /^(\d{1,3})(?: ?[(=]| [-–] |: )\D+$/;
const LONGEST_QUANTITY = 100;

/** A cell's number apart from its unit (`1.2 km`, `$5`) or from the label of a form's scale (`1 (best)`). */
export function splitNumber(text: string): { number: string; unit?: string } {
  if (text.length > LONGEST_QUANTITY) return { number: text };
  const [, before, number, after] = WITH_UNIT.exec(text) ?? [];
  const unit = (before || after)?.toLowerCase().replace(/s$/, '');
  return unit ? { number, unit } : { number: WITH_LABEL.exec(text)?.[1] ?? text };
}
