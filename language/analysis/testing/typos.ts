/** Correct files, and the everyday typos that can be made in them. */
import { TABLE_WORDS } from '../../syntax/table-forms.js';

export const TYPO_FILES = {
  'pupils.csv': 'Id,Zone,Sibling at,Distance\nana,North,Oak,3\nben,South,,1.5\ncarla,North,,2\n',
  'schools.csv': 'School,Zone\nOak,North\nElm,South\n',
  'choices.csv': 'Agent,Choice 1,Choice 2\nana,Oak,Elm\nben,Elm,Oak\ncarla,Oak,\n',
};

export const CORRECT = [
  `preferences {
  ana: attic > blue > cellar
  ben: attic > cellar > blue // he likes it dark
  carla: blue > attic > cellar
}
capacities { blue: 2 }
`,
  `// A house of four.
agents ana, ben, carla, "Li Na"
objects attic, blue, cellar, "Box Room"
class seniors = ana, ben

preferences {
  ana: attic > {blue, cellar} > "Box Room"
  ben, carla: blue ~ attic > rest
  "Li Na": cellar > attic > none
}

priorities {
  attic: seniors > carla > rest
  rest: carla > ana ~ ben > "Li Na"
}

capacities {
  attic: 1
  blue: 2 // bunk beds
}
quotas { attic, blue: 2; cellar, "Box Room": 2 }

allocation Today {
         attic  blue
  ana:   1/2    1/2
  ben:   1/2    0
  carla: 0      1
}
allocation Swap {
  ana: blue
  ben: attic = 1/2, blue = 1/2
}
allocation Fair = random(sd(order: seniors > rest), draws: 100)
check Today is feasible, not ex-ante-fair
check Fair = mix(1/2 Today, 1/2 Swap) for ana
check Fair dominates Today
`,
  `agents from "pupils.csv" (id: "Id")
objects from "schools.csv"
class sibling where "Sibling at" = this
class local where "Zone" = this."Zone"
preferences from "choices.csv"
capacities { Oak: 2 }
priorities { rest: sibling > local by "Distance" descending > rest }
check dc with { ana: Elm > Oak } = dc(optimal: objects)
`,
  `agents s1..s3
objects 1, 2, 3
preferences {
  s1: 1 > 2 > 3
  rest: 2 > 1
}
owners { s1: 3 }
check ttc is sd-efficient
`,
  `agents ana, ben, carla
objects attic, blue, cellar
preferences { rest: attic > blue > cellar }
weights { ana: 3 }
fixed {
  carla: blue
}
minimums { cellar: 1 }
clashes {
  attic, blue
}
together { ana, ben }
`,
  `agents from "pupils.csv"
class local where "Zone" = North
preferences { rest: Oak > Elm }
eligibility { Elm: ana, ben }
reserves (first: open) {
  Oak: local = 100%
}
check dc with capacities { Oak: 2 } is feasible
`,
];

