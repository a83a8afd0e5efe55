import { closestWord } from '../engine/text/closest-word.js';
import { wholeText } from '../engine/text/numbers.js';
import { unquote } from '../syntax/lexemes.js';
import { replacement } from '../syntax/repairs.js';
import type { Option, Ranking } from '../syntax/tree.js';
import type { Scope } from './names/scope.js';
import { wordList } from '../engine/text/word-list.js';

/** The `name: value` options of a call or a `from` clause. What is wrong with one is reported, and it is left out. */
export class Options {
  private readonly given = new Map<string, Option>();

  constructor(
    private readonly scope: Scope,
    owner: string,
    written: readonly Option[],
    allowed: readonly string[],
  ) {
    for (const option of written) {
      const name = option.name.text.toLowerCase();
      if (this.given.has(name)) {
        scope.reporter.error(option.name, 'bad-option', `The option ${name} is given twice.`);
      } else if (allowed.includes(name)) {
        this.given.set(name, option);
        scope.note('option', name, option.name);
      } else {
        const meant = closestWord(name, allowed);
        const advice = allowed.length === 0 ? 'It takes none.' : `It takes ${wordList(allowed, 'and')}.`;
        const repairs = meant ? [replacement(`Change to ${meant}`, option.name, meant)] : [];
        scope.reporter.error(
          option.name,
          'bad-option',
          `${owner} has no option ${option.name.text}. ${advice}`,
          repairs,
        );
      }
    }
  }

  ranking(name: string): Ranking | undefined {
    return this.given.get(name)?.value;
  }

  text(name: string): string | undefined {
    const value = this.ranking(name);
    if (!value) return undefined;
    const [{ text, last, splits }] = value.items;
    if (value.items.length === 1 && text !== undefined && last === undefined && splits.length === 0)
      return unquote(text);
    return this.refuse(name, 'one word, number or quoted text');
  }

  list(name: string): string[] | undefined {
    const items = this.ranking(name)?.items;
    if (!items) return undefined;
    if (items.length > 1 || items[0].splits.length > 0)
      return this.refuse(name, 'a list, written {"A", "B"}');
    const members = items[0].text === undefined ? items[0].members : [{ ...items[0], text: items[0].text }];
    if (members.length === 0 || members.some(({ last }) => last !== undefined))
      return this.refuse(name, 'a list, written {"A", "B"}');
    return members.map(({ text }) => unquote(text));
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name)?.toLowerCase();
    if (text === undefined) return undefined;
    return (
      choices.find((choice) => choice === text) ??
      this.refuse(name, wordList(choices, 'or'), closestWord(text, choices))
    );
  }

  count(name: string, most: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const fits = /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most;
    return fits ? Number(text) : this.refuse(name, `a whole number from 1 to ${wholeText(most)}`);
  }

  refuse(name: string, wanted: string, meant?: string): undefined {
    const value = this.ranking(name)!;
    const repairs = meant ? [replacement(`Change to ${meant}`, value, meant)] : [];
    return this.scope.reporter.error(value, 'bad-option', `The option ${name} takes ${wanted}.`, repairs);
  }
}
