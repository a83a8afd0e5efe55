import { writeReceipt } from '../../receipts/receipt.js';
import { changes, findings } from './findings.js';
import { detail } from './detail.js';
import { report } from '../operations/export.js';
import { step } from './step.js';
import { survey } from './digest.js';

/** The results panel's jobs for the workers. */
export const PANEL_JOBS = { survey, detail, step, findings, changes, report, receipt: writeReceipt };
