import { describe, expect, it } from 'vitest';
import { preferences, priorities } from '../testing/reading.js';

const WANTED = ['p1: east > west > annex', 'p2: west > east', 'p3: annex'];

describe('the same preferences in each layout', () => {
  const layouts = {
    choices: 'Student,1st choice,2nd choice,3rd choice\np1,east,west,annex\np2,west,east,\np3,annex,,',
    'choices in any order, among other columns':
      'Third choice,Notes,First name,Choice 2,ID,First Choice\nannex,late,A,west,p1,east\n,,B,east,p2,west\n,,C,,p3,annex',
    'choices with a gap': 'Student,Pref1,Pref2,Pref3\np1,east,west,annex\np2,west,,east\np3,,annex,',
    'choices in German': 'Name;Erstwunsch;Zweitwunsch;3. Wunsch\np1;east;west;annex\np2;west;east\np3;annex',
    'choices with reasons':
      'Student,1st choice,Reason for 1st choice,2nd choice,3rd choice\np1,east,sun,west,annex\np2,west,,east\np3,annex,quiet',
    'numbered columns': 'Student,Room 1,Room 2,Room 3\np1,east,west,annex\np2,west,east,\np3,annex,,',
    'bare numbers as headings': 'Student,1,2,3\np1,east,west,annex\np2,west,east,\np3,annex,,',
    'rows that run past the headings': 'Student,Choices\np1,east,west,annex\np2,west,east\np3,annex',
    'no headings': 'p1,east,west,annex\np2,west,east\np3,annex',
    'long ranks': 'agent,object,rank\np1,annex,30\np2,east,2\np1,east,1\np3,annex,1\np1,west,2\np2,west,1',
    'long scores':
      'Score,Room,Student\n9,east,p1\n5,west,p1\n0.5,annex,p1\n2,west,p2\n1,east,p2\n0,annex,p2\n1,annex,p3\n,east,p3',
    'long with other columns':
      'Email,Name,Project,Rank,Comment\np1,A,east,1,x\np1,A,west,2,\np1,A,annex,3,\np2,B,west,1,\np2,B,east,2,\np3,C,annex,1,',
    'a matrix of ordinals': ',east,west,annex\np1,1st,2nd,3rd\np2,second,first,\np3,,,1st',
    'a matrix whose corner says ranks': 'Student (rank),east,west,annex\np1,1,2,3\np2,2,1,0\np3,,,1',
    'a matrix whose title says scores':
      'Wishes (5 = best)\nStudent,east,west,annex\np1,5,4,3\np2,4,5,0\np3,,,1',
    'a Google grid':
      'Timestamp,Email Address,Rooms [east],Rooms [west],Rooms [annex]\n1/2/2026 9:00:00,p1,1st choice,2nd choice,3rd choice\n1/2/2026 9:01:00,p2,2nd choice,1st choice,\n1/2/2026 9:02:00,p3,,,1st choice',
    'a Google grid of plain numbers':
      'Name,Rank the rooms [east],Rank the rooms [west],Rank the rooms [annex]\np1,1,2,3\np2,2,1,\np3,,,1',
    'a Google grid with the places as rows':
      'Name,Rooms [First choice],Rooms [Second choice],Rooms [Third choice]\np1,east,west,annex\np2,west,east,\np3,annex,,',
    'a Microsoft ranking':
      'ID,Start time,Completion time,Email,Name,Total points,Rooms\n1,1/2/26 9:00,1/2/26 9:01,p1,A,,east;west;annex;\n2,1/2/26 9:00,1/2/26 9:02,p2,B,,west;east;\n3,1/2/26 9:00,1/2/26 9:03,p3,C,,annex;',
    'an anonymous Microsoft form that asks for the name':
      'ID,Start time,Completion time,Email,Name,Your name,Rooms\n1,1/2/26 9:00,1/2/26 9:01,anonymous,,p1,east;west;annex;\n2,1/2/26 9:00,1/2/26 9:02,anonymous,,p2,west;east;\n3,1/2/26 9:00,1/2/26 9:03,anonymous,,p3,annex;',
    'a ranking written out': 'Student,Ranking\np1,east > west > annex\np2,west > east\np3,annex',
    'Qualtrics with two header rows':
      'StartDate,Progress,ResponseId,Q1,Q2_1,Q2_2,Q2_3\nStart Date,Progress,Response ID,Your name,Drag - and drop - east,Drag - and drop - west,Drag - and drop - annex\n2026-01-02,100,R_1,p1,1,2,3\n2026-01-02,100,R_2,p2,2,1,\n2026-01-02,100,R_3,p3,,,1',
  };
  const names = {
    'no names known': {},
    'agents declared': { agents: ['p3', 'p2', 'p1'] },
    'both declared': { agents: ['p3', 'p2', 'p1'], objects: ['annex', 'east', 'west'] },
  };
  for (const [layout, text] of Object.entries(layouts)) {
    it.each(Object.entries(names))(`${layout}, %s`, (_, options) => {
      const { rows, codes } = preferences(text, options);
      expect(codes).toEqual([]);
      expect(rows).toEqual(WANTED);
    });
  }
});

