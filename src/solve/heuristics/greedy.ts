import { lowestBit } from '../model/bits.js';
import { type Assignment, allottedSites, clash, isAllowed, NONE, type Problem } from '../problem.js';

/** The sites among `allotted` that keep `site` off `channel`. */
export function blockers(
  { conflicts }: Problem,
  assignment: Assignment,
  allotted: readonly number[],
  site: number,
  channel: number,
): number[] {
  return allotted.filter((other) => other !== site && clash(conflicts, site, other, assignment[other] - channel));
}

/** A bit for each channel that `site` may take and that none of `allotted` is in the way of. */
export function openChannels(
  problem: Problem,
  assignment: Assignment,
  allotted: readonly number[],
  site: number,
): number {
  const { planes, wordsPerRow } = problem.conflicts;
  let open = problem.allowed[site];
  for (let i = 0; i < allotted.length && open !== 0; i++) {
    const other = allotted[i];
    const word = site * wordsPerRow + (other >> 5);
    const taken = 1 << assignment[other];
    for (let offset = 0; offset < planes.length; offset++) {
      if ((planes[offset][word] >>> other) & 1) open &= ~((taken << offset) | (taken >> offset));
    }
  }
  return open;
}

/** Gives each site that still fits the lowest open channel, best rank first. The result is maximal. */
export function fillGreedily(problem: Problem, partial: Assignment): Assignment {
  const assignment = partial.slice();
  const allotted = allottedSites(assignment);
  for (let site = 0; site < problem.siteCount; site++) {
    const open = assignment[site] === NONE ? openChannels(problem, assignment, allotted, site) : 0;
    if (open === 0) continue;
    assignment[site] = lowestBit(open);
    allotted.push(site);
  }
  return assignment;
}

/** The pins, and each of `wished` that fits beside them and beside the better-ranked. */
export function keepWhatFits(problem: Problem, wished: Assignment): Assignment {
  const assignment = problem.pins.slice();
  const allotted = allottedSites(assignment);
  for (const site of allottedSites(wished)) {
    if (assignment[site] !== NONE || !isAllowed(problem, site, wished[site])) continue;
    if (blockers(problem, assignment, allotted, site, wished[site]).length > 0) continue;
    assignment[site] = wished[site];
    allotted.push(site);
  }
  return assignment;
}
