/** Among plans that are as good by the earlier objectives, looks for one that is better by a later one. */

import type { Context } from '../context.js';
import { members } from '../model/bits.js';
import { compareScores, countOf } from '../model/objective.js';
import { scoresOf } from '../model/question.js';
import { Core } from './core.js';

const CORE = { largest: 3000, farther: 1000 };
const RUNS = 2;
/** The temperatures, as shares of the most that a vertex is worth by the later objective. */
const COOLING = { count: { hot: 0.5, cold: 0.1 }, other: { hot: 0.2, cold: 0.01 } };

/** The vertices that one or two of the plan's are in the way of, those with one first. */
function withinReach({ model, question: { available }, random }: Context, plan: readonly number[]): number[] {
  const blockerCounts = new Uint16Array(model.size);
  for (const vertex of plan) model.eachNeighbour(vertex, available, (other) => blockerCounts[other]++);
  const all = members(available);
  const near = random.sample(
    all.filter((vertex) => blockerCounts[vertex] <= 1),
    CORE.largest,
  );
  const farther = all.filter((vertex) => blockerCounts[vertex] === 2);
  return [...near, ...random.sample(farther, Math.min(CORE.farther, CORE.largest - near.length))];
}

/**
 * Annealing needs one sum, so here each earlier objective is made to outweigh the later. Weights and people are too fine
 * to trade by chance: for those, the plan's own sites are all that counts.
 */
function blended(
  { model, objectives, isHeld }: Context,
  plan: readonly number[],
  later: number,
  most: number,
): Float64Array {
  const ownSites = countOf(
    model,
    plan.map((vertex) => vertex % model.stride),
  );
  const earlier = objectives.slice(0, later).map((objective) => (objective.isCount ? objective : ownSites).values);
  const weights = objectives[later].values.slice();
  let factor = most;
  for (const values of [...earlier.toReversed(), isHeld]) {
    factor *= values === isHeld ? 1 : plan.length + 1;
    for (let vertex = 0; vertex < weights.length; vertex++) weights[vertex] += factor * values[vertex];
  }
  return weights;
}

export function polish(context: Context, best: readonly number[], later: number): readonly number[] {
  const { model, objectives, question, work } = context;
  const { values, isCount, isByChannel } = objectives[later];
  const most = values.reduce((a, b) => Math.max(a, b), 1);
  const weights = blended(context, best, later, most);
  const { hot, cold } = COOLING[isCount ? 'count' : 'other'];
  const wanted = isByChannel ? members(question.available).filter((vertex) => values[vertex] > 0) : [];
  const scores = (plan: readonly number[]): number[] => scoresOf([countOf(model, question.held), ...objectives], plan);
  let plan = best;
  for (let run = 0; run < RUNS; run++) {
    const core = new Core(context, [...plan, ...wanted, ...withinReach(context, plan)]);
    const length = { start: plan, movesEach: Number.POSITIVE_INFINITY, workLimit: work.limit / RUNS };
    const found = core.heaviest({ weights, cooling: { hot: hot * most, cold: cold * most } }, length);
    if (compareScores(scores(found), scores(plan)) >= 0) plan = found;
  }
  return plan;
}
