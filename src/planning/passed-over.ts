/**
 * What rank order's refusals prove. It passes a site over only when the site cannot have a channel beside those admitted
 * before it. So once all of those are required, no plan has that site, and the solver is spared finding that out.
 */

import { allottedSites, NONE, type Problem } from '../solve/problem.js';
import type { Admissions } from '../solve/rank/solve-rank.js';
import type { Terms } from '../solve/terms.js';

export interface Refusals {
  readonly admitted: readonly number[];
  readonly passedOver: readonly number[];
}

export function refusalsOf({ assignment, finalBelow }: Admissions, mayReplace: Terms['mayReplace']): Refusals {
  const admitted = allottedSites(assignment);
  const isOut = (site: number): boolean => assignment[site] === NONE;
  // One that may have given way to a stereo candidate was not passed over, and later ones may have been for its sake.
  const perhapsReplaced = admitted.flatMap((site) => mayReplace?.get(site)?.filter(isOut) ?? []);
  const sureBelow = perhapsReplaced.reduce((a, b) => Math.min(a, b), finalBelow);
  return { admitted, passedOver: Array.from({ length: sureBelow }, (_, site) => site).filter(isOut) };
}

/** The problem without those sites. The plans that hold `required` are the very same. */
export function narrowed(
  problem: Problem,
  { admitted, passedOver }: Refusals,
  required: readonly number[] = [],
): Problem {
  const held = new Set(required);
  const firstFree = admitted.find((site) => !held.has(site)) ?? problem.siteCount;
  const allowed = problem.allowed.slice();
  for (const site of passedOver) if (site < firstFree) allowed[site] = 0;
  return { ...problem, allowed };
}
