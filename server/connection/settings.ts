/** The `alloc.…` settings that the server reads. package.json describes them. */
export interface Settings {
  readonly rerunWithin: number;
  readonly digits?: number;
  readonly checkWhileTyping: boolean;
}

interface Section {
  readonly results?: { readonly rerunWithin?: unknown; readonly digits?: unknown };
  readonly checks?: { readonly whileTyping?: unknown };
}

const MOST_DIGITS = 20;

function wholeNumber(value: unknown, most: number): number | undefined {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= most
    ? value
    : undefined;
}

/** Whatever is missing or makes no sense takes its default. */
export function readSettings(section?: Section | null): Settings {
  return {
    rerunWithin: wholeNumber(section?.results?.rerunWithin, Infinity) ?? 1000,
    digits: wholeNumber(section?.results?.digits, MOST_DIGITS),
    checkWhileTyping: section?.checks?.whileTyping !== false,
  };
}
