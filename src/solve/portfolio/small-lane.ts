import { BACKEND_LIMITS } from '../backends/choose-backend.js';
import { members } from '../model/bits.js';
import { job, type Lane, SPELL } from './lane.js';
import type { Standing } from './standing.js';

/** One job, and only for a small problem. A back end cannot be paused, so all but the tiniest are proven first. */
export function smallLane(standing: Standing): Lane {
  const size = members(standing.model.available).length;
  let state = size <= BACKEND_LIMITS.highs.vertices ? 'due' : 'done';
  return {
    name: 'exact solve',
    share: 10,
    get wanted() {
      return state !== 'done' && !standing.polished;
    },
    next() {
      const isTiny = size <= BACKEND_LIMITS['javascript-lp-solver'].vertices && !standing.scoring.groups;
      if (state !== 'due' || !(isTiny || standing.proven)) return undefined;
      state = 'running';
      return job({
        kind: 'small',
        request: { toMatch: standing.value, provenPlan: standing.proven ? standing.best : undefined },
        workLimit: SPELL,
        done({ plan, polished }) {
          state = 'done';
          standing.offer(plan);
          standing.polished = polished && plan.length > 0;
        },
      });
    },
  };
}
