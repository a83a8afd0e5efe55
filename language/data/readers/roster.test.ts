import { describe, expect, it } from 'vitest';
import { readAgents, readObjects } from '../index.js';
import { read } from '../testing/reading.js';

describe('a roster', () => {
  it.each([
    ['Pupil,Zone\np1,North\np2,South'],
    ['Zone,Year,Student ID\nNorth,1,p1\nSouth,1,p2'],
    ['No,Name\n1,p1\n2,p2'],
    ['p1\np2'],
    ['Class list\n\nName\np1\np2'],
    ['Timestamp,Name,Email,Choice 1\n2026-01-01,A,p1,a\n2026-01-02,A,p2,a'],
  ])('finds the names in %j', (text) => {
    const { result, codes } = read(readAgents, text);
    expect([result.names, codes]).toEqual([['p1', 'p2'], []]);
  });

  it('keeps the comma in a lone column of names', () => {
    expect(read(readAgents, 'Name\nOne, P\nTwo, P\n').result.names).toEqual(['One, P', 'Two, P']);
  });

  it('warns where the heading may be a name', () => {
    expect(read(readObjects, 'east\nwest').codes).toEqual(['warning assumed-heading 1:1']);
  });

  it('takes the attributes of the latest answer', () => {
    const { result, codes } = read(
      readAgents,
      'Timestamp,Email,Year\n2026-01-02,p1@example.org,2\n2026-01-01,P1@example.org,1',
    );
    expect([result.names, result.attributes[2].text(0), codes]).toEqual([
      ['p1@example.org'],
      '2',
      ['warning answered-twice 2:2'],
    ]);
  });

  it('refuses two objects of one name', () => {
    expect(read(readObjects, 'Room,Floor\na,1\na,2').codes).toEqual(['error duplicate-row 3:1']);
  });

  it.each([
    'Email,Rank [a],Rank [b]\np1,1st,2nd',
    'Email,Rooms\np1,a;b;\np2,B;a;',
    'Email,Choice 1,Choice 2\np1,a,b\np2,b,',
    'Student \\ Room,a,b\np1,1,2',
  ])('finds the objects that %j is about', (text) => {
    expect(read(readObjects, text).result.names).toEqual(['a', 'b']);
  });
});

describe('an attribute', () => {
  const column = (...cells) =>
    read(readAgents, `Name;X\n${cells.map((cell, at) => `p${at};"${cell}"`).join('\n')}`).result
      .attributes[1];
  const select = (attribute, ...test) => {
    const members = attribute.select(...test);
    return members.code ?? [...members];
  };

  it('matches any value in a cell, and a blank matches nothing', () => {
    const zones = column('North; East', 'north ', '', 'South', 'Northeast');
    expect(select(zones, '=', 'North')).toEqual([0, 1]);
    expect(select(zones, '=', 'East; South')).toEqual([0, 3]);
    expect(select(zones, '!=', 'North')).toEqual([3, 4]);
    expect([select(zones, '=', ''), select(zones, '!=', '')]).toEqual([[], []]);
  });

  it('compares numbers by value', () => {
    const numbers = column('1,5', '10', '', '2.0', '-1');
    expect(select(numbers, '=', '1.5')).toEqual([0]);
    expect(select(numbers, '=', '2')).toEqual([3]);
    expect(select(numbers, '<', '2')).toEqual([0, 4]);
    expect(select(numbers, '>=', '2')).toEqual([1, 3]);
    expect(numbers.places()).toEqual({ place: Int32Array.of(1, 3, -1, 2, 0), count: 4 });
  });

  it('compares dates however they are written', () => {
    const dates = column(
      '2026-03-01',
      '1.3.26',
      'Sunday, March 1st, 2026',
      '01-Mar-2026',
      '2026/03/01 1:00 AM GMT+1',
      '28/2/2026 23:59:59.5',
    );
    expect(select(dates, '=', '2026-03-01')).toEqual([0, 1, 2, 3, 4]);
    expect(select(dates, '<', '1 March 2026')).toEqual([5]);
    expect([...column('1/2/2026', '1/31/2026', '2/1/2026').places().place]).toEqual([0, 1, 2]);
  });

  it('refuses dates that read two ways only where it matters', () => {
    const dates = column('1/2/2026', '2/1/2026');
    expect(dates.places()).toMatchObject({ code: 'ambiguous-date', cell: { row: 2, column: 2 } });
    expect(select(dates, '<', '2026-01-15')).toBe('ambiguous-date');
    expect(select(dates, '<', '2026-03-01')).toEqual([0, 1]);
    expect(column('13/1/2026', '1/13/2026').places().code).toBe('ambiguous-date');
  });

  it('names the cell that cannot be ordered', () => {
    expect(column('1', 'near').places()).toMatchObject({ code: 'not-a-number', cell: { row: 3, column: 2 } });
    expect(column('2026-01-01', '2026-02-30').places()).toMatchObject({
      code: 'not-a-date',
      cell: { row: 3 },
    });
    expect(select(column('1', '2'), '<', 'many')).toBe('not-comparable');
  });
});
