import { writeSync } from 'node:fs';

const QUIET_MS = 400;
const REDRAW_MS = 100;
const CELLS = 24;

/** A bar on standard error, where that is a terminal. It is written at once, as the engine never yields. */
class ProgressBar {
  private nextDraw = performance.now() + QUIET_MS;
  private shown = false;

  readonly show = (activity: string, done?: number): void => {
    if (!process.stderr.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    const bar =
      done === undefined ? '…' : ` [${'#'.repeat(done * CELLS).padEnd(CELLS)}] ${Math.floor(done * 100)}%`;
    // The cursor goes back to the start of the line, so that whatever comes next writes over the bar.
    writeSync(
      process.stderr.fd,
      `${`${activity}${bar}`.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K\r`,
    );
    this.shown = true;
  };

  clear(): void {
    if (this.shown) writeSync(process.stderr.fd, '\x1b[K');
    this.shown = false;
  }
}

export const progressBar = new ProgressBar();