describe('a matrix', () => {
  const MATRIX = 'Name,east,west,annex\np1,1,2,2\np2,0,,7';

  it('needs to be told which way its numbers run', () => {
    const { issues, offers, result } = preferences(MATRIX);
    expect(result).toBeUndefined();
    expect(issues).toMatchObject([{ code: 'ranks-or-scores' }]);
    expect(offers).toEqual([['as ranks', 'as scores']]);
  });

  it('ties equal numbers, and leaves out blanks and zeros', () => {
    expect(preferences(MATRIX, { as: 'ranks' }).rows).toEqual(['p1: east > west ~ annex', 'p2: annex']);
    expect(preferences(MATRIX, { as: 'scores' }).rows).toEqual(['p1: west ~ annex > east', 'p2: annex']);
  });

  it('has agents down for priorities too, where 0 is a score and a blank is left to come last', () => {
    const { rows, result } = priorities(MATRIX, { as: 'scores' });
    expect(rows).toEqual(['east: p1 > p2', 'west: p1', 'annex: p2 > p1']);
    expect(result.tiesFollowRows).toBe(true);
  });

  it('is read turned when the known names show that it is', () => {
    const turned = 'x,p1,p2\neast,1,2\nwest,2,1';
    const options = { as: 'ranks', agents: ['p1', 'p2'], objects: ['east', 'west'] };
    expect(priorities(turned, options).rows).toEqual(['east: p1 > p2', 'west: p2 > p1']);
    expect(preferences(turned, options).rows).toEqual(['p1: east > west', 'p2: west > east']);
  });

  it('may have numbers for all names, spelled 1.0', () => {
    const text = 'StudentID \\ ProjectID,1,2,3\n1.0,0.5,1.0,0.0\n2.0,1.0,0.0,1.0\n3.0,1.0,0.0,0.0';
    for (const names of [{}, { agents: ['1', '2', '3'], objects: ['1', '2', '3'] }]) {
      expect(preferences(text, { as: 'scores', ...names }).rows).toEqual(['1: 2 > 1', '2: 1 ~ 3', '3: 1']);
    }
  });

  it('is not taken for choices when its objects are numbered', () => {
    const text = 'Student,Project 1,Project 2\np1,2,1\np2,1,';
    expect(preferences(text, { as: 'ranks' }).rows).toEqual(['p1: Project 2 > Project 1', 'p2: Project 1']);
    expect(preferences(text).codes).toEqual(['error ranks-or-scores 1:2']);
  });

  it('keeps an object that nobody wants', () => {
    expect(preferences('Name,east,west\np1,1,\np2,1,', { as: 'ranks' }).objects).toEqual(['east', 'west']);
  });

  it('rounds to 12 significant digits, but compares whole numbers exactly', () => {
    const text =
      'Name,a,b\np1,0.472,9007199254740993\np2,0.4720000000000001,9007199254740992\np3,0.472000000001,1';
    expect(priorities(text, { as: 'scores' }).rows).toEqual(['a: p3 > p1 ~ p2', 'b: p1 > p2 > p3']);
  });

  it('says which column of numbers it leaves out', () => {
    const { rows, codes } = preferences('Name,Year,east,west\np1,2,1,2', { as: 'ranks' });
    expect([rows, codes]).toEqual([['p1: east > west'], ['warning ignored-column 1:2']]);
  });

  it('refuses a cell that is no number, a misspelt object and an object with two columns', () => {
    const as = 'ranks';
    expect(preferences('Name,a,b\np1,1,2\np2,about 2,1', { as }).codes).toEqual(['error not-a-number 3:2']);
    expect(preferences('Name,east,wets\np1,1,2', { as, objects: ['east', 'west'] }).codes).toEqual([
      'error unknown-name 1:3',
    ]);
    expect(preferences('Name,a,A\np1,1,2', { as }).codes).toEqual(['error duplicate-name 1:3']);
  });

  it('does not make an object of a lone score', () => {
    expect(priorities('Student,Score\np1,3\np2,4', { as: 'scores' }).codes).toEqual([
      'error missing-column 1:2',
    ]);
  });
});

