import { describe, expect, it } from 'vitest';
import { fractionText } from '../../engine/ratio.js';
import { readCapacities, readDemands, readOwners, readQuotas, readShares } from '../index.js';
import { read } from '../testing/reading.js';

/** The entries as short texts, then the issues. */
const reader = (readEntries, describeEntry) => (text, options) => {
  const outcome = read(readEntries, text, options);
  return [...(outcome.result?.entries ?? []).map((entry) => describeEntry(entry, outcome)), ...outcome.codes];
};
const capacities = reader(readCapacities, ({ id, count }, { objects }) => `${objects[id]}: ${count}`);
const demands = reader(readDemands, ({ id, count }, { agents }) => `${agents[id]}: ${count}`);
const quotas = reader(
  readQuotas,
  (quota, { objects }) => `${quota.objects.map((id) => objects[id]).join('+')}: ${quota.seats}`,
);
const owners = reader(
  readOwners,
  ({ agent, object }, { agents, objects }) => `${agents[agent]}: ${objects[object]}`,
);
const shares = reader(
  readShares,
  ({ agent, object, share }, { agents, objects }) =>
    `${agents[agent]}: ${objects[object]} ${fractionText(share)}`,
);

describe('capacities', () => {
  it.each([
    'Room,Capacity\neast,1200\nwest,0',
    'east,1200\nwest,0',
    'Ort;Wie viele\neast;1.200\nwest;0,0',
    'Seats,Room\n"1,200",east\n0.0,west',
    'Room,Floor,Min students,Max students,Notes\neast,1,5,1200,\nwest,2,0,0,closed',
    'Room,Number of seats\neast,1.2e3\nwest,0 seats',
  ])('are read from %j', (text) => {
    expect(capacities(text)).toEqual(['east: 1200', 'west: 0']);
    expect(capacities(text, { objects: ['west', 'east'] })).toEqual(['east: 1200', 'west: 0']);
  });

  it('go by the column that matches the objects', () => {
    expect(capacities('ID,Title,Seats\n1,east,2', { objects: { known: ['east'] } })).toEqual(['east: 2']);
    expect(capacities('ProjectID,Capacity\n1,2\n2,1', { objects: ['1', '2'] })).toEqual(['1: 2', '2: 1']);
  });

  it('ask which column, where no heading says', () => {
    const text = 'Room,Floor,Desks\neast,1,2';
    expect(capacities(text)).toEqual(['error ambiguous-columns 1:2']);
    expect(capacities(text, { columns: ['Desks'] })).toEqual(['east: 2']);
  });

  it.each([
    ['2.5', 'not-a-count'],
    ['-1', 'not-a-count'],
    ['many', 'not-a-count'],
    ['', 'missing-number'],
    ['3000000000', 'limit'],
  ])('refuse %j at its cell', (cell, code) => {
    expect(capacities(`Room,Seats\neast,1\nwest,${cell}`)).toEqual(['east: 1', `error ${code} 3:2`]);
  });

  it('refuse two different numbers for one object', () => {
    expect(capacities('Room,Seats\neast,1\nEast,2')).toEqual(['east: 1', 'error duplicate-row 3:2']);
  });
});

describe('demands', () => {
  it('may be a column of the roster', () => {
    expect(demands('Student,Year,Courses needed\np1,1,3\np2,2,')).toEqual([
      'p1: 3',
      'warning missing-number 3:3',
    ]);
  });
});

describe('quotas', () => {
  it.each([
    'Supervisor,Quota,Projects\ns1,3,a; b\ns2,1,c',
    'Projects,Seats\n"a, b",3\nc,1',
    'Project,Supervisor,Capacity,Quota\na,s1,9,3\nc,s2,9,1\nb,s1,9,\nd,,9,',
    'Group,Seats,Project 1,Project 2\ns1,3,a,b\ns2,1,c,',
  ])('are read from %j', (text) => {
    expect(quotas(text)).toEqual(['a+b: 3', 'c: 1']);
    expect(quotas(text, { objects: ['a', 'b', 'c', 'd'] })).toEqual(['a+b: 3', 'c: 1']);
  });

  it('find "Project 5" under "Projects", unless an object is called 5', () => {
    const text = 'Supervisor,Capacity,Projects\nSupervisor 0,1,5 6\nSupervisor 1,0,7';
    const objects = { known: ['Project 5', 'Project 6', 'Project 7'] };
    expect(quotas(text, { objects })).toEqual(['Project 5+Project 6: 1', 'Project 7: 0']);
    expect(quotas(text, { objects: ['5', '6', '7', 'Project 5'] })).toEqual(['5+6: 1', '7: 0']);
  });

  it('refuse two different numbers for one group', () => {
    expect(quotas('Project,Supervisor,Quota\na,s1,3\nb,s1,2')).toEqual(['a+b: 3', 'error duplicate-row 3:3']);
  });
});

describe('owners', () => {
  it.each([
    "agent,object\np1,east\n'=p2,west\np3,",
    'agent,object,lottery number,waiting for\np1,east,2,west\n=p2,west,1,\np3,,3,east',
    'Room,Tenant\neast,p1\nwest,=p2',
    'Student,Year,Current room\np1,2,east\n=p2,2,west\np3,1,',
    'agent,object,share\np1,east,1\n=p2,west,100%',
  ])('are read from %j', (text) => {
    expect(owners(text)).toEqual(['p1: east', '=p2: west']);
  });

  it('may be nobody', () => {
    expect(owners('agent,object\np1,\np2,')).toEqual([]);
  });

  it('need no headings where the names are known', () => {
    expect(owners('ana,attic\nben,barn', { agents: ['ana', 'ben'] })).toEqual(['ana: attic', 'ben: barn']);
  });

  it('are not odds, nor several draws', () => {
    expect(owners('agent,object,share\np1,east,1/2')).toEqual(['error not-an-assignment 2:3']);
    expect(owners('agent,object,allocation\np1,east,A\np1,west,B')).toEqual(['error several-results 1:3']);
  });
});

describe('shares', () => {
  it.each([
    'agent,object,share\np1,a,1/8\np1,b,0.875\np2,a,1\np2,b,0',
    'Probability;Room;Name\n12,5 %;a;p1\n0,875;b;p1\n1,000;a;p2',
    ',a,b\np1,1/8,87.5%\np2,1,',
    'p1,a,1/8\np1,b,7/8\np2,a,1',
  ])('are read exactly from %j', (text) => {
    expect(shares(text)).toEqual(['p1: a 1/8', 'p1: b 7/8', 'p2: a 1']);
  });

  it('are read from a draw, and from a matrix of 0 and 1, whose names are numbers', () => {
    const names = { agents: ['1', '2'], objects: ['1', '2'] };
    expect(shares('agent,object\n1,2\n2,1', names)).toEqual(['1: 2 1', '2: 1 1']);
    expect(shares('agent,1,2\n1,0,1\n2,1,0', names)).toEqual(['1: 2 1', '2: 1 1']);
  });

  it('keep every digit', () => {
    expect(shares('agent,object,share\np1,a,0.3333333333333333333')).toEqual([
      'p1: a 3333333333333333333/10000000000000000000',
    ]);
  });

  it('refuse what is no share, and a pair that comes twice', () => {
    expect(shares('agent,object,share\np1,a,1/0\np1,b,2-Jan')).toEqual([
      'error not-a-number 2:3',
      'error not-a-number 3:3',
    ]);
    expect(shares('agent,object,share\np1,a,1/2\np1,a,1/2')).toEqual([
      'p1: a 1/2',
      'error duplicate-row 3:3',
    ]);
  });
});
