/** How a run's time limit is shared between the search and what follows it. */

import { servingMs } from '../service/serve-plan.js';
import type { Request } from './request.js';

/** A limit that leaves less than this is overrun a little, because the first moments of search gain the most. */
export const LEAST_SEARCH_MS = 600;

/** For the audit and the writing of one plan. On a slow machine the screen shows how much. */
export function writingMs({ study, log }: Request): number {
  return Math.max(1300 + 0.18 * study.candidates.length, 700 * (log.timingsS.screening ?? 0));
}

/** For all that follows the search. */
export function finishingMs(request: Request): number {
  return servingMs(request.study) + writingMs(request);
}

export function solverDeadlineMs(request: Request): number {
  const { deadlineMs } = request.log;
  return Math.min(deadlineMs, Math.max(deadlineMs - finishingMs(request), performance.now() + LEAST_SEARCH_MS));
}
