import { writeReceipt } from '../../language/receipts/receipt.js';
import { changes, findings } from './work/compare.js';
import { detail } from './work/detail.js';
import { report } from './work/report.js';
import { step } from './work/step.js';
import { survey } from './work/survey.js';

/** The results panel's jobs for the workers. */
export const PANEL_JOBS = { survey, detail, step, findings, changes, report, receipt: writeReceipt };
