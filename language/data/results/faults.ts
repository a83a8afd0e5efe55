import { fail } from '../issues.js';

const WANTED = 'Give the file that "alloc draw -o" or the editor wrote, as JSON or xlsx.';

export function refuse(fault: string): never {
  return fail('not-a-draw', `${fault} ${WANTED}`);
}

export function need(valid: boolean, part: string): asserts valid {
  if (!valid) refuse(`This result is damaged: its ${part} cannot be read.`);
}
