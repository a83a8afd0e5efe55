/** The sentence for each statement about one choice. */
import { counted, wholeText } from '../../engine/text/numbers.js';
import { wordList } from '../../engine/text/word-list.js';
import { distanceText } from '../measures/pools.js';
import { inTurn } from './phrases.js';
import type { Phrases } from './phrases.js';
import type { ChoiceStatement, LetterChoice, Seats } from './statements.js';

type Of<Kind> = Extract<ChoiceStatement, { kind: Kind }>;

export function choiceSentence(say: Phrases, { tied }: LetterChoice, statement: ChoiceStatement): string {
  const { one, many } = say.words.agent;
  const { allocation, problem, method } = say.situation;
  const asGood = tied ? 'at least as high' : 'higher';
  switch (statement.kind) {
    case 'ineligible':
      return 'You are not eligible for it.';
    case 'clash':
      return 'It clashes with another place that you have.';
    case 'fixed-elsewhere':
      return 'You have a fixed place instead.';
    case 'sure':
      return allocation.sample ? 'You got it in every sampled draw.' : 'You are sure to get it.';
    case 'no-seats':
      return `It has no places${say.inGrade}.`;
    case 'unneeded':
      return `You do not need it: ${allocation.sample ? 'in every sampled draw you got' : say.tense('you have', 'you are sure of')} what you rank ${asGood}.`;
    case 'fallback':
      return `You ${allocation.sample ? 'got it whenever you did' : 'get it whenever you do'} not get what you rank ${asGood}.`;
    case 'closed':
      return `It did not run: ${statement.shortfall}.`;
    case 'room':
      if (statement.neededAt.length > 0)
        return `It has room, but without you ${wordList(
          statement.neededAt.map((object) => say.object(object)),
          'or',
        )} would have too few to run.`;
      return say.tense(
        'It has a free place, which this result does not give you.',
        'These odds do not use all of its places.',
      );
    case 'limit':
      return `It has room, but ${limitClause(say, statement.quota, statement.seats)}.`;
    case 'reserve': {
      const rule = `It has ${counted(statement.seats, 'place')} reserved for ${say.words.members(statement.name)}`;
      return `${rule}, and you are ${statement.member ? '' : 'not '}one of them.`;
    }
    case 'taken':
      return `${subject(say, statement.seats, false)} ${statement.seats.count === 1 ? 'is taken' : 'are all taken'}.`;
    case 'went':
      return `${went(say, statement.seats)} ${howGiven(say, statement)}.`;
    case 'outranked':
      if (!statement.alone) return `${holders(say, statement.seats)} higher priority than you.`;
      return `${went(say, statement.seats)} to ${statement.seats.count === 1 ? article(one) : many} with higher priority than you.`;
    case 'level':
      return `The ${placeWord(statement.seats)}s ${say.tense('ran', 'run')} out among ${many} with your priority.`;
    case 'passed-over':
      if (method.earlier)
        return 'A place from an earlier round is kept, even by someone with lower priority.';
      return `${say.tense('A place there went', 'These odds also give a chance there')} to someone with lower priority than you.`;
    case 'last-number':
      return `${statement.amongEquals ? `Among ${many} with your priority, the` : 'The'} last lottery number to get ${article(placeWord(statement.seats))} was ${wholeText(statement.number)}.`;
    case 'last-distance':
      return `The last ${placeWord(statement.seats)} ${say.tense('went', 'goes')} to ${article(one)} ${distanceText(statement.distance)} away.`;
    case 'distance':
      return `You are ${distanceText(statement.distance)} away.`;
    case 'group':
      return `You are one of the ${statement.who}.`;
    case 'no-group':
      return `You are not among the ${wordList(statement.others, 'or')}.`;
    case 'ahead': {
      const have = (count: number): string =>
        `${count === 0 ? 'none' : wholeText(count)} ${count > 1 ? 'have' : 'has'}`;
      const level =
        statement.level > 0 ? `, and ${counted(statement.level, 'other has', 'others have')} the same` : '';
      return `Of its ${wholeText(statement.applicants)} eligible applicants${say.inGrade}, ${have(statement.ahead)} higher priority than you${level}.`;
    }
    case 'chance':
      if (statement.chance.n === 0n) return 'You had no chance there.';
      return statement.chance.n >= statement.chance.d
        ? 'You were sure to get it.'
        : `Your chance was ${say.chance(statement.chance)}.`;
    case 'equal-chance': {
      const forWeight = problem.weight ? ', weight for weight' : '';
      const chance = say.chance(statement.orBetter);
      const equals = statement.amongEquals ? ' of your priority' : '';
      const place = problem.reserves ? 'an open place' : 'it';
      return statement.hasShare
        ? `Your chance of this or ${tied ? 'as good a' : 'a higher'} choice ${say.tense('was', 'is')} ${chance}, and nobody${equals} who could get ${place} ${say.tense('had', 'has')} more${forWeight}.`
        : `Your ${tied ? 'other' : 'higher'} choices already ${say.tense('gave', 'give')} you a chance of ${chance}, so others${equals} with a smaller chance${forWeight && `${forWeight},`} ${say.tense('came', 'come')} first.`;
    }
    case 'only-when':
      return onlyWhenSentence(say, statement);
  }
}

