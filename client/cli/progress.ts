import { writeSync } from 'node:fs';

const QUIET_MS = 400;
const REDRAW_MS = 100;
const CHANGES_PER_REDRAW = 4;
const CELLS = 24;

/** A bar and the seconds so far on standard error, where that is a terminal. It is written at once, as the engine never yields. */
class ProgressBar {
  private nextDraw = performance.now() + QUIET_MS;
  private shown = false;
  private activity = '';
  private changes = 0;

  readonly show = (activity: string, done?: number): void => {
    if (!process.stderr.isTTY) return;
    // A new activity may not speak again, so it does not wait for the next redraw.
    const isNew = this.shown && activity !== this.activity && ++this.changes <= CHANGES_PER_REDRAW;
    if (!isNew && performance.now() < this.nextDraw) return;
    if (!isNew) this.changes = 0;
    this.draw(activity, done);
  };

  /** Gives way to work that reports its own progress, as a lottery does while it is written. */
  showIfIdle(activity: string): void {
    if (performance.now() > this.nextDraw + REDRAW_MS) this.announce(activity);
  }

  /** For work that is known to be long, and reports no progress. */
  announce(activity: string): void {
    if (process.stderr.isTTY) this.draw(activity);
  }

  clear(): void {
    if (this.shown) writeSync(process.stderr.fd, '\x1b[K');
    this.shown = false;
  }

  private draw(activity: string, done?: number): void {
    this.nextDraw = performance.now() + REDRAW_MS;
    const bar =
      done === undefined ? '…' : ` [${'#'.repeat(done * CELLS).padEnd(CELLS)}] ${Math.floor(done * 100)}%`;
    const seconds = Math.floor(performance.now() / 1000);
    const line = `${activity}${bar}${seconds > 0 ? ` ${seconds} s` : ''}`;
    // The cursor goes back to the start of the line, so that whatever comes next writes over the bar.
    writeSync(process.stderr.fd, `${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K\r`);
    this.activity = activity;
    this.shown = true;
  }
}

export const progressBar = new ProgressBar();
