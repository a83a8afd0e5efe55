import type { Context } from '../../../context.js';
import type { Allocation } from '../../../model/allocation.js';
import { NOTHING } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import { approximate } from '../../../ratio.js';
import { Diners } from '../diners.js';
import { START } from '../ledger.js';
import { Stocks } from '../stocks.js';
import { guaranteesOf } from './guarantees.js';
import { Reservations } from './reservations.js';

/**
 * The result of `GuardedEating` without a maximum flow for each step, or `undefined` if the doubles misled.
 * They only name the next tight set. Its time is then found exactly, so nobody is sent away from a set that is not
 * tight. And had anyone eaten of a tight set that was overlooked, an object would end overdrawn or a tenant
 * outside her guarantee. So a run that ends with neither is right.
 */
export function foreseenEating(problem: Problem, { progress }: Context = {}): Allocation | undefined {
  const guarantees = guaranteesOf(problem);
  const reservations = new Reservations(problem, guarantees);
  const diners = new Diners(problem);
  const stocks = new Stocks();
  for (const seats of problem.capacity) stocks.add(seats);
  const eaters = problem.objects.map((): number[] => []);
  const addEaters = (object: number, count: number): void => {
    stocks.drain(object, count);
    reservations.addEaters(object, count);
  };
  const begin = (agent: number): void => {
    const object = diners.begin(agent, reservations.isOpen);
    if (object === NOTHING) return;
    eaters[object].push(agent);
    addEaters(object, 1);
  };
  const timeLeft = (): bigint => stocks.now.d - stocks.now.n;

  for (const agent of problem.agents.keys()) begin(agent);
  let level = START;
  for (let tight = reservations.nextTightSet(); tight; tight = reservations.nextTightSet()) {
    const outsiders: number[] = [];
    let spare = -BigInt(tight.tenants.length) * timeLeft();
    for (const object of tight.objects) {
      spare += stocks.leftOf(object);
      const staying: number[] = [];
      for (const agent of eaters[object])
        (reservations.isOpen(object, agent) ? staying : outsiders).push(agent);
      eaters[object] = staying;
    }
    if (spare < 0n || spare >= BigInt(outsiders.length) * timeLeft()) return undefined;
    if (spare > 0n) {
      stocks.wait(spare, outsiders.length);
      level = diners.ledger.addLevel(stocks.now);
      progress?.('Eating', approximate(stocks.now));
    }
    for (const agent of outsiders) {
      addEaters(diners.eating[agent], -1);
      diners.leave(agent, level);
      begin(agent);
    }
  }
  stocks.wait(timeLeft(), 1);
  const isRight =
    problem.objects.every((_, object) => stocks.leftOf(object) >= 0n) &&
    guarantees.every(({ tenant, objects }) => objects.includes(diners.eating[tenant]));
  const end = diners.ledger.addLevel(stocks.now);
  for (const agent of diners.agents()) diners.leave(agent, end);
  return isRight ? diners.ledger.toAllocation() : undefined;
}
