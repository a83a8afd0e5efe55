export const FORMATS = ['text', 'json', 'csv', 'markdown', 'latex', 'svg', 'html', 'xlsx'] as const;
export type Format = (typeof FORMATS)[number];

/** Whether a format tells the steps that were recorded. */
export function tellsSteps(format: Format): boolean {
  return format !== 'csv' && format !== 'svg';
}
