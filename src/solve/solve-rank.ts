import type { Goal, Solution, SolveControl } from './goal.js';
import { rankLane } from './portfolio/rank-lane.js';
import { runLanes } from './portfolio/scheduler.js';
import { allottedSites, NONE, type Problem } from './problem.js';
import type { RankState } from './rank/rank-order.js';

function stateOf(problem: Problem, resume?: Solution): RankState {
  if (!resume) return { assignment: problem.pins, next: 0 };
  const [next = problem.siteCount] = resume.undecided;
  return { next, assignment: resume.assignment.map((channel, site) => (site < next ? channel : problem.pins[site])) };
}

function solutionOf({ allowed }: Problem, { assignment, next }: RankState, proven: boolean): Solution {
  const undecided = [...allowed.keys()].filter(
    (site) => site >= next && allowed[site] !== 0 && assignment[site] === NONE,
  );
  const value = allottedSites(assignment).length;
  return { assignment, value, upperBound: value + undecided.length, proven, undecided };
}

/** The `rank` objective. It is `proven` when every site is decided and every channel is the lowest it can be. */
export async function solveRank(problem: Problem, goal: Goal, control: SolveControl): Promise<Solution> {
  const from = stateOf(problem, control.resume);
  // A start plan may be new to this run, and bears on the channels.
  let solution = solutionOf(problem, from, control.resume?.proven === true && !goal.start);
  control.onSolution?.(solution);
  const lane = rankLane(
    { from, settle: true },
    () => !solution.proven,
    (state, done) => {
      solution = solutionOf(problem, state, done);
      control.onSolution?.(solution);
    },
  );
  await runLanes({ problem, goal, solver: control.solver, seed: control.seed }, [lane], { ...control, threads: 1 });
  return solution;
}
