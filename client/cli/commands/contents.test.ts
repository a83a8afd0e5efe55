import { expect, test } from 'vitest';
import { workFolder } from '../testing/command.js';

test('an anonymous draw names nobody on standard error either, and does not go with lists', () => {
  const { alloc } = workFolder({
    'p.csv': 'Pupil,1st choice\nqana,Oak\nqben,Oak\nqben,Oak\n',
    'a.alloc': 'preferences from "p.csv"\npriorities { Oak: qana > qben }\n',
  });
  const draw = ['draw', 'a.alloc', '-m', 'sd(order: qben > qana)', '--seed=1', '--anonymous'];
  const { status, stdout, stderr } = alloc(...draw);
  expect(status).toBe(0);
  expect(stderr).toMatch(/has 1 warning, which may name agents[^]*somebody is passed over at Oak/);
  expect(stdout + stderr).not.toMatch(/qana|qben/);
  expect(alloc(...draw, '--per', 'object')).toMatchObject({ status: 2, stdout: '' });
});
