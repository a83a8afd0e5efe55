import { expect, test } from 'vitest';
import { Axis, rowsAround } from './grid-metrics.js';

test('only what is on screen is drawn', () => {
  const axis = new Axis(80_000, 26, 100);
  expect(axis.visibleAt(0)).toEqual([0, 1, 2, 3]);
  expect(axis.visibleAt(270)).toEqual([10, 11, 12, 13, 14]);
  expect(new Axis(2, 26, 100).visibleAt(500)).toEqual([0, 1]);
});

test.each([80_000, 1_000_000])('any of %i rows can be reached, and is among those asked for', (rows) => {
  const axis = new Axis(rows, 26, 364);
  expect(axis.range).toBeLessThan(16_000_000);
  for (const row of [0, 59, 60, 54_321, rows - 1]) {
    for (const scroll of [0, axis.range]) {
      const visible = axis.visibleAt(Math.round(axis.revealing(row, scroll)));
      expect(visible).toContain(row);
      const { from, count } = rowsAround(visible[0]);
      expect(visible.filter((each) => each < from || each >= from + count)).toEqual([]);
    }
  }
});
