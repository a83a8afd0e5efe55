import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mangledText } from '../analysis/testing/mangled.js';
import { formatText } from './format.js';
import { lexemesOf, significant } from './lexemes.js';
import { seeded } from '../testing/seeded.js';

test.each([
  ['spaces', 'agents 1 ,2;objects  a .. a9', 'agents 1, 2; objects a..a9\n'],
  [
    'indents',
    'preferences{\n1:a>{ b,c }\n\n\n\t2:a>\nb\n  }\n\n',
    'preferences {\n  1: a > {b, c}\n\n  2: a >\n    b\n}\n',
  ],
  [
    'calls',
    'check mix (1 / 2 dc,50 % sd(order:1>2))=dc with{1:a}',
    'check mix(1/2 dc, 50% sd(order: 1 > 2)) = dc with { 1: a }\n',
  ],
  ['files', 'agents from "a.csv"(columns:{ "A","B" })', 'agents from "a.csv" (columns: {"A", "B"})\n'],
  [
    'conditions',
    'class x where a<=- 1;class y where b=this . "B"',
    'class x where a <= -1; class y where b = this."B"\n',
  ],
  ['groups', 'clashes{a,b};together  by "F"', 'clashes { a, b }; together by "F"\n'],
  [
    'options of a table',
    'reserves(first:open){a:x=30 %,y=2}',
    'reserves (first: open) { a: x = 30%, y = 2 }\n',
  ],
  ['other capacities', 'check dc with capacities{a:2}=ps', 'check dc with capacities { a: 2 } = ps\n'],
  ['a column named by digits', 'class y where b = this . 5', 'class y where b = this. 5\n'],
  [
    'comments',
    '//a  \npreferences{//b\n/* c\n   d */\n1:a/*e*/>b   //f\n}',
    '//a\npreferences { //b\n  /* c\n   d */\n  1: a /*e*/ > b //f\n}\n',
  ],
  ['Windows line ends', 'agents 1\r\nobjects a', 'agents 1\r\nobjects a\r\n'],
  [
    'a matrix',
    'allocation X{\nattic 李 c\n1:0 1/2 50%// most\nana,ben:1/12 0 0\n}',
    'allocation X {\n            attic  李   c\n  1:        0      1/2  50% // most\n  ana, ben: 1/12   0    0\n}\n',
  ],
])('%s', (_, text, formatted) => expect(formatText(text)).toBe(formatted));

test('a text with a syntax error is not formatted', () => expect(formatText('agents 1 2')).toBeUndefined());

test('formatting keeps the meaning and the comments, and a second time changes nothing', () => {
  const meaning = (text) =>
    [...significant(lexemesOf(text))].map(({ kind, text }) => (kind === 'end' ? ';' : text));
  const comments = (text) =>
    [...lexemesOf(text)].flatMap(({ kind, text }) => (kind === 'comment' ? text.trimEnd() : []));
  fc.assert(
    fc.property(mangledText, (text) => {
      const formatted = formatText(text);
      if (formatted === undefined) return;
      expect(meaning(formatted)).toEqual(meaning(text));
      expect(comments(formatted)).toEqual(comments(text));
      expect(formatText(formatted)).toBe(formatted);
    }),
    seeded(1500),
  );
});
