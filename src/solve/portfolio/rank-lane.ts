import { fillGreedily } from '../heuristics/greedy.js';
import { allottedSites, type Problem } from '../problem.js';
import type { RankRequest, RankState } from '../rank/rank-order.js';
import { requiredPart } from '../rank/required.js';
import { WORK_PER_EFFORT } from '../work.js';
import { job, type Lane } from './lane.js';
import type { Standing } from './standing.js';

/** One job at a time, each with twice the work when the last decided nothing. `isWorthIt` is told the work so far. */
export function rankLane(
  { from, settle }: RankRequest,
  isWorthIt: (spent: number) => boolean,
  onState: (state: RankState, done: boolean) => void,
): Lane {
  let state = from;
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
        request: { from: state, settle },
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

/** Once the plan is proven, the comparison with rank order may keep the run going for this long. */
const RANK_ORDER_PATIENCE = 10 * WORK_PER_EFFORT;

/** For the count: what rank order would admit. The standing plan must hold the required sites already. */
export function comparisonLane(standing: Standing, problem: Problem, required: readonly number[] = []): Lane {
  const first = requiredPart(problem, required, standing.solution.assignment);
  if (!first) throw new Error('The first plan leaves out a required site.');
  return rankLane(
    { from: { assignment: first, next: 0 }, settle: false },
    (spent) => standing.rankOrderCount === undefined && (!standing.proven || spent < RANK_ORDER_PATIENCE),
    ({ assignment }, done) => {
      if (!done) return;
      standing.rankOrderCount = allottedSites(assignment).length;
      standing.offer(standing.model.verticesOf(fillGreedily(problem, assignment)));
      standing.onChange();
    },
  );
}
