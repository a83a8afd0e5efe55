import { Option } from 'commander';
import type { Command } from 'commander';
import { Refusal } from '../../../language/engine/refusal.js';
import { DEFAULT_SEARCH, search } from '../../../language/search/search.js';
import type { Findings, Search } from '../../../language/search/search.js';
import { PRIORITY_KINDS } from '../../../language/search/sketch.js';
import { describeSize } from '../../../language/reports/findings/coverage.js';
import { conclusionOf, searchJson, searchText } from '../../../language/reports/findings/findings.js';
import { context } from '../context.js';
import { FAILED, MISUSED, UsageError } from '../exit.js';
import { styleOf, wholeNumber, withOutput } from '../options.js';
import type { OutputOptions } from '../options.js';
import { emit } from '../output.js';

const FORMATS = ['text', 'json'];
const STATUS = { counterexample: FAILED, none: 0, inconclusive: MISUSED };

const side = wholeNumber(1, 50);
const units = wholeNumber(1, 20);
const problems = wholeNumber(0, 1_000_000_000);

const EPILOGUE = `
Agents are named 1, 2, … and objects a, b, …. Exit status: 1 with a counterexample, 0 with none,
and 2 for wrong usage or a claim that could not be decided on any problem.

Example: alloc search "dc is sd-efficient" --agents 4 --objects 4`;

export function addSearch(program: Command): void {
  const usual = DEFAULT_SEARCH;
  const command = program
    .command('search')
    .description('look for a problem on which a claim is false')
    .argument('<claim>', 'anything that check accepts, in quotes')
    .option('--agents <n>', 'at most this many agents', side, usual.agents)
    .option('--objects <n>', 'at most this many objects', side, usual.objects)
    .addOption(
      new Option('--priorities <kind>', 'tied ones include the strict')
        .choices(PRIORITY_KINDS)
        .default(usual.priorities),
    )
    .addOption(new Option('--tenants', 'short for --priorities tenants').conflicts('priorities'))
    .option('--tied-preferences', 'agents may be indifferent')
    .option('--short-lists', 'agents may leave objects off their lists')
    .addOption(countOption('--capacities [n]', 'up to this many seats an object'))
    .addOption(countOption('--demands [n]', 'up to this many objects an agent'))
    .addOption(countOption('--weights [n]', 'weights of up to this'))
    .addOption(countOption('--quotas [n]', 'quotas of up to this many seats').default(0))
    .addOption(countOption('--minimums [n]', 'minimums of up to this, and as many seats').default(0))
    .addOption(
      new Option('--clashes [n]', 'up to this many clashes, and demands of 2')
        .default(0)
        .preset('1')
        .argParser(wholeNumber(1, 4)),
    )
    .option('--fixed', 'agents may have fixed places')
    .option('--together', 'some agents may be in a group')
    .option('--exhaustive <n>', 'cover each size of up to about n problems', problems, usual.exhaustive)
    .option('--tries <n>', 'random problems for the other sizes', problems, usual.tries)
    .option('--seed <text>', 'for the random problems', usual.seed);
  withOutput(command, FORMATS).addHelpText('after', EPILOGUE).action(run);
}

function countOption(flags: string, help: string): Option {
  return new Option(flags, help).default(1).preset('2').argParser(units);
}

/** Status 1 must mean a counterexample and nothing else, so every failure is raised as a `UsageError`. */
async function run(
  claim: string,
  options: Partial<Search> & OutputOptions & { tenants?: true },
): Promise<void> {
  const asked = { ...DEFAULT_SEARCH, ...options };
  const request = {
    ...asked,
    claim,
    capacities: Math.max(asked.capacities, asked.minimums),
    demands: Math.max(asked.demands, asked.clashes > 0 ? 2 : 1),
    ...(options.tenants && { priorities: 'tenants' as const }),
  };
  const findings = findingsOf(request);
  const write = styleOf(options, FORMATS).format === 'json' ? searchJson : searchText;
  process.exitCode = STATUS[conclusionOf(findings)];
  await emit([write(request, findings)], options.output).catch((error) => {
    throw error instanceof Refusal ? new UsageError(error.message) : error;
  });
}

function findingsOf(request: Search): Findings {
  try {
    return search(request, context);
  } catch (error) {
    if (!(error instanceof Refusal))
      throw new UsageError(`The search failed, through no fault of the claim: ${(error as Error).message}`);
    const names = ` The search has ${describeSize(request)}, named 1, 2, … and a, b, ….`;
    throw new UsageError(
      `In the claim: ${error.message}${/not an (agent|object)/.test(error.message) ? names : ''}`,
    );
  }
}
