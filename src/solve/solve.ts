/** Wires the problem, the methods and the stopping rule together. */

import type { Goal, Solution, SolveControl } from './goal.js';
import { buildModel, Model } from './graph/model.js';
import { diveLane } from './portfolio/dive-lane.js';
import { offerFirstPlans } from './portfolio/first-plan.js';
import { nearStartLane, polishLane } from './portfolio/preference-lanes.js';
import { comparisonLane } from './portfolio/rank-lane.js';
import { runLanes } from './portfolio/scheduler.js';
import { smallLane } from './portfolio/small-lane.js';
import { Standing } from './portfolio/standing.js';
import { searchLane, treeLane } from './portfolio/value-lanes.js';
import type { Problem } from './problem.js';
import { solveRank } from './solve-rank.js';

/** The problem's pins must be able to hold together. */
export async function solveProblem(problem: Problem, goal: Goal, control: SolveControl): Promise<Solution> {
  if (goal.objective === 'rank') return solveRank(problem, goal, control);
  const model = buildModel(problem);
  const standing = new Standing(new Model(model), problem, goal);
  offerFirstPlans(standing, problem, control.resume);
  standing.polished = model.sites.length === 0;
  standing.onChange = () => control.onSolution?.(standing.solution);
  standing.onChange();

  const lanes = [
    smallLane(standing),
    treeLane(standing),
    searchLane(standing),
    ...(goal.objective === 'count' ? [comparisonLane(standing, problem)] : []),
    diveLane(standing, control.seed),
    polishLane(standing),
    nearStartLane(standing),
  ];
  await runLanes({ problem, goal, model, solver: control.solver, seed: control.seed }, lanes, control);
  return standing.solution;
}