describe('priorities', () => {
  const known = { agents: { known: ['p1', 'p2', 'p3'] }, objects: { known: ['east', 'west'] } };
  const wanted = ['east: p2 > p1', 'west: p3'];

  it.each([
    'School,1st,2nd\neast,p2,p1\nwest,p3,',
    'east,p2,p1\nwest,p3',
    'School,Ranking\neast,p2;p1\nwest,p3',
    'agent,object,rank\np2,east,1\np1,east,2\np3,west,0',
    'x,y,score\neast,p1,0\neast,p2,4\nwest,p3,1',
  ])('are read from %j', (text) => {
    const { rows, codes } = priorities(text, known);
    expect([rows, codes]).toEqual([wanted, []]);
  });

  it('tell the two sides apart by their headings where both are numbered', () => {
    const numbered = { agents: ['1', '2'], objects: ['1', '2'] };
    expect(priorities('school,student,rank\n1,2,1\n1,1,2', numbered).rows).toEqual(['1: 2 > 1']);
  });

  it('may be dates', () => {
    const text = 'Student,School,Applied\np1,east,2026-03-02\np2,east,1 March 2026\np3,west,2026-01-01';
    expect(priorities(text, { ...known, as: 'ranks' }).rows).toEqual(wanted);
  });

  it('do not guess which way a column called "priority" runs', () => {
    expect(priorities('agent,object,priority\np1,east,1').codes).toEqual(['error ranks-or-scores 1:3']);
  });

  it('refuse two different ranks for one pair', () => {
    expect(priorities('agent,object,rank\np1,east,1\np1,east,2').codes).toEqual(['error duplicate-row 3:1']);
  });

  it('refuse a file of preferences', () => {
    expect(priorities('Who,1st,2nd\np1,east,west\np2,west,east', known).codes).toEqual([
      'error wrong-side 1:1',
    ]);
  });
});

describe('the id column', () => {
  const TEXT = 'Name,Email,Number,Choice 1\nA,a@example.org,17,east\nB,b@example.org,18,west';

  it('is the one that matches the roster', () => {
    expect(preferences(TEXT, { agents: ['18', '17'] }).rows).toEqual(['17: east', '18: west']);
    expect(preferences(TEXT, { agents: ['A@example.org', 'b@example.org'] }).rows[0]).toBe(
      'A@example.org: east',
    );
  });

  it('can be named, in any letter case or by its letter', () => {
    expect(preferences(TEXT, { id: 'email' }).agents).toEqual(['a@example.org', 'b@example.org']);
    expect(preferences(TEXT, { id: 'C' }).agents).toEqual(['17', '18']);
    expect(preferences(TEXT, { id: 'Emial' }).issues[0].message).toContain('Did you mean "Email"?');
  });

  it('is not the number that a form gives each answer', () => {
    const form = 'ID,Start time,Student number,Choice 1\n1,2026-01-01,2,east\n2,2026-01-02,1,west';
    expect(preferences(form, { agents: ['1', '2'] }).rows).toEqual(['2: east', '1: west']);
  });

  it('is asked for where two match', () => {
    const { issues, offers } = preferences('Choice 1,Left,Right\neast,p1,p2\nwest,p2,p1', {
      agents: ['p1', 'p2'],
    });
    expect(issues).toMatchObject([{ code: 'ambiguous-id' }]);
    expect(offers).toEqual([['(id: "Left")', '(id: "Right")']]);
  });

  it('is asked for where two people share a name', () => {
    expect(preferences(TEXT.replace('B,', 'A,')).codes).toEqual(['error ambiguous-id 1:2']);
  });
});

