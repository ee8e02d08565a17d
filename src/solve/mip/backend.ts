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
  /** The LP's solution and duals. Neither is trusted to be exact. */
  relax(program: PackingProgram): { readonly shares: ArrayLike<number>; readonly prices: ArrayLike<number> };
  solve(program: PackingProgram, floor?: Floor): { readonly chosen: number[]; readonly proven: boolean };
}

/** A back end is not asked about larger graphs, which it might never finish. */
export const MOST_VERTICES = {
  highs: { relaxed: 6000, whole: 450 },
  'javascript-lp-solver': { relaxed: 300, whole: 60 },
} as const;

type BackendName = keyof typeof MOST_VERTICES;

/** Up to here, javascript-lp-solver is done before HiGHS has loaded. */
const TINY = 24;

export function backendFor(solver: SolverName, vertexCount: number): BackendName {
  if (solver !== 'auto') return solver;
  return vertexCount <= TINY ? 'javascript-lp-solver' : 'highs';
}

export async function loadBackend(name: BackendName): Promise<Backend> {
  return name === 'highs'
    ? (await import('./highs.js')).highsBackend
    : (await import('./lp-solver.js')).lpSolverBackend;
}
