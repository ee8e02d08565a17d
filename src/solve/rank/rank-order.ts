/** 47 CFR 73.30(b): admit each site in rank order if it and all those admitted can have channels. */

import { type Assignment, allottedSites, isAllowed, NONE, type Problem } from '../problem.js';
import type { Terms } from '../terms.js';
import { WORK_PER_EFFORT, type Work } from '../work.js';
import { channelsIn } from './roster.js';
import { Seating } from './seating.js';

export interface RankState {
  /** Holds the pins and the required sites from the first. */
  readonly assignment: Assignment;
  /** The first site that is undecided. Every later one is too, since it depends on this one. */
  readonly next: number;
}

export type RankTerms = Pick<Terms, 'required' | 'start' | 'mayReplace'>;

export class RankOrder {
  private readonly seating: Seating;
  private readonly required: ReadonlySet<number>;
  private next: number;

  constructor(
    private readonly problem: Problem,
    private readonly terms: RankTerms,
    from: RankState,
    private readonly work: Work,
  ) {
    this.seating = new Seating(problem, from.assignment, work);
    this.required = new Set(terms.required);
    this.next = from.next;
  }

  get state(): RankState {
    return { assignment: this.seating.assignment.slice(), next: this.next };
  }

  /** Decides the next site. False when none is left, or the work has run out. */
  decideNext(): boolean {
    const { seating, next: site } = this;
    if (site === this.problem.siteCount) return false;
    if (seating.assignment[site] === NONE) {
      const givesWay = (other: number): boolean => seating.assignment[other] !== NONE && !this.required.has(other);
      for (const absent of [NONE, ...(this.terms.mayReplace?.get(site)?.filter(givesWay) ?? [])]) {
        const answer = seating.admit(site, absent);
        if (answer === 'unknown') return false;
        if (answer === 'yes') break;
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
    const { problem, seating, work } = this;
    const { assignment, admitted } = seating;
    const roster = seating.rosterWithout(NONE);
    const settled = new Set(allottedSites(problem.pins));
    const startChannel = (site: number): number[] => {
      const channel = this.terms.start?.[site] ?? NONE;
      return channel !== NONE && isAllowed(problem, site, channel) ? [channel] : [];
    };
    for (const wishes of [startChannel, (site: number) => channelsIn(problem.allowed[site])]) {
      for (const site of admitted) {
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
  readonly terms: RankTerms;
  readonly from: RankState;
  /** False when only the admitted set is wanted. */
  readonly settle: boolean;
}

/** Goes on until it is done or the work runs out. A long slice ends at its first decision, so that it can be saved. */
export function advanceRankOrder(
  problem: Problem,
  { terms, from, settle }: RankRequest,
  work: Work,
): RankState & { readonly done: boolean } {
  const order = new RankOrder(problem, terms, from, work);
  while (order.decideNext()) if (work.spent > 2 * WORK_PER_EFFORT) return { ...order.state, done: false };
  const done = order.state.next === problem.siteCount && (!settle || order.settleChannels());
  return { ...order.state, done };
}
