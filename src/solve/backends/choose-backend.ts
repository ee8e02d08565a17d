import type { SolverName } from '../goal.js';
import type { Backend } from './backend.js';

/** Past these a back end may never finish, or its tolerances are wider than one unit. */
export const BACKEND_LIMITS = {
  highs: { vertices: 450, weight: 1e8 },
  'javascript-lp-solver': { vertices: 60, weight: 1000 },
} as const;

type BackendName = keyof typeof BACKEND_LIMITS;

/** Up to here, javascript-lp-solver is done before HiGHS has loaded. */
const TINY = 24;

export function backendFor(solver: SolverName, weights: Float64Array): BackendName {
  if (solver !== 'auto') return solver;
  const isLight = weights.every((weight) => weight <= BACKEND_LIMITS['javascript-lp-solver'].weight);
  return weights.length <= TINY && isLight ? 'javascript-lp-solver' : 'highs';
}

export async function loadBackend(name: BackendName): Promise<Backend> {
  return name === 'highs'
    ? (await import('./highs.js')).highsBackend
    : (await import('./lp-solver.js')).lpSolverBackend;
}
