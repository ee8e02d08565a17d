/** 47 CFR 73.30(b): admit each site in rank order if it and all those admitted can have channels. */

import type { Goal } from '../goal.js';
import { openChannels } from '../greedy.js';
import { type Assignment, allottedSites, isAllowed, NONE, type Problem } from '../problem.js';
import { WORK_PER_EFFORT, type Work } from '../work.js';
import { channelsIn, Roster } from './roster.js';
import type { Answer } from './sat.js';

export interface RankState {
  readonly assignment: Assignment;
  /** The first site that is undecided. Every later one is too, since it depends on this one. */
  readonly next: number;
}

/** Each channel gets this much work, then four times as much, so that a hard no does not hold up an easy yes. */
const FIRST_TRY_WORK = 2e6;
const ROSTERS_KEPT = 48;

export class RankOrder {
  private assignment: Assignment;
  private next: number;
  private admitted: number[];
  /** By the admitted site that each leaves out; NONE for the roster of them all. */
  private readonly rosters = new Map<number, Roster>();

  constructor(
    private readonly problem: Problem,
    private readonly goal: Goal,
    from: RankState,
    private readonly work: Work,
  ) {
    this.assignment = from.assignment.slice();
    this.next = from.next;
    this.admitted = allottedSites(this.assignment);
  }

  get state(): RankState {
    return { assignment: this.assignment.slice(), next: this.next };
  }

  private rosterWithout(absent: number): Roster {
    let roster = this.rosters.get(absent);
    if (!roster) {
      roster = new Roster(this.problem, this.work);
      for (const site of this.admitted) if (site !== absent) roster.admit(site);
    }
    this.rosters.delete(absent);
    this.rosters.set(absent, roster);
    if (this.rosters.size > ROSTERS_KEPT) this.rosters.delete(this.rosters.keys().next().value as number);
    return roster;
  }

  /** On yes, `site` has a channel in the assignment, beside all the admitted but `absent`. */
  private fit(site: number, absent: number): Answer {
    const { problem, assignment, work } = this;
    const others = this.admitted.filter((other) => other !== absent);
    const [open] = channelsIn(openChannels(problem, assignment, others, site));
    if (open !== undefined) {
      assignment[site] = open;
      return 'yes';
    }
    let channels = channelsIn(problem.allowed[site]);
    for (let allowance = FIRST_TRY_WORK; channels.length > 0; allowance *= 4) {
      const unsettled: number[] = [];
      for (const channel of channels) {
        if (work.isOver) return 'unknown';
        const roster = this.rosterWithout(absent);
        const answer = roster.makeRoom(site, channel, assignment, Math.min(work.limit, work.spent + allowance));
        if (answer === 'unknown') unsettled.push(channel);
        if (answer !== 'yes') continue;
        assignment[site] = channel;
        return 'yes';
      }
      channels = unsettled;
    }
    return 'no';
  }

  /** Decides the next site. False when none is left, or the work has run out. */
  decideNext(): boolean {
    const { assignment, next: site } = this;
    if (site === this.problem.siteCount) return false;
    if (assignment[site] === NONE) {
      const replaceable = this.goal.mayReplace?.get(site)?.filter((other) => assignment[other] !== NONE) ?? [];
      for (const absent of [NONE, ...replaceable]) {
        const answer = this.fit(site, absent);
        if (answer === 'unknown') return false;
        if (answer === 'no') continue;
        if (absent !== NONE) {
          assignment[absent] = NONE;
          this.rosters.clear();
        }
        this.admitted = allottedSites(assignment);
        for (const roster of this.rosters.values()) roster.admit(site);
        break;
      }
    }
    this.next++;
    return true;
  }

  /**
   * In rank order, each admitted site keeps its channel in the start plan if it can; then each of the others takes the
   * lowest that it can. False when the work ran out first.
   */
  settleChannels(): boolean {
    const { problem, assignment, work } = this;
    const roster = this.rosterWithout(NONE);
    const settled = new Set(allottedSites(problem.pins));
    const startChannel = (site: number): number[] => {
      const channel = this.goal.start?.[site] ?? NONE;
      return channel !== NONE && isAllowed(problem, site, channel) ? [channel] : [];
    };
    for (const wishes of [startChannel, (site: number) => channelsIn(problem.allowed[site])]) {
      for (const site of this.admitted) {
        for (const channel of wishes(site)) {
          if (settled.has(site)) break;
          const answer = assignment[site] === channel ? 'yes' : roster.move(site, channel, assignment, work.limit);
          if (answer === 'unknown') return false;
          if (answer === 'no') continue;
          roster.fix(site, channel);
          settled.add(site);
        }
      }
    }
    return true;
  }
}

export interface RankRequest {
  readonly from: RankState;
  /** False when only the admitted set is wanted. */
  readonly settle: boolean;
}

/** Goes on until it is done or the work runs out. A long spell ends at its first decision, so that it can be saved. */
export function advanceRankOrder(
  problem: Problem,
  goal: Goal,
  { from, settle }: RankRequest,
  work: Work,
): RankState & { readonly done: boolean } {
  const order = new RankOrder(problem, goal, from, work);
  while (order.decideNext()) if (work.spent > 2 * WORK_PER_EFFORT) return { ...order.state, done: false };
  const done = order.state.next === problem.siteCount && (!settle || order.settleChannels());
  return { ...order.state, done };
}
