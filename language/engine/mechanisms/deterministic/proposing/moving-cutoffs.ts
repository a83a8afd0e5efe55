import { indices } from '../../../algorithms/counting-sort.js';
import { idsByName } from '../../../names.js';
import { INELIGIBLE } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import { PartQueue } from './part-queue.js';
import type { Award, TieLog } from '../matcher.js';
import { Applications, pairPlacer } from '../tie-break.js';
import type { TieBreak } from '../tie-break.js';

/**
 * Deferred acceptance on a divided problem, for either side (Han, section 6). Each object admits the
 * parts of agents down to a cutoff, and each part sits at the best object that admits it. When agents
 * propose, all are admitted at first and an overfull object rejects its worst part. When objects propose,
 * nobody is, and an object with room makes an offer to its next part. A cutoff moves one way, so the cost
 * is at most a walk down a list for each part of each pair, after sorting each object's applicants.
 */
export class MovingCutoffs {
  private readonly applications: Applications;
  private readonly placePairs: (tieBreak: TieBreak) => Int32Array;
  /** For each pair, how many of the agent's parts the object admits. They are always her first. */
  private readonly admitted: Int32Array;
  /** For each pair, how many of those sit there. They are always the last of them. */
  private readonly seated: Int32Array;
  /** For each object, its free parts of seats; negative while it is overfull. */
  private readonly room: Float64Array;
  private unsettled: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly parts: number,
    private readonly proposers: 'agents' | 'objects',
  ) {
    this.applications = new Applications(problem, indices(problem.agents.length));
    this.placePairs = pairPlacer(problem);
    this.admitted = new Int32Array(problem.pairClass.length);
    this.seated = new Int32Array(problem.pairClass.length);
    this.room = new Float64Array(problem.objects.length);
  }

  run(tieBreak: TieBreak, award: Award, log: TieLog): void {
    const { problem, applications, room, seated } = this;
    const order = {
      agent: applications.agent,
      pairClass: problem.pairClass,
      places: this.placePairs(tieBreak),
    };
    const direction = this.proposers === 'agents' ? 'worst first' : 'best first';
    const queues: PartQueue[] = [];
    this.reset();
    for (let object = this.unsettled.pop(); object !== undefined; object = this.unsettled.pop()) {
      const queue = (queues[object] ??= new PartQueue(applications.at(object), order, this.parts, direction));
      if (this.proposers === 'agents') for (; room[object] < 0; queue.advance()) this.reject(queue.pair);
      else for (; room[object] > 0 && !queue.done; queue.advance()) this.offer(queue.pair);
      queue.noteStop(object, log);
    }
    for (let pair = 0; pair < seated.length; pair++)
      if (seated[pair] > 0) award(applications.agent[pair], pair, seated[pair]);
  }

  private reset(): void {
    const { problem, parts, admitted, seated, room } = this;
    const { start, object } = problem.preferences;
    problem.capacity.forEach((seats, id) => (room[id] = seats * parts));
    this.unsettled = Array.from(idsByName(problem.objects));
    seated.fill(0);
    admitted.fill(0);
    if (this.proposers === 'objects') return;
    problem.pairClass.forEach((priorityClass, pair) => {
      if (priorityClass !== INELIGIBLE) admitted[pair] = parts;
    });
    for (let agent = 0; agent < problem.agents.length; agent++) {
      const first = this.firstAdmitting(start[agent], agent, 0);
      if (first < 0) continue;
      seated[first] = parts;
      room[object[first]] -= parts;
    }
  }

  /** The agent's first pair, from `from` on, that admits this part of her, or -1. */
  private firstAdmitting(from: number, agent: number, part: number): number {
    const end = this.problem.preferences.start[agent + 1];
    for (let pair = from; pair < end; pair++) if (this.admitted[pair] > part) return pair;
    return -1;
  }

  private reject(pair: number): void {
    const part = --this.admitted[pair];
    if (this.seated[pair] === 0) return;
    this.move(pair, -1);
    const next = this.firstAdmitting(pair + 1, this.applications.agent[pair], part);
    if (next >= 0 && this.move(next, 1) === -1) this.unsettled.push(this.problem.preferences.object[next]);
  }

  private offer(pair: number): void {
    const agent = this.applications.agent[pair];
    const current = this.firstAdmitting(this.problem.preferences.start[agent], agent, this.admitted[pair]);
    this.admitted[pair]++;
    if (current >= 0 && current < pair) return;
    this.move(pair, 1);
    if (current >= 0 && this.move(current, -1) === 1) {
      this.unsettled.push(this.problem.preferences.object[current]);
    }
  }

  /** Seats or unseats one part, and returns the object's room. */
  private move(pair: number, change: 1 | -1): number {
    this.seated[pair] += change;
    return (this.room[this.problem.preferences.object[pair]] -= change);
  }
}
