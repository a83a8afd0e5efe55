/** The reason that work is aborted with. */
export class Cancelled extends Error {
  constructor(message = 'It was cancelled.') {
    super(message);
  }
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
