/** Wires the problem, the methods and the stopping rule together. */

import type { Goal, Solution, SolveControl } from './goal.js';
import { buildModel, Model } from './model/model.js';
import { diveLane } from './portfolio/dive-lane.js';
import { offerFirstPlans } from './portfolio/first-plan.js';
import { nearStartLane, polishLane } from './portfolio/preference-lanes.js';
import { comparisonLane } from './portfolio/rank-lane.js';
import { runLanes } from './portfolio/scheduler.js';
import { searchLane } from './portfolio/search-lane.js';
import { smallLane } from './portfolio/small-lane.js';
import { Standing } from './portfolio/standing.js';
import { cuttingLane, pricingLane } from './portfolio/tree-lanes.js';
import { Trees } from './portfolio/trees.js';
import type { Problem } from './problem.js';
import { seated, solveRank } from './rank/solve-rank.js';

/** Under `proof` only the trees may lower the bound, since only they can say why. */
function inheritBounds(standing: Standing, trees: Trees, { resume, knownBound, proof }: SolveControl): void {
  standing.tighten(trees.bound);
  if (proof) return;
  if (resume?.proven) standing.tighten(standing.value);
  else if (resume) standing.inherit(resume.upperBound);
  if (knownBound !== undefined) standing.inherit(knownBound);
}

/** The problem's pins must be able to hold together. Throws RequiredNotHeld when no plan with the required is found. */
export async function solveProblem(problem: Problem, goal: Goal, control: SolveControl): Promise<Solution> {
  if (goal.objective === 'rank') return solveRank(problem, goal, control);
  const { resume, hints = [], proof = false } = control;
  const model = buildModel(problem);
  const standing = new Standing(new Model(model), problem, goal);
  const first = goal.required ? await seated(problem, goal.required, control) : problem.pins;
  offerFirstPlans(standing, problem, first, resume ? [...hints, resume.assignment] : hints);
  const trees = new Trees(standing, proof, resume?.searchState);
  inheritBounds(standing, trees, control);
  standing.rankOrderCount = resume?.rankOrderCount;
  standing.polished = model.sites.length === 0;
  const solution = (): Solution => ({ ...standing.solution, searchState: trees.text });
  standing.onChange = () => control.onSolution?.(solution());
  standing.onChange();

  const lanes = [
    smallLane(standing),
    cuttingLane(standing, trees),
    pricingLane(standing, trees),
    searchLane(standing),
    ...(goal.objective === 'count' ? [comparisonLane(standing, problem, goal.required)] : []),
    diveLane(standing, control.seed),
    polishLane(standing),
    nearStartLane(standing),
  ];
  await runLanes({ problem, goal, model, solver: control.solver, seed: control.seed }, lanes, control);
  const before = trees.text;
  trees.save();
  if (trees.text !== before) standing.onChange();
  return proof ? { ...solution(), proof: trees.proof } : solution();
}
