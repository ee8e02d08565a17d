/** A request and its screening, put as the solver needs them. */

import type { Screening } from '../rules/screen.js';
import type { Goal } from '../solve/goal.js';
import { type Assignment, allottedSites } from '../solve/problem.js';
import { placesOf } from './guarantee.js';
import { type Refusals, refusalsOf } from './passed-over.js';
import type { Request } from './request.js';
import { rankOrder, seatRequired } from './required.js';
import { coverageFor } from './serve.js';
import { goalOf } from './solver-terms.js';

export interface Question extends Request {
  readonly screening: Screening;
  /** Whole: the guaranteed are among its `required`. */
  readonly goal: Goal;
  /** Legal plans that hold all of those. */
  readonly hints: readonly Assignment[];
  /** Known when a guarantee needed it. */
  readonly rankOrderCount?: number;
  /** The sites that the guarantee covers. Under `rank` the plan itself says who they are. */
  readonly guaranteed?: readonly number[];
  readonly refusals?: Refusals;
}

export function requiring(goal: Goal, sites: readonly number[]): Goal {
  const required = [...new Set([...(goal.required ?? []), ...sites])].sort((a, b) => a - b);
  return { ...goal, required: required.length > 0 ? required : undefined };
}

/** Throws RequiredError when no plan is found that holds the required and the guaranteed. */
export async function pose(request: Request, screening: Screening): Promise<Question> {
  const { siteCount } = screening.problem;
  const seated = await seatRequired(request, screening);
  const goal = { ...request.goal, coverage: await coverageFor(request, screening) };
  const places = placesOf(request.guarantee ?? 0, siteCount);
  const unguaranteed = { ...request, screening, goal, hints: goal.required ? [seated] : [] };
  if (places === 0 || goal.objective === 'rank') return unguaranteed;

  const { assignment, finalBelow } = await rankOrder(request, screening, seated, places);
  const admitted = allottedSites(assignment);
  const guaranteed = admitted.filter((site) => site < places);
  return {
    ...unguaranteed,
    goal: requiring(goal, guaranteed),
    hints: [assignment],
    rankOrderCount: goal.objective === 'count' && finalBelow === siteCount ? admitted.length : undefined,
    guaranteed,
    refusals: refusalsOf({ assignment, finalBelow }, goalOf(request.study, 'rank').mayReplace),
  };
}