describe('the option "columns"', () => {
  it('settles which of two rankings is meant', () => {
    const text = 'Name,Monday choice 1,Monday choice 2,Friday choice 1,Friday choice 2\np1,a,b,b,a';
    expect(preferences(text).offers[0]).toEqual([
      '(columns: {"Monday choice 1", "Monday choice 2"})',
      '(columns: {"Friday choice 1", "Friday choice 2"})',
    ]);
    expect(preferences(text, { columns: ['Friday choice 1', 'Friday choice 2'] }).rows).toEqual([
      'p1: b > a',
    ]);
  });

  it('takes a question for all its columns', () => {
    const text = 'Name,Day [a],Day [b],Night [a],Night [b]\np1,1st,2nd,2nd,1st';
    expect(preferences(text).codes).toEqual(['error ambiguous-columns 1:4']);
    expect(preferences(text, { columns: ['Night'] }).rows).toEqual(['p1: b > a']);
  });

  it('gives the order of columns whose headings do not', () => {
    const text = 'Name,Fallback,Dream\np1,a,b\np2,b,a';
    expect(preferences(text)).toMatchObject({
      rows: ['p1: a > b', 'p2: b > a'],
      codes: ['warning assumed-order 1:2'],
    });
    expect(preferences('Name,a,b\np1,Yes,Yes\np2,No,Yes').codes).toEqual(['error unknown-scale 1:2']);
    expect(preferences(text, { columns: ['Dream', 'Fallback'] }).rows).toEqual(['p1: b > a', 'p2: a > b']);
  });

  it('picks the numbers of a long table, or the objects of a matrix', () => {
    const long = 'agent,object,rank,score\np1,a,1,1\np1,b,2,2';
    expect(preferences(long).codes).toEqual(['error ambiguous-columns 1:3']);
    expect(preferences(long, { columns: ['score'] }).rows).toEqual(['p1: b > a']);
    expect(preferences(long, { columns: ['agent', 'object', 'rank'] }).rows).toEqual(['p1: a > b']);
    expect(preferences('Name,GPA,a,b\np1,3,2,1', { columns: ['a', 'b'], as: 'ranks' }).rows).toEqual([
      'p1: b > a',
    ]);
  });
});

describe('answers', () => {
  const twice = (first, second) => preferences(`Timestamp,Name,Choice 1\n${first},p1,a\n${second},P1,b`);

  it('count by the clock, not by the row', () => {
    const { rows, issues, result } = twice('2026/09/03 1:40:44 PM GMT+2', '2026/09/03 9:15:02 AM GMT+2');
    expect([rows, [...result.rows]]).toEqual([['p1: a'], [2]]);
    expect(issues).toMatchObject([
      { severity: 'warning', message: 'p1 answered twice (rows 2 and 3). Row 2 is the later, and counts.' },
    ]);
    expect(twice('13/9/2026', '2/10/2026').rows).toEqual(['p1: b']);
    expect(twice('9/4/26', '9/3/26').rows).toEqual(['p1: a']);
  });

  it('count by the row where there is no clock', () => {
    expect(preferences('Name,Choice 1\np1,a\np2,a\np1,b').rows).toEqual(['p1: b', 'p2: a']);
  });

  it('are refused where the later one depends on how dates are written', () => {
    expect(twice('1/2/2026', '2/1/2026').codes).toEqual(['error ambiguous-date 3:1']);
  });

  it('are not replaced by a survey that was only opened', () => {
    const { rows, codes } = preferences('Finished,Name,Choice 1\nTrue,p1,a\nFalse,p1,');
    expect([rows, codes]).toEqual([['p1: a'], ['warning ignored-row 3:2']]);
  });

  it('keep a repeated choice at its best place', () => {
    const { rows, codes } = preferences('Name,1st,2nd,3rd\np1,a,b,A');
    expect([rows, codes]).toEqual([['p1: a > b'], ['warning repeated-choice 2:4']]);
  });

  it('have a misspelt name marked in its cell, and the rest read', () => {
    const { rows, issues } = preferences('Name,1st,2nd\nZoë, "wets" ,east', { objects: ['east', 'west'] });
    expect(rows).toEqual(['Zoë: east']);
    expect(issues).toMatchObject([
      { message: expect.stringContaining('"west"'), cell: { row: 2, column: 2, characters: [5, 11] } },
    ]);
  });

  it('make no object of a dash or a spreadsheet error', () => {
    const { objects, codes } = preferences('Name,1st,2nd\np1,a,-\np2,#N/A,-');
    expect([objects, codes]).toEqual([['a'], ['warning taken-as-blank 2:3', 'error unknown-name 3:2']]);
  });

  it('need a name', () => {
    expect(preferences('Name,1st\np1,a\n,b').codes).toEqual(['error missing-name 3:1']);
  });

  it('treat every word as an ordinary name', () => {
    const { rows } = preferences("Name,1st,2nd,3rd\n__proto__,none,rest,constructor\n'=1+1,<b>,007,7");
    expect(rows).toEqual(['__proto__: none > rest > constructor', '=1+1: <b> > 007 > 7']);
  });

  it('stop being read after 100 unknown names', () => {
    const text = `Name,1st\n${Array.from({ length: 500 }, (_, at) => `x${at},a`).join('\n')}`;
    const { issues, result } = preferences(text, { agents: ['p1'] });
    expect([result, issues.length]).toEqual([undefined, 101]);
  });
});
