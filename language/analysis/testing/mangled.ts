import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { lexemesOf } from '../../syntax/lexemes.js';

export const MANGLED_FILES = {
  'p.csv': 'Id,Zone,Distance\np1,North,3\np2,South; North,1.5\np3,,\n',
  's.csv': 'School,Zone\narts,North\ntech,South\n',
  'c.csv': 'Agent,Choice 1,Choice 2\np1,arts,tech\np2,tech,\n',
};

/** Between them, they use every rule of the grammar. */
const SOUND = [
  readFileSync(new URL('../../testing/cases/core/example-1.alloc', import.meta.url), 'utf8'),
  `agents from "p.csv" (id: "Id")
objects from "s.csv"
class near where "Distance" <= 2.5 // close by
class local where Zone = this."Zone"
class both = arts > tech
preferences from "c.csv" { p3: both }
priorities { rest: local & near > p3 ~ local by Distance descending > none }
check random(da(order: near > rest), draws: 20) is feasible, not deterministic`,
  `agents s1..s3, "Li Na"; objects a, b, c
class x = s1, s2
preferences {
  x: {a, b} > c /* tied */
  rest: c ≻ a
    > none
}
capacities { a: 2 }
quotas { b, c: 1 }
demands { s3: 2 }
owners { s1: a }
allocation M {
  a b c
  s1: 1 0 0
  x: .5 25% 1/4 // most
}
allocation N = mix(1/3 M, 2/3 { s2: a = -1/2, b })
check not draw(sd, seed: "1") dominates sd with { s1: c > a } for s1`,
  `agents from "p.csv"
objects from "s.csv"
class low = p1
preferences from "c.csv" (then: rest)
capacities per "Zone" { arts: North = 1, 2 = 1 }
reserves (first: open) { rest: low = 30%, p2 = 1 }
clashes { arts, tech }
together by "Zone"
after "round-1.json"
declined p1, p2
check dc with capacities { arts: 2 } = dc`,
];

const INSERTS = [
  ...'{ } ( ) : ; , > ~ & = . .. / % - " // /* */ # @ 0 1 .5 1/0 a s1 x "" 😀 é'.split(' '),
  ...'rest none by from where this with is not for class check allocation preferences dc join constructor __proto__'.split(
    ' ',
  ),
  ...['\n', '\r\n', '\r', ' ', '\t', '\0', '\ud800', '\u2028'],
];

const edit = fc.record({
  at: fc.noBias(fc.nat(9999)),
  removed: fc.constantFrom(0, 0, 1, 1, 1, 3, 1000),
  added: fc.oneof(fc.constant(''), fc.constantFrom(...INSERTS), fc.noBias(fc.nat(9999))),
  gap: fc.constantFrom('', ' '),
});

/** A sound file with a few lexemes taken out, put in or copied from elsewhere in it. */
export const mangledText = fc
  .tuple(fc.constantFrom(...SOUND), fc.array(edit, { maxLength: 3 }))
  .map(([sound, edits]) =>
    edits.reduce((text, { at, removed, added, gap }) => {
      const lexemes = [...lexemesOf(text)];
      if (lexemes.length === 0) return text;
      const first = at % lexemes.length;
      const { start } = lexemes[first];
      const end = removed === 0 ? start : (lexemes[first + removed - 1]?.end ?? text.length);
      const middle = typeof added === 'number' ? lexemes[added % lexemes.length].text : added;
      return text.slice(0, start) + middle + gap + text.slice(end);
    }, sound),
  );
