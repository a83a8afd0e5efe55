import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { expect, test } from 'vitest';
import { parseFile } from '../language/syntax/parse.js';
import { TABLE_WORDS } from '../language/syntax/table-forms.js';
import { STATEMENT_WORDS } from '../language/syntax/vocabulary.js';

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
);
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () =>
    JSON.parse(readFileSync(new URL('alloc.tmLanguage.json', import.meta.url), 'utf8')),
}).loadGrammar('source.alloc');

/** The text, with «» around every token of that scope. */
function marked(text, scope) {
  let stack = textmate.INITIAL;
  const lines = text.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => {
      const token = line.slice(startIndex, endIndex);
      return scopes.at(-1).startsWith(scope) ? `«${token}»` : token;
    });
  });
  return lines.map((tokens) => tokens.join('')).join('\n');
}

const expectMarks = (scope) => (text) => expect(marked(text.replace(/[«»]/g, ''), scope)).toBe(text);

test.each([
  '«agents» check, class, from; «objects» is, by',
  '«agents» a,\n  check,\n  owners\n«check» dc «is» stable',
  '«preferences» {\n  class: by > for\n  check: with >\n    by > is\n}\n«priorities» { by: from }',
  '«preferences»\n{\n  agents: objects\n}',
  '«preferences» «from» "a.csv" «as» ranks (id: "from") { as: from }',
  '«priorities» { a: staff > rest «by» "Distance" «descending» > by }',
  '«class» where «where» "Zone" = this."Zone"',
  '«class» by = where ~ by',
  '«check» «not» dc «dominates» ps «for» for',
  '«check» is «is» «not» ex-ante-fair, «not» stable',
  '«check» dc «with» { with: for > is } = dominates',
  '«allocation» from = random(sd(order: by > with))\n«allocation» B «from» "b.csv"',
  '«allocation» A {\n  check  is\n  for: 1/2  1/2\n}',
  '«capacities» «from» "s.csv" «per» "Grade" { per: by = 2 }',
  '«reserves» (first: open) { after: fixed = 30% }',
  '«clashes» «by» "Slot"; «together» { by, clashes }',
  '«after» "round-1.json"\n«declined» after, declined\n«declined» «from» "d.csv"',
  '«check» dc «with» «capacities» { capacities: 2 } = dc',
  'checker agents-2 "check" // check',
  '«allocation» A = mix(1/2 dc\n«check» dc «is» stable',
])('keywords: %j', expectMarks('keyword.control'));

test.each(STATEMENT_WORDS.map((word) => `«${word}» x`))('statements: %j', expectMarks('keyword.control'));

test.each([
  'reserves { a: x = «30%», y = «2» }',
  'agents 1, 2\ncapacities { 1: «30»; 4b: «2» }',
  'preferences { 1: 2 > 3 }',
  'allocation A { 1: 2 = «1/2», b = «0.25», 4b = «25%» }',
  'allocation A {\n     1  2\n  1: «0»  «5/6»\n}',
  'allocation A = mix(«1/3» dc, «2/3» ps)',
])('numbers: %j', expectMarks('constant.numeric'));

test.each(['priorities { «rest»: a > «rest» > «none» > rest-2 > "none" > Zoërest }'])(
  'reserved words: %j',
  expectMarks('constant.language'),
);

test.each(['agents «"a ""b"" // c\\"», d'])('quotes: %j', expectMarks('string'));

test('every table has a snippet, and every snippet parses', () => {
  const snippets = Object.values(JSON.parse(readFileSync(new URL('snippets.json', import.meta.url), 'utf8')));
  expect(snippets.map(({ prefix }) => prefix)).toEqual(expect.arrayContaining([...TABLE_WORDS]));
  for (const { body } of snippets) {
    const text = body
      .join('\n')
      .replace(/\$\{\d:([^}]*)\}|\$0/g, '$1')
      .replace(/\$\d/g, 'x');
    expect(parseFile(text).errors, text).toEqual([]);
  }
});
