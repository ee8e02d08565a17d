import { members } from '../graph/bits.js';
import { BACKEND_LIMITS } from '../mip/choose-backend.js';
import { job, type Lane, SPELL } from './lane.js';
import type { Standing } from './standing.js';

/** One job, and only for a small problem. A back end cannot be paused, so all but the tiniest first get a good plan. */
export function smallLane(standing: Standing): Lane {
  const size = members(standing.model.available).length;
  let state = size <= BACKEND_LIMITS.highs.whole ? 'due' : 'done';
  return {
    name: 'exact solve',
    share: 10,
    get wanted() {
      return state !== 'done' && !standing.polished;
    },
    next() {
      const hasPlan = standing.proven || standing.rootState !== undefined;
      if (state !== 'due' || (size > BACKEND_LIMITS['javascript-lp-solver'].whole && !hasPlan)) return undefined;
      state = 'running';
      return job({
        kind: 'small',
        request: { toMatch: standing.value, provenPlan: standing.proven ? standing.best : undefined },
        workLimit: SPELL,
        done({ plan, bound, polished }) {
          state = 'done';
          standing.offer(plan);
          standing.tighten(bound);
          standing.polished = polished;
        },
      });
    },
  };
}
