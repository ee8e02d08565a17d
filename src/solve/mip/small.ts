/** A small problem goes whole to a back end: the clique LP for its bound, and the MIP for its value and its preference. */

import type { Context } from '../context.js';
import { members } from '../graph/bits.js';
import { cliqueCover } from '../graph/clique-cover.js';
import { sumOf } from '../graph/model.js';
import { loadBackend } from './backend.js';
import { boundFromPrices } from './clique-bound.js';

export const LARGEST_SMALL_PROBLEM = 600;

/** Past this, a solver's tolerances are wider than one unit, and its word is no proof. */
const HEAVIEST_TRUSTED = 1e8;

export interface SmallResult {
  readonly plan: readonly number[];
  readonly bound: number;
  /** No plan of the same value is preferable. */
  readonly polished: boolean;
}

export async function solveSmall({ model, scoring, solver, work }: Context): Promise<SmallResult> {
  const vertices = members(model.available);
  const backend = await loadBackend(solver, vertices.length);
  const unsolved = { plan: [], bound: Number.POSITIVE_INFINITY, polished: false };
  if (vertices.length > backend.mostVertices.relaxed) return unsolved;
  const graph = model.bits(vertices);
  const cliques = [...cliqueCover(graph)];
  const own = (weights: Float64Array): Float64Array => Float64Array.from(vertices, (vertex) => weights[vertex]);
  const [values, preferences] = [own(scoring.values), own(scoring.preferences)];
  work.spent += 1e6 * vertices.length;
  const program = { weights: values, cliques };
  const bound = boundFromPrices(program, backend.relax(program).prices);
  if (vertices.length > backend.mostVertices.whole || values.some((value) => value > HEAVIEST_TRUSTED)) {
    return { ...unsolved, bound };
  }

  const isLegal = (chosen: number[]): boolean =>
    chosen.every((a) => chosen.every((b) => a === b || !graph.adjacent(a, b)));
  const first = backend.solve(program);
  if (!isLegal(first.chosen)) return { ...unsolved, bound };
  const value = sumOf(values, first.chosen);
  if (!first.proven) return { ...unsolved, bound, plan: first.chosen.map((v) => vertices[v]) };
  const second = backend.solve({ weights: preferences, cliques }, { weights: values, least: value });
  const holds = isLegal(second.chosen) && sumOf(values, second.chosen) === value;
  return {
    plan: (holds ? second : first).chosen.map((v) => vertices[v]),
    bound: value,
    polished: holds && second.proven,
  };
}
