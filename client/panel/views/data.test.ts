import { expect, test } from 'vitest';
import { eventually } from '../../../server/testing/session.js';
import { screenOn } from '../testing/screen.js';

const FILES = {
  'wishes.csv': `Pupil,Home zone,Low income,1st choice,2nd choice,Backup
ana,West,no,Oak,Elm,Ash
ben,East,yes,Elm,Ash,Oak
cy,East,no,Ash,Oak,Elm`,
  'schools.csv': 'School,Zone,Seats,Desks\nOak,East,1,7\nElm,West,2,8\nAsh,West,2,1\n',
};
const TEXT = 'objects from "schools.csv"\npreferences from "wishes.csv"\ncapacities from "schools.csv"\n';

test('the Data view shows the reading, and its answers, roles and rules edit the text', async () => {
  const screen = await screenOn('', { view: 'data' });
  for (const [name, contents] of Object.entries(FILES)) screen.session.write(name, contents);
  await screen.edit(TEXT);
  const said = () => screen.texts('.understood .strong, .understood li').slice(0, 2);
  await eventually(said).toEqual(['3 agents, 3 objects, 5 seats.', 'ana wants Oak, then Elm.']);
  expect(screen.rows('.sheet tbody tr')).toContain('Desks not used 7 8 1');

  await screen.click('Those are later choices');
  await eventually(said).toContain('ana wants Oak, then Elm, then Ash.');
  expect(screen.all('.question')).toEqual([]);

  await screen.click('Desks: not used');
  await screen.click('Seats');
  await eventually(said).toContain('3 agents, 3 objects, 16 seats.');

  const [zone, income] = ['"Home zone" is the object\'s "Zone"', '"Low income" is "yes"'];
  const rules = () => screen.texts('.rules label');
  await screen.tick(zone);
  await eventually(rules).toEqual([`1. ${zone}`, income]);
  await screen.tick(income);
  await screen.click(`Move up: ${income}`);
  await eventually(rules).toEqual([`1. ${income}`, `2. ${zone}`]);
  expect(screen.text).toContain('priorities { rest: low-income > same-home-zone > rest }');
  await eventually(() => screen.texts('code')).toEqual([expect.stringMatching(/^[0-9a-f]{64}$/)]);
});
