/** A small problem goes whole to a back end, for a plan of the best value and then for the preferable among those. */

import type { Context } from '../context.js';
import { climbingValues } from '../heuristics/climb.js';
import { members } from '../model/bits.js';
import { cliqueCover } from '../model/clique-cover.js';
import { sumOf } from '../model/model.js';
import type { Answer } from './backend.js';
import { BACKEND_LIMITS, backendFor, loadBackend } from './choose-backend.js';

export interface SmallResult {
  readonly plan: readonly number[];
  /** The back end knows of no plan that is better, or as good and preferable. */
  readonly polished: boolean;
}

/** With `provenPlan`, only the preference is left to settle. People counted once need it. */
export async function solveSmall(context: Context, provenPlan?: readonly number[]): Promise<SmallResult> {
  const { model, scoring, solver, work } = context;
  const vertices = members(model.available);
  const own = (weights: Float64Array): Float64Array => Float64Array.from(vertices, (vertex) => weights[vertex]);
  const allValues = climbingValues(context, provenPlan ?? []);
  const values = own(allValues);
  const name = backendFor(solver, values);
  const limits = BACKEND_LIMITS[name];
  if (vertices.length > limits.vertices || values.some((value) => value > limits.weight))
    return { plan: [], polished: false };
  const backend = await loadBackend(name);
  const graph = model.bits(vertices);
  const cliques = [...cliqueCover(graph)];
  work.spent += 1e6 * vertices.length;

  /** A back end's plan is taken only after its own check. */
  const checked = ({ chosen, finished }: Answer): SmallResult =>
    chosen.every((a) => chosen.every((b) => a === b || !graph.adjacent(a, b)))
      ? { plan: chosen.map((v) => vertices[v]), polished: finished }
      : { plan: [], polished: false };
  const first = provenPlan
    ? { plan: provenPlan, polished: true }
    : checked(backend.solve({ weights: values, cliques }));
  if (!first.polished) return first;
  const least = sumOf(allValues, first.plan);
  const second = checked(backend.solve({ weights: own(scoring.preferences), cliques }, { weights: values, least }));
  return sumOf(allValues, second.plan) === least ? second : { ...first, polished: false };
}
