/**
 * Whether some sites can all have channels, and if not, which of them are to blame.
 *
 * The sites are admitted in turn. The first that does not fit is needed for the clash, and those after it are not.
 * The next round admits the needed first and then the remaining suspects, until no suspect is left.
 */

import { openChannels } from '../heuristics/greedy.js';
import { type Assignment, allottedSites, clash, NONE, OFFSETS, type Problem } from '../problem.js';
import type { Work } from '../work.js';
import { Seating } from './seating.js';

export interface Inquiry {
  /** Sites that no clash among the suspects and themselves can do without. Once there is one, the two lists clash. */
  readonly needed: readonly number[];
  /** Pinned sites first, so that another site is only found needed when it is needed with every pin in place. */
  readonly suspects: readonly number[];
  /** Holds those who have been admitted in this round. */
  readonly assignment: Assignment;
}

export function openInquiry(problem: Problem, required: readonly number[]): Inquiry {
  const { pins } = problem;
  const pinned = allottedSites(pins);
  const unpinned = [...new Set(required)].filter((site) => pins[site] === NONE).sort((a, b) => a - b);
  const shutOut = unpinned.find((site) => openChannels(problem, pins, pinned, site) === 0);
  const suspects = [...pinned, ...(shutOut === undefined ? unpinned : [shutOut])];
  return { needed: [], suspects, assignment: pins };
}

export function isSettled({ needed, suspects, assignment }: Inquiry): boolean {
  return needed.length === 0 ? suspects.every((site) => assignment[site] !== NONE) : suspects.length === 0;
}

/** Next comes the suspect that is most tied to those before it. That finds a small clash, in few rounds. */
function closestFirst(problem: Problem, needed: readonly number[], suspects: readonly number[], work: Work): number[] {
  const ties = new Map(suspects.map((site) => [site, 0]));
  const place = (site: number): void => {
    ties.delete(site);
    for (const [other, count] of ties) {
      let links = 0;
      for (let offset = 0; offset < OFFSETS; offset++) links += Number(clash(problem.conflicts, site, other, offset));
      ties.set(other, count + links);
    }
    work.spent += 60 * ties.size;
  };
  needed.forEach(place);
  const ordered: number[] = [];
  while (ties.size > 0) {
    const [closest] = [...ties].reduce((best, each) => (each[1] > best[1] ? each : best));
    ordered.push(closest);
    place(closest);
  }
  const isPinned = (site: number): boolean => problem.pins[site] !== NONE;
  return [...ordered.filter(isPinned), ...ordered.filter((site) => !isPinned(site))];
}

/** One round, or as much of it as the work allows. */
function advanceRound(problem: Problem, { needed, suspects, assignment }: Inquiry, work: Work): Inquiry {
  const seating = new Seating(problem, assignment, work);
  const order = [...needed, ...suspects];
  for (const [at, site] of order.entries()) {
    if (seating.assignment[site] !== NONE) continue;
    const knownToFail = needed.length > 0 && at === order.length - 1;
    const answer = knownToFail ? 'no' : seating.admit(site);
    if (answer === 'unknown') break;
    if (answer === 'yes') continue;
    const blamed = at < needed.length ? needed : [...needed, site];
    return {
      needed: blamed,
      suspects: closestFirst(problem, blamed, order.slice(needed.length, at), work),
      assignment: new Int8Array(problem.siteCount).fill(NONE),
    };
  }
  return { needed, suspects, assignment: seating.assignment };
}

/** Goes on until it is settled or the work runs out. It also stops at the first proof of a clash, which is news. */
export function advanceInquiry(problem: Problem, from: Inquiry, work: Work): Inquiry {
  let inquiry = from;
  while (!isSettled(inquiry) && !work.isOver) {
    const wasOpen = inquiry.needed.length === 0;
    inquiry = advanceRound(problem, inquiry, work);
    if (wasOpen) break;
  }
  return inquiry;
}
