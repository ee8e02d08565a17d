/** A request and its screening, put as the solver needs them. */

import type { Screening } from '../rules/screen.js';
import { type Assignment, allottedSites } from '../solve/problem.js';
import type { Terms } from '../solve/terms.js';
import { placesOf } from './guarantee.js';
import { type Refusals, refusalsOf } from './passed-over.js';
import type { Request } from './request.js';
import { rankOrder, seatRequired } from './required.js';
import { coverageFor } from './serve.js';
import { termsOf } from './solver-terms.js';

export interface Question extends Request {
  readonly screening: Screening;
  /** Whole: the guaranteed are among its `required`. */
  readonly terms: Terms;
  /** Legal plans that hold all of those. */
  readonly hints: readonly Assignment[];
  /** Known when a guarantee needed it. */
  readonly rankOrderCount?: number;
  /** The sites that the guarantee covers. Under `rank` the plan itself says who they are. */
  readonly guaranteed?: readonly number[];
  /** Known when a guarantee needed it: a plan of those whom rank order admits, and what its refusals prove. */
  readonly admitted?: Assignment;
  readonly refusals?: Refusals;
  /** In a frontier: the largest guarantee that puts this same question, and so shares its certificate. */
  readonly sharedThrough?: number;
}

export function requiring(terms: Terms, sites: readonly number[]): Terms {
  const required = [...new Set([...(terms.required ?? []), ...sites])].sort((a, b) => a - b);
  return { ...terms, required: required.length > 0 ? required : undefined };
}

/** Throws RequiredError when no plan is found that holds the required and the guaranteed. */
export async function pose(request: Request, screening: Screening): Promise<Question> {
  const { siteCount } = screening.problem;
  const seated = await seatRequired(request, screening);
  const terms = { ...request.terms, coverage: await coverageFor(request, screening) };
  const places = placesOf(request.guarantee ?? 0, siteCount);
  const unguaranteed = { ...request, screening, terms, hints: terms.required ? [seated] : [] };
  if (places === 0 || terms.objective === 'rank') return unguaranteed;

  const { assignment, finalBelow } = await rankOrder(request, screening, seated, places);
  const admitted = allottedSites(assignment);
  const guaranteed = admitted.filter((site) => site < places);
  return {
    ...unguaranteed,
    terms: requiring(terms, guaranteed),
    hints: [assignment],
    rankOrderCount: terms.objective === 'count' && finalBelow === siteCount ? admitted.length : undefined,
    guaranteed,
    admitted: assignment,
    refusals: refusalsOf({ assignment, finalBelow }, termsOf(request.study, 'rank').mayReplace),
  };
}
