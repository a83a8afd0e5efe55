import { expect, test } from 'vitest';
import { causeOf } from './causes.js';
import { isAmong, isInside, relativePath } from './uris.js';

const PROBLEM = 'file:///c%3A/Users/Ana/Lottery/rooms.alloc';

test.each([
  ['file:///C:/Users/Ana/Lottery/data/c.csv', 'data/c.csv'],
  ['file:///c%3A/users/ana/Forms/c%20d.csv', '../Forms/c d.csv'],
  ['file:///d%3A/Forms/c.csv', 'd:/Forms/c.csv'],
])('on Windows, %s is reached by %s', (uri, path) => expect(relativePath(PROBLEM, uri)).toBe(path));

test('letter case tells folders apart, except on a Windows drive', () => {
  expect(isInside('file:///C:/USERS/ana/c.csv', 'file:///c%3A/Users/Ana')).toBe(true);
  expect(isInside('file:///c:/Users/Anabel/c.csv', 'file:///c%3A/Users/Ana')).toBe(false);
  expect(isInside('file:///home/ana/c.csv', 'file:///home/Ana')).toBe(false);
  expect(relativePath('file:///home/Ana/a.alloc', 'file:///home/ana/c.csv')).toBe('../ana/c.csv');
});

test.each([
  ['file:///C:/Users/Ana/Lottery/rooms.alloc', false, true],
  ['file:///c%3A/users/ana/lottery/ROOMS.alloc', true, true],
  ['file:///c%3A/Users/Ana/Lottery/rooms.csv', true, false],
  ['file:///Users/ana/Zoe%CC%88.CSV', true, true],
  ['file:///Users/ana/Zoe%CC%88.CSV', false, false],
])('saving to %s (a file is there: %s) would replace a source: %s', (target, exists, replaces) => {
  expect(isAmong(target, [PROBLEM, 'file:///Users/ana/zo%C3%AB.csv'], exists)).toBe(replaces);
});

test.each([
  [{ code: 'EBUSY', message: '' }, /such as Excel/],
  [
    { code: 'Unknown', message: "Error: EBUSY: resource busy or locked, open 'c:\\Lottery\\odds.xlsx'" },
    /^another program/,
  ],
  [
    { code: 'NoPermissions', message: "Error: EPERM: operation not permitted, rename 'c:\\a.tmp'" },
    /^another program/,
  ],
  [{ code: 'Unavailable', message: 'The share is offline' }, /^The share is offline$/],
])('the cause of %j', (error, cause) => expect(causeOf(error)).toMatch(cause));
