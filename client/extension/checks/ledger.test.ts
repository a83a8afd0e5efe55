import { expect, test } from 'vitest';
import { Ledger } from './ledger.js';

const check = (text, state = 'passed') => ({ text, state, messages: [] });

test('a result is news when it changes, and again after it was marked as outdated', () => {
  const ledger = new Ledger();
  const news = (...checks) => ledger.news('a', checks).size;
  expect(news(check('x'), check('x'))).toBe(2);
  expect(news(check('x'), check('x'))).toBe(0);
  expect(news(check('x'), check('x', 'failed'))).toBe(1);
  ledger.outdate('a');
  expect(news(check('x'), check('x', 'failed'))).toBe(2);
});

test('the list follows a renamed folder, and leaves out a file that has no checks', () => {
  const ledger = new Ledger();
  ledger.news('old/a', [check('x')]);
  ledger.news('plain', []);
  expect(ledger.differences(['old/a', 'b'], ['new/a', 'b', 'plain'])).toEqual({
    added: ['new/a'],
    removed: ['old/a'],
  });
  expect(ledger.news('old/a', [check('x')]).size).toBe(1);
});
