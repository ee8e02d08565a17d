/** Among plans of the same value, looks for one that changes the start plan less, or has better ranks. */

import type { Context } from '../context.js';
import { members } from '../model/bits.js';
import { sumOf } from '../model/model.js';
import { comparePlans } from '../model/objective.js';
import type { Cooling } from './anneal.js';
import { climbingValues } from './climb.js';
import { Core } from './core.js';

const LARGEST_CORE = 3000;
const RUNS = 2;

/** The vertices that one or two of the plan's are in the way of, those with one first. */
function withinReach({ model, random }: Context, plan: readonly number[]): number[] {
  const blockerCounts = new Uint16Array(model.size);
  for (const vertex of plan) model.eachNeighbour(vertex, model.available, (other) => blockerCounts[other]++);
  const all = members(model.available);
  const near = random.sample(
    all.filter((vertex) => blockerCounts[vertex] <= 1),
    LARGEST_CORE,
  );
  const farther = all.filter((vertex) => blockerCounts[vertex] === 2);
  return [...near, ...random.sample(farther, Math.min(1000, LARGEST_CORE - near.length))];
}

/** Mostly on the scale of one changed allotment, while there is one; else on the scale of the ranks. */
function coolingFor({ model, scoring, random }: Context, plan: readonly number[]): Cooling {
  const changed = scoring.start.find((vertex) => !plan.includes(vertex));
  if (changed === undefined || random.next() < 0.3)
    return { hot: model.data.sites.length / 5, cold: model.data.sites.length / 100 };
  return { hot: scoring.preferences[changed] / 2, cold: scoring.preferences[changed] / 10 };
}

export function polish(context: Context, best: readonly number[]): readonly number[] {
  const { scoring, work } = context;
  const { preferences, start } = scoring;
  const outweighing = 2 * sumOf(preferences, best) + sumOf(preferences, start) + 1;
  const weights = climbingValues(context, best).map((value, vertex) => value * outweighing + preferences[vertex]);
  let plan = best;
  for (let run = 0; run < RUNS; run++) {
    const core = new Core(context, [...plan, ...start, ...withinReach(context, plan)]);
    const found = core.heaviest({ weights, cooling: coolingFor(context, plan) }, plan, work.limit / RUNS);
    if (comparePlans(scoring, found, plan) >= 0) plan = found;
  }
  return plan;
}
