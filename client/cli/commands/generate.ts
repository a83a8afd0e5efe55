import { basename } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { generateMarket } from '../../../language/engine/generate.js';
import type { MarketShape } from '../../../language/engine/generate.js';
import { LIMITS } from '../../../language/engine/model/limits.js';
import { quote } from '../../../language/engine/names.js';
import type { Problem } from '../../../language/engine/model/problem.js';
import { Refusal } from '../../../language/engine/refusal.js';
import { problemLines } from '../../../language/reports/alloc-text.js';
import { UsageError } from '../exit.js';
import { wholeNumber } from '../options.js';
import { emit, inChunks } from '../output.js';

interface GenerateOptions extends MarketShape {
  readonly output?: string;
  readonly csv?: boolean;
}

export function addGenerate(program: Command): void {
  program
    .command('generate')
    .description('make a random market, the same for the same seed')
    .option('--agents <n>', 'how many agents', wholeNumber(1, LIMITS.agents), 20)
    .option('--objects <n>', 'how many objects', wholeNumber(1, LIMITS.objects), 5)
    .option('--choices <n>', "the length of each agent's list", wholeNumber(1, LIMITS.objects), 12)
    .option('--classes <n>', 'priority classes at each object', wholeNumber(1, LIMITS.agents), 4)
    .addOption(
      new Option('--popularity <kind>', 'whether some objects are wanted more')
        .choices(['even', 'uneven'])
        .default('uneven'),
    )
    .option('--spare <share>', 'more seats than agents, as 0.05 or 5%', share, 0.05)
    .option('--seed <text>', 'any text', '0')
    .option('--csv', 'put the tables in CSV files beside the output file')
    .option('-o, --output <file>', 'write to this file in place of standard output')
    .action(generate);
}

function share(text: string): number {
  if (!/^-?\d*\.?\d+%?$/.test(text)) throw new InvalidArgumentError('Give a share such as 0.05 or 5%.');
  return text.endsWith('%') ? parseFloat(text) / 100 : Number(text);
}

async function generate(options: GenerateOptions): Promise<void> {
  const { agents, objects, choices, classes, popularity, spare, seed, output, csv } = options;
  if (csv && (output === undefined || output === '-'))
    throw new UsageError('--csv needs -o, which names the files.');
  const problem = generateMarket(options);
  const shape = `--agents ${agents} --objects ${objects} --choices ${choices} --classes ${classes} --popularity ${popularity} --spare ${spare}`;
  const heading = `// A synthetic market: alloc generate ${shape} --seed ${JSON.stringify(seed)}`;
  if (csv) return writeWithTables(problem, heading, output!);
  const chunks = [`${heading}\n`, ...inChunks(problemLines(problem))];
  if (chunks.reduce((size, chunk) => size + chunk.length, 0) > LIMITS.sourceBytes) {
    throw new Refusal(
      'limit',
      `This market is larger than the limit of ${LIMITS.sourceBytes / 1e6} MB for an .alloc file. Add --csv.`,
    );
  }
  await emit(chunks, output);
}

async function writeWithTables(problem: Problem, heading: string, output: string): Promise<void> {
  const tables = { capacities: capacityRows, preferences: choiceRows, priorities: priorityRows };
  const pathOf = (table: string): string => `${output.replace(/\.alloc$/, '')}-${table}.csv`;
  for (const [table, rows] of Object.entries(tables)) await emit(inChunks(rows(problem)), pathOf(table));
  const from = (word: string, table = word): string => `${word} from ${quote(basename(pathOf(table)))}`;
  await emit(
    inChunks([heading, from('objects', 'capacities'), ...Object.keys(tables).map((table) => from(table))]),
    output,
  );
}

function capacityRows({ objects, capacity }: Problem): string[] {
  return ['object,capacity', ...objects.map((name, object) => `${name},${capacity[object]}`)];
}

function* choiceRows({ agents, objects, preferences: { start, object } }: Problem): Iterable<string> {
  yield `agent,${Array.from({ length: start[1] }, (_, place) => `choice ${place + 1}`).join(',')}`;
  for (const [agent, name] of agents.entries()) {
    yield `${name},${Array.from(object.subarray(start[agent], start[agent + 1]), (id) => objects[id]).join(',')}`;
  }
}

function* priorityRows({
  agents,
  objects,
  preferences: { start, object },
  pairClass,
}: Problem): Iterable<string> {
  yield 'agent,object,rank';
  for (const [agent, name] of agents.entries()) {
    for (let pair = start[agent]; pair < start[agent + 1]; pair++)
      yield `${name},${objects[object[pair]]},${pairClass[pair]}`;
  }
}
