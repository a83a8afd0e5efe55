/** The results panel's jobs for the workers. */
export const PANEL_JOBS = {};
