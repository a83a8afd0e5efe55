import { indices } from '../../../algorithms/counting-sort.js';
import { idsByName } from '../../../names.js';
import { INELIGIBLE, NOTHING } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import { bindingQuotas, quotaClasses } from '../../../model/quota-ranking.js';
import { groupBy } from '../../../algorithms/group-by.js';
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
 *
 * When agents propose, a quota has a cutoff too, in the ranking that its objects share (Abraham, Irving and
 * Manlove 2007).
 */
export class MovingCutoffs {
  private readonly applications: Applications;
  private readonly placePairs: (tieBreak: TieBreak) => Int32Array;
  /** For each pair, how many of the agent's parts the object admits. They are always her first. */
  private readonly admitted: Int32Array;
  /** For each pair, how many of those sit there. They are always the last of them. */
  private readonly seated: Int32Array;
  /** For each *limit*, its free parts of seats; negative while it is overfull. The objects come first, then the quotas. */
  private readonly room: Float64Array;
  /** For each object, the limit of its quota if that can bind, or `NOTHING`. And the objects of each such limit. */
  private readonly quotaLimit: Int32Array;
  private readonly members: Map<number, number[]>;
  /** The objects, and the quotas, whose cutoffs may have to move. */
  private unsettled: number[] = [];
  private readonly overfull: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly parts: number,
    private readonly proposers: 'agents' | 'objects',
  ) {
    this.applications = new Applications(problem, indices(problem.agents.length));
    this.placePairs = pairPlacer(problem);
    this.admitted = new Int32Array(problem.pairClass.length);
    this.seated = new Int32Array(problem.pairClass.length);
    this.room = new Float64Array(problem.objects.length + problem.quotaSeats.length);
    this.quotaLimit = bindingQuotas(problem).map((quota) =>
      quota === NOTHING ? NOTHING : problem.objects.length + quota,
    );
    this.members = groupBy(problem.objects.keys(), (object) => this.quotaLimit[object]);
  }

  run(tieBreak: TieBreak, award: Award, log: TieLog): void {
    const { problem, applications, room, seated } = this;
    const order = {
      agent: applications.agent,
      pairClass: quotaClasses(problem),
      places: this.placePairs(tieBreak),
    };
    const direction = this.proposers === 'agents' ? 'worst first' : 'best first';
    const queues: PartQueue[] = [];
    const queueOf = (limit: number): PartQueue =>
      (queues[limit] ??= new PartQueue(this.pairsUnder(limit), order, this.parts, direction));
    this.reset();
    this.settleObjects(queueOf, log);
    // A quota rejects only once every object fits, so that those whom an object turns away do not count.
    for (let quota = this.overfull.pop(); quota !== undefined; quota = this.overfull.pop()) {
      const queue = queueOf(quota);
      for (; room[quota] < 0; queue.advance()) {
        this.reject(queue);
        this.settleObjects(queueOf, log);
      }
      queue.noteStop(quota, log);
    }
    for (let pair = 0; pair < seated.length; pair++)
      if (seated[pair] > 0) award(applications.agent[pair], pair, seated[pair]);
  }

  private settleObjects(queueOf: (object: number) => PartQueue, log: TieLog): void {
    const { room } = this;
    for (let object = this.unsettled.pop(); object !== undefined; object = this.unsettled.pop()) {
      const queue = queueOf(object);
      if (this.proposers === 'agents') for (; room[object] < 0; queue.advance()) this.reject(queue);
      else for (; room[object] > 0 && !queue.done; queue.advance()) this.offer(queue.pair);
      queue.noteStop(object, log);
    }
  }

  /** The eligible pairs of an object, or of all the objects of a quota. */
  private pairsUnder(limit: number): Int32Array {
    const members = this.members.get(limit);
    if (!members) return this.applications.at(limit);
    return Int32Array.from(members.flatMap((object) => [...this.applications.at(object)]));
  }

  private reset(): void {
    const { problem, parts, admitted, seated, room } = this;
    const { start } = problem.preferences;
    problem.capacity.forEach((seats, id) => (room[id] = seats * parts));
    problem.quotaSeats.forEach((seats, quota) => (room[problem.objects.length + quota] = seats * parts));
    this.unsettled = Array.from(idsByName(problem.objects));
    seated.fill(0);
    admitted.fill(0);
    if (this.proposers === 'objects') return;
    problem.pairClass.forEach((priorityClass, pair) => {
      if (priorityClass !== INELIGIBLE) admitted[pair] = parts;
    });
    for (let agent = 0; agent < problem.agents.length; agent++) {
      const first = this.firstAdmitting(start[agent], agent, 0);
      if (first >= 0) this.move(first, parts);
    }
  }

  /** The agent's first pair, from `from` on, that admits this part of her, or -1. */
  private firstAdmitting(from: number, agent: number, part: number): number {
    const end = this.problem.preferences.start[agent + 1];
    for (let pair = from; pair < end; pair++) if (this.admitted[pair] > part) return pair;
    return -1;
  }

  private reject({ pair, part }: PartQueue): void {
    if (this.admitted[pair] <= part) return;
    this.admitted[pair] = part;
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

  /** Seats or unseats parts, and returns the object's room. */
  private move(pair: number, change: number): number {
    const { room } = this;
    const object = this.problem.preferences.object[pair];
    const quota = this.quotaLimit[object];
    if (quota !== NOTHING) {
      if (room[quota] >= 0 && room[quota] < change) this.overfull.push(quota);
      room[quota] -= change;
    }
    this.seated[pair] += change;
    return (room[object] -= change);
  }
}
