/** The small interface that both LP and MIP back ends stand behind. */

import type { SolverName } from '../goal.js';

/** Make the weight of the chosen vertices largest, with at most one from each clique. Every vertex is in some clique. */
export interface PackingProgram {
  readonly weights: Float64Array;
  readonly cliques: readonly (readonly number[])[];
}

/** A second weight, of which the chosen vertices must have at least so much. */
export interface Floor {
  readonly weights: Float64Array;
  readonly least: number;
}

export interface Backend {
  /** It is not asked about larger graphs, which it might never finish. */
  readonly mostVertices: { readonly relaxed: number; readonly whole: number };
  /** The LP's solution and duals. Neither is trusted to be exact. */
  relax(program: PackingProgram): { readonly shares: ArrayLike<number>; readonly prices: ArrayLike<number> };
  solve(program: PackingProgram, floor?: Floor): { readonly chosen: number[]; readonly proven: boolean };
}

/** Up to here, javascript-lp-solver is done before HiGHS has loaded. */
const TINY = 24;

export async function loadBackend(solver: SolverName, vertexCount: number): Promise<Backend> {
  if (solver === 'javascript-lp-solver' || (solver === 'auto' && vertexCount <= TINY)) {
    return (await import('./lp-solver.js')).lpSolverBackend;
  }
  return (await import('./highs.js')).highsBackend;
}
