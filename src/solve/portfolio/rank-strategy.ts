import type { RankRequest, RankState } from '../rank/rank-order.js';
import { WORK_PER_EFFORT } from '../work.js';
import { job, type Strategy } from './strategy.js';

/** One job at a time, each with twice the work when the last decided nothing. `isWorthIt` is told the work so far. */
export function rankStrategy(
  request: RankRequest,
  isWorthIt: (spent: number) => boolean,
  onState: (state: RankState, done: boolean) => void,
): Strategy {
  let state = request.from;
  let busy = false;
  let finished = false;
  let spent = 0;
  let workLimit = WORK_PER_EFFORT / 2;
  return {
    name: 'rank order',
    share: 1,
    get wanted() {
      return !finished && isWorthIt(spent);
    },
    next() {
      if (busy) return undefined;
      busy = true;
      return job({
        kind: 'rank',
        request: { ...request, from: state },
        workLimit,
        done({ assignment, next, done }, work) {
          workLimit = next > state.next ? 2 * WORK_PER_EFFORT : 2 * workLimit;
          state = { assignment, next };
          spent += work;
          busy = false;
          finished = done;
          onState(state, done);
        },
      });
    },
  };
}
