import { blockers, fillGreedily } from '../../solve/heuristics/greedy.js';
import { type Assignment, allottedSites, isAllowed, NONE, type Problem } from '../../solve/problem.js';

/**
 * A smaller guarantee's plan, with each missing site put where it pushes fewest out. That is often within one of the
 * best. Undefined when a site could get in only by moving one that is required or pinned.
 */
export function makeRoom(problem: Problem, plan: Assignment, required: readonly number[]): Assignment | undefined {
  const assignment = plan.slice();
  const mustStay = new Set([...required, ...allottedSites(problem.pins)]);
  const channels = Array.from({ length: problem.channelCount }, (_, channel) => channel);
  for (const site of required.filter((each) => plan[each] === NONE)) {
    const allotted = allottedSites(assignment);
    const [way] = channels
      .filter((channel) => isAllowed(problem, site, channel))
      .map((channel) => ({ channel, pushedOut: blockers(problem, assignment, allotted, site, channel) }))
      .filter(({ pushedOut }) => !pushedOut.some((other) => mustStay.has(other)))
      .sort((a, b) => a.pushedOut.length - b.pushedOut.length);
    if (!way) return undefined;
    for (const other of way.pushedOut) assignment[other] = NONE;
    assignment[site] = way.channel;
  }
  return fillGreedily(problem, assignment);
}
