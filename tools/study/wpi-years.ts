import { join } from 'node:path';
import type { Problem } from '../../language/engine/model/problem.js';
import { quote } from '../../language/engine/names.js';
import { DATA } from '../../language/testing/real-data.js';
import { loadProblem } from './load.js';

export const WPI_YEARS = ['2017', '2018', '2019'];

export function wpiText(year: string): string {
  const file = (name: string): string => quote(join(DATA, `wpi-${year}`, `${name}.csv`));
  return `
    preferences from ${file('student_preference')} as scores
    priorities from ${file('project_preference')} as scores
    capacities from ${file('project_capacity')}
  `;
}

export function loadWpi(year: string): Promise<Problem> {
  return loadProblem(join(DATA, 'year.alloc'), wpiText(year));
}