const TABLES = TABLE_WORDS.join('|');
const KEYWORD = new RegExp(`^(agents|objects|class|${TABLES}|allocation|check)\\b`, 'gm');
const TABLE = new RegExp(`(?<=^(?:${TABLES}))(?= \\{)`, 'gm');
const BLOCK = new RegExp(`(?<=^(?:${TABLES}|allocation \\w+)) \\{([^]*?)\\s\\}$`, 'gm');
const ROW_COLON = /(?<=^ {2}[^:\n]+|\{ [^:\n]+):/gm;
const LINE_END = /(?<=^(?!\/\/).*\S)(?<!\/\/.*)(?= \/\/|$)/gm;
const swapped = (word) => word[0] + word[2] + word[1] + word.slice(3);
const capital = (word) => word[0].toUpperCase() + word.slice(1);

/** Each typo is a pattern and its replacement, and is made at each match in turn. */
export const TYPOS = {
  'no colon': [ROW_COLON, ''],
  '= for a colon': [ROW_COLON, ' ='],
  '; for a colon': [/(?<=^ {2}[^:\n]+):(?= [a-z"]| \d$)/gm, ';'],
  'two colons': [ROW_COLON, '::'],
  'an arrow for a colon': [ROW_COLON, ' ->'],
  'a line break after a colon': [/(?<=^ {2}[^:\n]+:) (?=.*>)/gm, '\n    '],
  'no {': [/ \{(?=\s)/g, ''],
  'no }': [/\s\}/g, ''],
  'no } after a tie': [/(?<=\w)\}/g, ''],
  'no { before a tie': [/\{(?=\w)/g, ''],
  'two }': [/\}$/gm, '}}'],
  'two {': [/\{$/gm, '{{'],
  'no braces': [BLOCK, '$1'],
  'a colon for braces': [BLOCK, ':$1'],
  'square brackets for braces': [BLOCK, (block) => block.replace('{', '[').replace(/\}$/, ']')],
  'round brackets for braces': [BLOCK, (block) => block.replace('{', '(').replace(/\}$/, ')')],
  ') for }': [/^\}/gm, ')'],
  'a row below the }': [/(?<=[^{]\n)( {2}.*:.*\n)\}\n/g, '}\n$1'],
  'a colon after a keyword': [KEYWORD, '$1:'],
  'a heading for a keyword': [KEYWORD, (word) => `${capital(word)}:`],
  'a heading for a block': [/^(p\w+) \{(\n[^]*?)\n\}/gm, (_, word, rows) => `${capital(word)}:${rows}`],
  'a row twice': [/^ {2}(?!rest)\w+: \w+( > \w+)*\n/gm, '$&$&'],
  '= after a keyword': [TABLE, ' ='],
  '= before a list': [/(?<=^agents|^objects)(?! from)/gm, ' ='],
  'braces round a list': [/(?<=^(?:agents|objects) )(?!from)(.*)/gm, '{$1}'],
  'a keyword in the singular': [
    new RegExp(`(ies|(?<=h)es|s)\\b(?<=^(?:agents|objects|${TABLES}))`, 'gm'),
    (end) => (end === 'ies' ? 'y' : ''),
  ],
  'a keyword with a capital': [KEYWORD, capital],
  'a keyword misspelled': [KEYWORD, swapped],
  'a keyword cut short': [/^(preferences|allocation)/gm, (word) => (word[0] === 'p' ? 'prefs' : 'alloc')],
  'no keyword': [/^(class|allocation(?= \w+ =)|check(?= \w+ (is|dominates))) /gm, ''],
  'an inner keyword with a capital': [
    /(?<= )(from|where|by|descending|with|is|not|for|dominates|this)\b/g,
    capital,
  ],
  'an inner keyword misspelled': [/(?<= )(from|where|descending|with|dominates)\b/g, swapped],
  'no inner keyword': [/ (where|with|is|for|from(?= "choices))\b/g, ''],
  '< for >': [/>/g, '<'],
  '< for every >': [/(?<=^ {2}.*: ).* > .* > .*/gm, (ranking) => ranking.replaceAll('>', '<')],
  '>> for >': [/>/g, '>>'],
  'an arrow for >': [/>/g, '->'],
  '>= for >': [/>/g, '>='],
  'no >': [/ >/g, ''],
  '> twice': [/>/g, '> >'],
  '> at the end of a row': [/(?<=^ {2}.* > [\w"]+)$/gm, ' >'],
  'a comma at the end of a row': [/(?<=^ {2}.*(?: > \w+|: \d))$/gm, ','],
  'a comma at the end of a list': [/(?<=^(?:agents|objects) .*,.*)$/gm, ','],
  'a comma between rows': [/;/g, ','],
  'no comma': [/,(?! 1\/2)/g, ''],
  'two commas': [/,/g, ',,'],
  '; for a comma': [/(?<=^(?:agents|objects) .*),/gm, ';'],
  'a # comment': [/\/\//g, '#'],
  'a % comment': [/\/\//g, '%'],
  'a comment with one slash': [/\/\/(?= \w+ \w)/g, '/'],
  'a final full stop': [LINE_END, '.'],
  '== for =': [/ = /g, ' == '],
  'no = in a definition': [/(?<=^(?:class|allocation) \w+) =/gm, ''],
  'a colon for = in a definition': [/(?<=^(?:class|allocation) \w+) =/gm, ':'],
  '= in an option': [/(?<=order|draws|optimal|id):/g, ' ='],
  'no )': [/\)(?!,)/g, ''],
  'three dots in a range': [/\.\./g, '...'],
  'no closing quote': [/"([^"]*)"/g, '"$1'],
  'no opening quote': [/"([^"]*)"/g, '$1"'],
  'a path without its ending': [/\.csv/g, ''],
  'a path with the wrong ending': [/\.csv/g, '.xlsx'],
  'no quotes': [/"([^"]*[ .][^"]*)"|"[^"]*"/g, (all, name) => name ?? all],
  'curly quotes': [/"([^"]*)"/g, '“$1”'],
  'single quotes': [/"([^"]*)"/g, "'$1'"],
  'spaces in a property': [/ex-ante-fair|sd-efficient/g, (name) => name.replaceAll('-', ' ')],
  'Rest and None': [/\b(rest|none)\b/g, capital],
  'rset and nnoe': [/\b(rest|none)\b/g, swapped],
  // Where a name is written twice in all, nothing says which spelling was meant.
  'a name misspelled': [/\b(attic|blue|cellar|seniors|Today|Fair)\b/g, swapped],
  'a letter left out of a name': [
    /\b(attic|blue|cellar|seniors|Today)\b/g,
    (name) => name[0] + name.slice(2),
  ],
  'a name with a capital': [/\b(attic|blue|cellar|seniors)\b/g, capital],
  'a built-in name misspelled': [/\b(random|feasible|order|draws|optimal|objects(?=\)))/g, swapped],
};

/** Every text that one typo of a kind makes of a correct one. */
export function* withTypo(correct, [pattern, replacement]) {
  for (const { index } of correct.matchAll(pattern)) {
    const once = new RegExp(pattern.source, pattern.flags.replace('g', 'y'));
    once.lastIndex = index;
    const text = correct.replace(once, replacement);
    if (text !== correct) yield text;
  }
}
