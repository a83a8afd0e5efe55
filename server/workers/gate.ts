/** Gives the place back. Calling it again does nothing. */
export type Leave = () => void;

/** A counting semaphore, first come first served. */
export class Gate {
  private readonly waiting = new Set<(leave: Leave) => void>();

  constructor(private free: number) {}

  tryEnter(): Leave | undefined {
    if (this.free === 0) return undefined;
    this.free--;
    let left = false;
    return () => {
      if (left) return;
      left = true;
      this.free++;
      const [next] = this.waiting;
      if (this.waiting.delete(next)) next(this.tryEnter()!);
    };
  }

  async enter(signal: AbortSignal): Promise<Leave> {
    signal.throwIfAborted();
    return (
      this.tryEnter() ??
      new Promise((resolve, reject) => {
        this.waiting.add(resolve);
        signal.addEventListener('abort', () => this.waiting.delete(resolve) && reject(signal.reason));
      })
    );
  }
}
