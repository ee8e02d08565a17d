/** A growing set of sites that all have channels, which move about to let one more in. */

import { openChannels } from '../heuristics/greedy.js';
import { type Assignment, allottedSites, NONE, type Problem } from '../problem.js';
import type { Work } from '../work.js';
import { channelsIn, choicesOf, Roster } from './roster.js';
import type { Answer } from './sat.js';

/** Each channel gets this much work, then four times as much, so that a hard no does not hold up an easy yes. */
const FIRST_TRY_WORK = 2e6;
const ROSTERS_KEPT = 48;

export class Seating {
  readonly assignment: Assignment;
  admitted: readonly number[];
  /** By the admitted site that each leaves out; NONE for the roster of them all. */
  private readonly rosters = new Map<number, Roster>();

  constructor(
    private readonly problem: Problem,
    from: Assignment,
    private readonly work: Work,
  ) {
    this.assignment = from.slice();
    this.admitted = allottedSites(from);
  }

  rosterWithout(absent: number): Roster {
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

  /** On yes, `site` has a channel, and `absent` has given up its own. */
  admit(site: number, absent = NONE): Answer {
    const answer = this.fit(site, absent);
    if (answer !== 'yes') return answer;
    if (absent !== NONE) {
      this.assignment[absent] = NONE;
      this.rosters.clear();
    }
    this.admitted = allottedSites(this.assignment);
    for (const roster of this.rosters.values()) roster.admit(site);
    return answer;
  }

  private fit(site: number, absent: number): Answer {
    const { problem, assignment, work } = this;
    const others = this.admitted.filter((other) => other !== absent);
    const choices = choicesOf(problem, site);
    const [open] = channelsIn(openChannels(problem, assignment, others, site) & choices);
    if (open !== undefined) {
      assignment[site] = open;
      return 'yes';
    }
    let channels = channelsIn(choices);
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
}
