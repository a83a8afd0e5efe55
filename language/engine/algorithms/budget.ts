/** Steps that a search may still take. Steps are counted, never timed, so a verdict is the same everywhere. */
export class Budget {
  constructor(private left: number) {}

  get exhausted(): boolean {
    return this.left < 0;
  }

  /** Takes that many steps, and says whether there were enough. */
  spend(steps: number): boolean {
    this.left -= steps;
    return this.left >= 0;
  }
}