function article(noun: string): string {
  return `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

function placeWord({ of }: Seats): string {
  return of === 'open' ? 'open place' : of === 'reserve' ? 'reserved place' : 'place';
}

/** `Its 12 places in Grade K`. Seats of a reserve or a quota have just been counted. */
function subject(say: Phrases, seats: Seats, isOfHolders = true): string {
  const { of, count, fixed } = seats;
  const places =
    of === 'reserve' || of === 'quota'
      ? `${count === 1 ? 'That' : 'Those'} ${placeWord(seats)}${count === 1 ? '' : 's'}`
      : `Its ${count === 1 ? `one ${placeWord(seats)}` : counted(count, placeWord(seats))}${say.inGrade}`;
  if (fixed === 0 || (fixed === count && !isOfHolders)) return places;
  return `${places}, ${isOfHolders ? 'apart from' : 'with'} ${wholeText(fixed)} fixed by decision,`;
}

function holders(say: Phrases, seats: Seats): string {
  const others = seats.fixed > 0 ? 'Everybody else' : 'Everybody';
  const place = seats.of === 'quota' ? 'one of them' : article(placeWord(seats));
  return `${others} who ${say.tense('has', 'may get')} ${place} has`;
}

function limitClause(say: Phrases, quota: number, seats: number): string {
  const name = say.words.quotaName(quota);
  const most = seats === 0 ? `no ${say.words.agent.many}` : `only ${say.agents(seats)} in all`;
  return name
    ? `${name} takes ${most}`
    : `it shares a limit with other ${say.words.object.many}, which take ${most}`;
}

function went(say: Phrases, seats: Seats): string {
  return `${subject(say, seats)} ${say.tense('went', seats.count === 1 ? 'goes' : 'go')}`;
}

/** `by lottery`, `first to siblings, and then by lottery among local pupils` */
function howGiven(say: Phrases, { seats, groups, byLot, equals }: Of<'went'>): string {
  const ties = byLot ? ', with ties settled by lottery' : '';
  const last = groups.at(-1);
  if (!last) return equals ? 'by lottery' : `by priority${ties}`;
  if (last.isRest && groups.length === 1) {
    if (byLot && (equals || !last.order)) return 'by lottery';
    return `${last.order?.replace(/^(?!by |in )/, 'by distance, ') ?? 'by priority'}${ties}`;
  }
  const oneOf = seats.count - seats.fixed === 1 && groups.length === 1 && !byLot ? 'one of the ' : '';
  const named = groups.map((group) => ({
    ...group,
    who: oneOf + (group.isRest ? `other ${say.words.agent.many}` : group.who),
  }));
  const final = byLot && !last.order ? `by lottery among ${named.at(-1)!.who}` : say.to(named.at(-1)!) + ties;
  return inTurn([...named.slice(0, -1).map((group) => say.to(group)), final]);
}

function onlyWhenSentence(say: Phrases, { seats, takenBy, quota, closes, clashes }: Of<'only-when'>): string {
  const { many } = say.words.agent;
  const isOne = seats.count === 1;
  const places = subject(say, seats).replace(/^./, (first) => first.toLowerCase());
  const taken = `${places} ${isOne ? 'is' : 'are all'} taken`;
  const name = quota !== undefined && say.words.quotaName(quota);
  const causes = [
    {
      priority: `${taken} by ${many} who come before you, by priority and then by lottery`,
      turn: `${taken} before your turn`,
      anybody: taken,
    }[takenBy],
    quota !== undefined &&
      (name
        ? `${name} has no place left`
        : `a limit that it shares with other ${say.words.object.many} is reached`),
    closes && 'too few get it for it to run',
    clashes && 'it clashes with another place of yours',
  ].filter((cause) => typeof cause === 'string');
  return `You are turned down only when ${causes.join(', or when ')}.`;
}
