import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import { Cancelled } from '../../language/service/work/cancellation.js';
import type { ReportProgress } from '../../language/service/work/runner.js';

/** Work that is over by then never shows. */
const SHOW_AFTER_MS = 400;

/** Shows the progress of some work in the editor. Its Cancel button aborts the signal that the work is given. */
export async function withProgress<Result>(
  connection: Connection,
  title: string,
  work: (report: ReportProgress, cancel: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const cancel = new AbortController();
  let reporter: WorkDoneProgressServerReporter | undefined;
  let message: string | undefined;
  let over = false;

  const show = async (): Promise<void> => {
    reporter = await connection.window.createWorkDoneProgress();
    reporter.token.onCancellationRequested(() => cancel.abort(new Cancelled()));
    reporter.begin(title, undefined, message, true);
    if (over) reporter.done();
  };
  // A bar could only go forwards, whereas each activity counts from 0.
  const report: ReportProgress = (activity, done) => {
    message = done === undefined ? activity : `${activity}, ${Math.floor(done * 100)}%`;
    if (!over) reporter?.report(message);
  };

  const timer = setTimeout(() => show().catch(() => undefined), SHOW_AFTER_MS);
  try {
    return await work(report, cancel.signal);
  } finally {
    over = true;
    clearTimeout(timer);
    reporter?.done();
  }
}
