/**
 * Weights with more digits than sums can hold are rounded up, so the best plan by those may not be the best. Any better
 * plan is nearly as good by the rounded weights, and has a site that this one lacks. So the near ones are asked for, one
 * after another, and compared exactly.
 */

import { climb } from '../heuristics/climb.js';
import { coversOf, type Question } from '../model/question.js';
import { exactWeights } from '../model/units.js';
import { narrowed } from '../tree/node.js';
import type { Solver } from './solver.js';

/** Past so many sets of sites that all but tie, the plan stays unproven. */
const MOST_NEAR_PLANS = 50;

/** The trunk's objective must be proven. Leaves it holding the best sites found, and says whether no others are better. */
export async function provenExactly(solver: Solver, weights: Float64Array): Promise<boolean> {
  const { model, objectives, trunk } = solver;
  const { steering, floors } = trunk.question;
  const { bySite, perUnit } = exactWeights(weights, objectives[steering].units);
  const weightOf = (plan: readonly number[]): bigint =>
    plan.reduce((sum, vertex) => sum + bySite[model.siteOf(vertex)], 0n);
  const lacking = (plan: readonly number[]): number[] => {
    const sites = new Set(plan.map((vertex) => vertex % model.stride));
    return model.inRankOrder.filter((site) => !sites.has(site) && weights[model.data.sites[site]] > 0);
  };
  let { best } = solver;
  const oneOf = [lacking(best)];
  let answer = 'yes';
  while (answer === 'yes' && oneOf.length <= MOST_NEAR_PLANS) {
    const least = Number(weightOf(best) / perUnit) + 1;
    const question: Question = { ...trunk.question, oneOf: [...oneOf], floors: floors.with(steering, least) };
    const root = narrowed(model, trunk, [], coversOf(model, { held: [], oneOf }));
    const reply = await solver.ask(question, root);
    answer = reply.answer;
    if (reply.answer !== 'yes') break;
    oneOf.push(lacking(reply.plan));
    if (weightOf(reply.plan) > weightOf(best)) best = reply.plan;
  }
  trunk.aimAt({ floors: floors.with(steering, 0) });
  for (const vertex of best) trunk.grant({ site: vertex % model.stride });
  solver.offer(climb(solver.context, best));
  solver.review();
  return answer === 'no';
}
