/** Wires a problem, a goal and the stopping rule together. */

import type { PlanControl, SolveControl } from './control.js';
import type { Goal, Solution } from './goal.js';
import { firstPlans } from './heuristics/first-plans.js';
import { type Assignment, allottedSites, type Problem } from './problem.js';
import type { Proof } from './proof/proof.js';
import { RankComparison } from './rank/comparison.js';
import type { RankTerms } from './rank/rank-order.js';
import { seated, solveRank } from './rank/solve-rank.js';
import { Saving } from './stages/saving.js';
import { Solver } from './stages/solver.js';
import { measuresOf, Stages } from './stages/stages.js';
import { bestPlan, settledPlan, type Terms } from './terms.js';

/** The pins, the required sites, and a first plan that has them. */
function seat(solver: Solver, { required = [] }: Goal, first: Assignment): void {
  const { model, trunk, control } = solver;
  const held = required.flatMap((site) => model.places.get(site) ?? []).sort((a, b) => a - b);
  trunk.reset({ ...trunk.question, held });
  const earlier = [...(control.hints ?? []), ...(control.resume ? [control.resume.assignment] : [])];
  const hints = earlier.map((plan) => model.verticesOf(plan));
  // Climbing could take a plan out of the trunk that it was saved with.
  for (const plan of [...firstPlans(solver.context, model.verticesOf(first), hints), ...hints.slice(-1)])
    solver.offer(plan);
}

/** Under `proof` only the tree may lower the bound, since only it can say why. */
function inheritedBound({ resume, knownBound = Number.POSITIVE_INFINITY, proof }: SolveControl): number | undefined {
  return proof ? undefined : Math.min(knownBound, resume?.upperBound ?? knownBound);
}

export function proofOf({ model, objectives, trunk }: Solver, { required = [] }: Goal, bound: number): Proof {
  const { units, pinnedUnits } = objectives[0];
  const sites = [...model.data.sites];
  return {
    sites,
    required: sites.filter((site) => required.includes(site)),
    unit: `${units.multiple}e${-units.decimals || 0}`,
    bound: BigInt(bound) + BigInt(pinnedUnits),
    steps: trunk.steps ?? [],
  };
}

/**
 * The problem's pins must be able to hold together. Throws RequiredNotHeld when no plan with the required is found.
 * With `rankTerms`, it also works out how many sites rank order admits.
 */
export async function solveGoal(
  problem: Problem,
  goal: Goal,
  control: SolveControl,
  rankTerms?: RankTerms,
): Promise<Solution> {
  const first = goal.required ? await seated(problem, goal.required, control) : problem.pins;
  const solver = new Solver(problem, measuresOf(goal), control);
  seat(solver, goal, first);
  const stages = new Stages(solver, goal, inheritedBound(control));
  const saving = new Saving(solver, stages);
  if (control.resume?.searchState) saving.restore(control.resume.searchState);
  const comparison = rankTerms && new RankComparison(solver, rankTerms, first);
  const solution = (): Solution => ({
    ...stages.solution,
    rankOrderCount: comparison?.count,
    searchState: saving.text,
  });
  let told = '';
  const tell = (isLast = false): void => {
    const isSaved = saving.save(isLast);
    const now = solution();
    const news = [now.value, now.upperBound, now.wishesDecided, solver.scores, now.rankOrderCount].join();
    if (isSaved || news !== told) control.onSolution?.(now);
    told = news;
  };
  stages.begin();
  solver.onChange = tell;
  tell();
  try {
    await stages.run();
    await comparison?.finish();
  } finally {
    await solver.scheduler.close();
  }
  tell(true);
  return control.proof ? { ...solution(), proof: proofOf(solver, goal, stages.recordedBound as number) } : solution();
}

export async function solveProblem(problem: Problem, terms: Terms, control: PlanControl): Promise<Solution> {
  if (terms.objective === 'rank') return solveRank(problem, terms, control);
  const goal = (control.settle ? settledPlan : bestPlan)(terms, problem.siteCount);
  const solution = await solveGoal(problem, goal, control, terms.objective === 'count' ? terms : undefined);
  const { start } = terms;
  if (!solution.proof || !start || !control.settle) return solution;
  return { ...solution, proof: { ...solution.proof, start: allottedSites(start).map((site) => [site, start[site]]) } };
}
