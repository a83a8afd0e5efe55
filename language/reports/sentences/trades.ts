import { NOTHING } from '../../engine/model/problem.js';
import type { Move, Trade } from '../../engine/properties/verdict.js';
import { together } from './wording.js';
import type { Wording } from './wording.js';

export function describeTrade(say: Wording, { moves, gainer, twoSided }: Trade): string {
  const gain =
    'agent' in gainer
      ? `${say.agent(gainer.agent)} would be better off`
      : `${say.object(gainer.object)} would be better served by its priorities`;
  const given = new Set(moves.map(({ gives }) => gives));
  const free = moves
    .filter(({ gets }) => gets !== NOTHING && !given.has(gets))
    .map(({ gets }) => say.object(gets));
  const room = free.length === 0 ? '' : ` (there is room at ${together(free)})`;
  const unharmed = twoSided ? 'no agent or object' : 'nobody';
  return `${gain}, and ${unharmed} worse off, if ${describeMoves(say, moves)}${room}`;
}

export function describeFairer(say: Wording, side: 'agents' | 'objects', moves: readonly Move[]): string {
  const better = side === 'agents' ? 'better for the agents' : "better by the objects' priorities";
  return `it is ex-ante fair, but another such allocation is ${better}; it would be nearer if ${describeMoves(say, moves)}`;
}

function describeMoves(say: Wording, moves: readonly Move[]): string {
  const clauses = moves.map(({ agent, gives, gets }) => {
    if (gives === NOTHING) return `${say.agent(agent)} took a share of ${say.object(gets)}`;
    const exchange = gets === NOTHING ? '' : ` for ${say.object(gets)}`;
    return `${say.agent(agent)} gave up a share of ${say.object(gives)}${exchange}`;
  });
  return together(clauses);
}
