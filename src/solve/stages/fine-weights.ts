/**
 * Weights with more digits than sums can hold are rounded up, so the best plan by those may not be the best. Any better
 * plan is nearly as good by the rounded weights, and has a site that this one lacks. So the near ones are asked for, one
 * after another, and compared exactly.
 */

import { climb } from '../heuristics/climb.js';
import { fillGreedily } from '../heuristics/greedy.js';
import { valueOfPlan } from '../model/objective.js';
import { coversOf, cutoffOf, type Question } from '../model/question.js';
import { exactWeights } from '../model/units.js';
import { narrowed } from '../tree/node.js';
import type { Reply, Solver } from './solver.js';

/** Past so many sets of sites that all but tie, the plan stays unproven. A few exact ties mean that there are many. */
const MOST = { near: 50, tied: 6 };
const TOO_MANY_NEAR_PLANS =
  'Many plans tie to 11 significant digits of the weights, so none is proven the best, and more time will not help. Round the weights.';

type Plan = readonly number[];

/** Plans that differ from `best` only in sites whose weights were not rounded are ranked truly by the rounded weights. */
function keepRoundedSites(solver: Solver, best: Plan, isRounded: (site: number) => boolean): void {
  const { model, objectives, trunk } = solver;
  const { steering, floors } = trunk.question;
  const own = new Set(best.map((vertex) => vertex % model.stride));
  trunk.aimAt({ floors: floors.with(steering, valueOfPlan(objectives[steering], best)) });
  for (const site of model.inRankOrder.filter(isRounded)) {
    if (own.has(site)) trunk.grant({ site });
    else trunk.refuse(trunk.granting({ site }));
  }
  solver.offer(climb(solver.context, best));
  solver.review();
}

/**
 * The trunk's objective must be proven. Says whether no plan is better than the best that was found, and if so leaves
 * the trunk only plans that are as good.
 */
export async function provenExactly(solver: Solver, weights: Float64Array): Promise<boolean> {
  const { model, problem, objectives, trunk } = solver;
  const { steering, floors } = trunk.question;
  // Weights that are all the same are rounded alike.
  if (new Set(weights.filter((weight) => weight > 0)).size === 1) return true;
  const { units } = objectives[steering];
  const { bySite, perUnit } = exactWeights(weights, units);
  const weightOf = (plan: Plan): bigint => plan.reduce((sum, vertex) => sum + bySite[model.siteOf(vertex)], 0n);
  const leastToBeat = (plan: Plan): number => Number(weightOf(plan) / perUnit) + 1;
  const lacking = (plan: Plan): number[] => {
    const sites = new Set(plan.map((vertex) => vertex % model.stride));
    return model.inRankOrder.filter((site) => !sites.has(site) && weights[model.data.sites[site]] > 0);
  };
  let { best } = solver;
  const near = [best];
  let answer: Reply['answer'] = 'yes';
  const tiesWithBest = (plan: Plan): boolean => weightOf(plan) === weightOf(best);
  while (answer === 'yes' && near.length <= MOST.near && near.filter(tiesWithBest).length <= MOST.tied) {
    const oneOf = near.map(lacking);
    const question: Question = { ...trunk.question, oneOf, floors: floors.with(steering, leastToBeat(best)) };
    const reply = await solver.ask(question, narrowed(model, trunk, [], coversOf(model, { held: [], oneOf })));
    answer = reply.answer;
    if (reply.answer !== 'yes') break;
    // A maximal plan answers for all its parts.
    const plan = model.verticesOf(fillGreedily(problem, model.assignmentOf(problem, reply.plan)));
    near.push(plan);
    if (weightOf(plan) > weightOf(best)) best = plan;
  }
  if (answer === 'yes') solver.control.onWarning?.(TOO_MANY_NEAR_PLANS);

  const cutoff = cutoffOf(trunk.question);
  const isOfTrunk = (plan: Plan): boolean => valueOfPlan(objectives[steering], plan) >= cutoff;
  const allTie = leastToBeat(best) <= cutoff && near.filter(isOfTrunk).every(tiesWithBest);
  // Without a proof to keep, the start plan and the ranks matter more than the last digits.
  if (!(answer === 'no' ? allTie : isOfTrunk(best))) {
    const { sites } = model.data;
    keepRoundedSites(solver, best, (site) => bySite[sites[site]] !== BigInt(units.bySite[sites[site]]) * perUnit);
  }
  return answer === 'no';
}
