/** A small problem goes whole to a back end: the clique LP for its bound, and the MIP for its value and its preference. */

import type { Context } from '../context.js';
import { members } from '../graph/bits.js';
import { cliqueCover } from '../graph/clique-cover.js';
import { sumOf } from '../graph/model.js';
import { BACKEND_LIMITS, backendFor, loadBackend } from './choose-backend.js';
import { boundFromPrices } from './clique-bound.js';

export interface SmallResult {
  readonly plan: readonly number[];
  readonly bound: number;
  /** No plan of the same value is preferable. */
  readonly polished: boolean;
}

/** With `provenPlan`, only the preference is left to settle. */
export async function solveSmall(context: Context, provenPlan?: readonly number[]): Promise<SmallResult> {
  const { model, scoring, solver, work } = context;
  const vertices = members(model.available);
  const own = (weights: Float64Array): Float64Array => Float64Array.from(vertices, (vertex) => weights[vertex]);
  const values = own(scoring.values);
  const name = backendFor(solver, values);
  const unsolved = { plan: [], bound: Number.POSITIVE_INFINITY, polished: false };
  if (vertices.length > BACKEND_LIMITS[name].relaxed) return unsolved;
  const backend = await loadBackend(name);
  const graph = model.bits(vertices);
  const cliques = [...cliqueCover(graph)];
  const program = { weights: values, cliques };
  work.spent += 1e6 * vertices.length;
  const bound = provenPlan ? unsolved.bound : boundFromPrices(program, backend.relax(program).prices);
  const isTrusted =
    vertices.length <= BACKEND_LIMITS[name].whole && values.every((value) => value <= BACKEND_LIMITS[name].weight);
  if (!isTrusted) return { ...unsolved, bound };

  /** A back end's plan is taken only after its own check. */
  const checked = ({
    chosen,
    proven,
  }: ReturnType<typeof backend.solve>): { plan: readonly number[]; proven: boolean } =>
    chosen.every((a) => chosen.every((b) => a === b || !graph.adjacent(a, b)))
      ? { plan: chosen.map((v) => vertices[v]), proven }
      : { plan: [], proven: false };
  const first = provenPlan ? { plan: provenPlan, proven: true } : checked(backend.solve(program));
  if (!first.proven) return { plan: first.plan, bound, polished: false };
  const value = sumOf(scoring.values, first.plan);
  const second = checked(
    backend.solve({ weights: own(scoring.preferences), cliques }, { weights: values, least: value }),
  );
  const holds = sumOf(scoring.values, second.plan) === value;
  return { plan: (holds ? second : first).plan, bound: value, polished: holds && second.proven };
}
