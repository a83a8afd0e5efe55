/** First to tenth in English, and the first few in other European languages, without accents. */
const ORDINAL_WORDS = [
  'first|top|erste[rs]?|erst|premiere?|primer[ao]?|eerste|prim[ao]|primeir[ao]|forsta|første|pierwsz[ay]|первыи',
  'second|zweite[rs]?|zweit|deuxieme|seconde|segund[ao]|tweede|second[ao]|andr[ae]|anden|drug[ai]|второи',
  'third|dritte[rs]?|dritt|troisieme|tercer[ao]?|derde|terz[ao]|terceir[ao]|tredje|trzecia?|третии',
  'fourth|vierte[rs]?|viert|quatrieme|cuart[ao]|vierde|quart[ao]|fjarde|fjerde|czwart[ay]|четвертыи',
  'fifth|funfte[rs]?|funft|cinquieme|quint[ao]|vijfde',
  ...'sixth seventh eighth ninth tenth eleventh twelfth'.split(' '),
].map((words) => new RegExp(`^(?:${words})$`));
const CARDINAL_WORDS = 'one two three four five six seven eight nine ten'.split(' ');
const SUFFIXED = /^(\d{1,7})(?:st|nd|rd|th|er|ere|re|e|eme|ste|de|a|o)$/;
const CHOICE_WORD =
  /^(?:choices?|preferences?|prefs?|wish|option|pick|rank|ranked|ranking|priority|place|bid|wahl|wunsch|prioritat|prio|v(?:oe|œ)u|choix|opcion|preferencia|eleccion|keuze|keus|voorkeur|scelta|preferenza|escolha|opcao|wybor|tercih|pilihan|v(?:oe|œ)ux|wunsche|выбор|приоритет|preferred|chosen|valg|handsval|toive|valinta|valasztas|volba|secim|vong|עדיפות|επιλογη|希望|志愿|志願)$/;
const EASTERN_NUMBERS = '一二三四五六七八九十';
/** Japanese, Chinese and Korean write `第1希望` and `志愿1` without spaces. */
const EASTERN_CHOICE =
  /[第제]? ?(\d{1,2}|[一二三四五六七八九十]) ?(?:希望|志望|志願|志愿|지망|순위)|(?:希望|志願|志愿)(\d{1,2}|[一二三四五六七八九十])/;
const LONGEST_LABEL = 400;

/** The words and numbers in a heading, in lower case and without accents: `StudentID_2` has three. */
export function wordsOf(text: string): string[] {
  const words = text
    .slice(0, LONGEST_LABEL)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(
      /(erst|zweit|dritt|viert|funft|ersatz|nicht|forsta|første|andr[ae]|tredje)(wahl|wunsch|handsval|valg)/,
      '$1 $2',
    )
    .replace(/wunsch(schule|kurs|projekt|thema|fach)/, 'wunsch $1')
    .match(/\d+(?:(?:st|nd|rd|th)(?=choice|pref)|\p{L}*)|\p{L}+/gu);
  return words ?? [];
}

/** A text with a place in it, such as `2nd choice`, `Choice 2` or `Project 2`. */
export interface Numbered {
  readonly place: number;
  /** Whether the place is spelled as one: `2nd`, `second`. */
  readonly ordinal: boolean;
  /** Whether a word such as `choice` goes with it. */
  readonly choice: boolean;
  /** The other words. */
  readonly stem: string;
}

export function isChoiceWord(word: string): boolean {
  return CHOICE_WORD.test(word);
}

export function parseNumbered(text: string): Numbered | undefined {
  const eastern = EASTERN_CHOICE.exec(text.slice(0, LONGEST_LABEL).normalize('NFKC'));
  if (eastern) {
    const [whole, number = eastern[2]] = eastern;
    const place = Number(number) || EASTERN_NUMBERS.indexOf(number) + 1;
    return { place, ordinal: true, choice: true, stem: wordsOf(eastern.input.replace(whole, ' ')).join(' ') };
  }
  const words = wordsOf(text);
  const choice = words.some((word) => CHOICE_WORD.test(word));
  const ordinalAt = words.findIndex((word) => ordinalOf(word) > 0);
  const isCardinal = (word: string): boolean => cardinalOf(word, choice) >= 0;
  const afterChoice = words.findLastIndex(
    (word, index) => isCardinal(word) && CHOICE_WORD.test(words[index - 1] ?? ''),
  );
  const at = [ordinalAt, afterChoice].find((index) => index >= 0) ?? words.findLastIndex(isCardinal);
  if (at < 0) return undefined;
  const place = ordinalAt >= 0 ? ordinalOf(words[at]) : cardinalOf(words[at], choice);
  const stem = words.filter((word, index) => index !== at && !CHOICE_WORD.test(word)).join(' ');
  return { place, ordinal: ordinalAt >= 0, choice, stem };
}

/** The place in a cell that says it is a rank: `2nd`, `Second choice`, `Choice 2`, `#2`. */
export function parseRank(text: string): number | undefined {
  if (/^#\d{1,7}$/.test(text)) return Number(text.slice(1));
  const numbered = parseNumbered(text.replace(/ ?\([^()]*\)$/, ''));
  if (!numbered || numbered.stem !== '' || /^\d+[aeo]$/i.test(text)) return undefined;
  return numbered.ordinal || numbered.choice ? numbered.place : undefined;
}

function ordinalOf(word: string): number {
  return Number(SUFFIXED.exec(word)?.[1] ?? ORDINAL_WORDS.findIndex((words) => words.test(word)) + 1);
}

function cardinalOf(word: string, spelled: boolean): number {
  if (/^\d{1,7}$/.test(word)) return Number(word);
  return spelled && CARDINAL_WORDS.includes(word) ? CARDINAL_WORDS.indexOf(word) + 1 : -1;
}
