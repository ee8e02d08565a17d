/** From the solver's answer to a plan that has passed the audit, with a reason for everyone left out. */

import { type AuditedAllotment, audit } from '../rules/audit.js';
import { type CandidateFinding, type Finding, worstFirst } from '../rules/finding.js';
import { channelOf, type Screening } from '../rules/screen.js';
import { allotmentSpacingFinding } from '../rules/spacing.js';
import type { Solution } from '../solve/goal.js';
import { blockers, keepWhatFits } from '../solve/greedy.js';
import { type Assignment, allottedSites, isAllowed, NONE } from '../solve/problem.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Plan, Unallotted } from './plan.js';
import { entriesOf } from './solver-terms.js';

export function auditedAllotments({ study }: Screening, { assignment }: Solution): AuditedAllotment[] {
  const { violations, allotments } = audit(study, entriesOf(study, assignment));
  if (violations.length > 0) throw new Error(`The plan failed its audit: ${JSON.stringify(violations.slice(0, 5))}`);
  return allotments.toSorted((a, b) => a.khz - b.khz);
}

export function unallottedOf({ study, problem, preclusions }: Screening, solution: Solution): Unallotted[] {
  const { assignment } = solution;
  const { candidates, rules } = study;
  const allotted = allottedSites(assignment);
  const nearChannel = BAND_KHZ.map((_, channel) =>
    allotted.filter((site) => Math.abs(assignment[site] - channel) < problem.conflicts.planes.length),
  );
  const undecided = new Set(solution.undecided);
  const precluding = new Map<string, CandidateFinding[]>(candidates.map(({ id }) => [id, []]));
  for (const finding of preclusions) precluding.get(finding.id)?.push(finding);

  return candidates.flatMap((candidate, site): Unallotted[] => {
    if (assignment[site] !== NONE) return [];
    const obstacles: Finding[] = precluding.get(candidate.id) ?? [];
    for (const khz of rules.channelsKhz) {
      const channel = channelOf(khz);
      if (!isAllowed(problem, site, channel)) continue;
      const [worst] = blockers(problem, assignment, nearChannel[channel], site, channel)
        .map((other) => allotmentSpacingFinding(rules, candidate, khz, candidates[other], BAND_KHZ[assignment[other]]))
        .filter((finding) => finding !== undefined)
        .sort(worstFirst);
      if (worst) obstacles.push(worst);
    }
    const outcome = problem.allowed[site] === 0 ? 'precluded' : undecided.has(site) ? 'undecided' : 'blocked';
    return [{ candidate, outcome, obstacles: obstacles.sort((a, b) => a.khz - b.khz) }];
  });
}

/** `entryCount` includes the rows of the start plan that name no candidate or no channel. */
export function fateOfStart(
  { problem }: Screening,
  start: Assignment,
  entryCount: number,
  now: Assignment,
): Plan['start'] {
  const sites = allottedSites(start);
  const legal = keepWhatFits(problem, start);
  const kept = sites.filter((site) => now[site] === start[site]).length;
  const moved = sites.filter((site) => now[site] !== start[site] && now[site] !== NONE).length;
  const illegal = entryCount - sites.filter((site) => legal[site] === start[site]).length;
  return { kept, moved, lost: entryCount - kept - moved, illegal };
}
