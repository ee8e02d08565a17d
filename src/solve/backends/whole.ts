/** Hands a small question whole to a MIP back end. */

import type { Context } from '../context.js';
import type { SolverName } from '../goal.js';
import { members } from '../model/bits.js';
import { cliqueCover } from '../model/clique-cover.js';
import type { ObjectiveFunction } from '../model/objective.js';
import type { Question } from '../model/question.js';
import type { Backend } from './backend.js';

type BackendName = Exclude<SolverName, 'auto'>;

/** Past these a back end may never finish, or its tolerances are wider than one unit. */
const BACKEND_LIMITS = {
  highs: { vertices: 450, weight: 1e8 },
  'javascript-lp-solver': { vertices: 60, weight: 1000 },
} as const;

const backendOf = (solver: SolverName): BackendName => (solver === 'auto' ? 'highs' : solver);

/** People who count once are beyond a plain packing program. */
export function suitsBackend(
  solver: SolverName,
  objectives: readonly ObjectiveFunction[],
  { available, floors }: Question,
): boolean {
  const limits = BACKEND_LIMITS[backendOf(solver)];
  const isPlain = ({ values, groups }: ObjectiveFunction): boolean =>
    !groups && values.every((value) => value <= limits.weight);
  return members(available).length <= limits.vertices && objectives.slice(0, floors.length).every(isPlain);
}

async function loadBackend(name: BackendName): Promise<Backend> {
  return name === 'highs'
    ? (await import('./highs.js')).highsBackend
    : (await import('./lp-solver.js')).lpSolverBackend;
}

/** The best plan that it finds by the objective of the last floor. */
export async function solveWhole(context: Context, solver: SolverName): Promise<number[]> {
  const { model, objectives, question, isHeld, work } = context;
  const vertices = members(question.available);
  const own = (weights: Float64Array): Float64Array => Float64Array.from(vertices, (vertex) => weights[vertex]);
  const floors = question.floors.map((least, i) => ({ weights: own(objectives[i].values), least }));
  const graph = model.bits(vertices);
  const backend = await loadBackend(backendOf(solver));
  const chosen = backend({
    weights: floors[floors.length - 1].weights,
    cliques: [...cliqueCover(graph)],
    floors: [...floors.slice(0, -1), { weights: own(isHeld), least: question.held.length }].filter(
      ({ least }) => least > 0,
    ),
  });
  work.spent += 1e6 * vertices.length;
  const isLegal = chosen.every((a) => chosen.every((b) => a === b || !graph.adjacent(a, b)));
  return isLegal ? chosen.map((v) => vertices[v]) : [];
}
