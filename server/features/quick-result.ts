import type { Plan } from '../../language/engine/model/plan.js';
import type { Analysis } from '../../language/analysis/analysis.js';
import type { Shown, Workspace } from '../workspace.js';

/** On a larger problem, nothing is computed that the user did not ask for. */
const SMALL_PAIRS = 5000;
const PATIENCE_MS = 3000;

export function isSmall({ problem }: Analysis): boolean {
  return problem !== undefined && Math.max(problem.pairClass.length, problem.agents.length) <= SMALL_PAIRS;
}

export async function resultOf(
  { uri }: Analysis,
  name: string,
  plan: Plan,
  workspace: Workspace,
): Promise<Shown | undefined> {
  const outcome = await workspace.allocate(uri, plan);
  return outcome.kind === 'allocated' ? { ...outcome, name, plan } : undefined;
}

/** A result for a hover or a menu, which would sooner go without than wait. */
export async function quickResult(
  analysis: Analysis,
  name: string,
  plan: Plan,
  workspace: Workspace,
): Promise<Shown | undefined> {
  if (!isSmall(analysis)) return undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const patience = new Promise<undefined>(
    (resolve) => (timer = setTimeout(() => resolve(undefined), PATIENCE_MS)),
  );
  return Promise.race([resultOf(analysis, name, plan, workspace), patience]).finally(() =>
    clearTimeout(timer),
  );
}
