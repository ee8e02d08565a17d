/** Wires the problem, the methods and the stopping rule together. */

import type { Goal, Solution, SolveControl } from './goal.js';
import { setOf } from './graph/bits.js';
import { ascending, buildModel, Model } from './graph/model.js';
import { fillGreedily } from './greedy.js';
import { packExactly } from './packing/exact.js';
import { kernelOf } from './packing/kernel.js';
import { diveLane } from './portfolio/dive-lane.js';
import type { Lane } from './portfolio/lane.js';
import { nearStartLane, polishLane } from './portfolio/preference-lanes.js';
import { rankLane } from './portfolio/rank-lane.js';
import { runLanes } from './portfolio/scheduler.js';
import { smallLane } from './portfolio/small-lane.js';
import { Standing } from './portfolio/standing.js';
import { searchLane, treeLane } from './portfolio/value-lanes.js';
import { allottedSites, type Problem } from './problem.js';
import { climb } from './search/climb.js';
import { solveRank } from './solve-rank.js';
import { WORK_PER_EFFORT, Work } from './work.js';

/** Once the plan is proven, the comparison with rank order may keep the run going for this long. */
const RANK_ORDER_PATIENCE = 10 * WORK_PER_EFFORT;

/** The most of the start plan that can stand together. It is all of it, unless the spacing has changed. */
function legalPartOfStart({ model, scoring }: Standing): number[] {
  const vertices = ascending(scoring.start);
  const values = Float64Array.from(vertices, (vertex) => scoring.values[vertex]);
  const kernel = kernelOf(model.bits(vertices), values, setOf(vertices.length, vertices.keys()), new Work(0));
  return packExactly(kernel, -1, WORK_PER_EFFORT / 4).vertices.map((v) => vertices[v]);
}

/** There is a maximal plan before any worker starts, whatever happens to them. */
function begin(standing: Standing, problem: Problem, resume?: Solution): void {
  const { model, scoring } = standing;
  const offer = (plan: readonly number[]): boolean =>
    standing.offer(climb({ model, scoring, work: new Work(0) }, plan));
  offer(model.verticesOf(fillGreedily(problem, problem.pins)));
  if (scoring.start.length > 0) offer(legalPartOfStart(standing));
  if (!resume) return;
  offer(model.verticesOf(resume.assignment));
  standing.inherit(resume);
}

function comparisonLane(standing: Standing, problem: Problem): Lane {
  return rankLane(
    { from: { assignment: problem.pins, next: 0 }, settle: false },
    (spent) => standing.rankOrderCount === undefined && (!standing.proven || spent < RANK_ORDER_PATIENCE),
    ({ assignment }, done) => {
      if (!done) return;
      standing.rankOrderCount = allottedSites(assignment).length;
      standing.offer(standing.model.verticesOf(fillGreedily(problem, assignment)));
      standing.onChange();
    },
  );
}

/** The problem's pins must be able to hold together. */
export async function solveProblem(problem: Problem, goal: Goal, control: SolveControl): Promise<Solution> {
  if (goal.objective === 'rank') return solveRank(problem, goal, control);
  const model = buildModel(problem);
  const standing = new Standing(new Model(model), problem, goal);
  begin(standing, problem, control.resume);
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
