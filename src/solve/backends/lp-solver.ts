import { createRequire } from 'node:module';
import type { Model, SolveResult, SolverAPI } from 'javascript-lp-solver';
import type { Backend, Floor, PackingProgram } from './backend.js';

// Its types describe the CommonJS build.
const solver: SolverAPI = createRequire(import.meta.url)('javascript-lp-solver');

type Coefficients = Record<string, number>;

function named<T>(prefix: string, items: readonly T[]): Record<string, T> {
  return Object.fromEntries(items.map((item, i) => [`${prefix}${i}`, item]));
}

function valuesOf(model: Model, prefix: string, count: number): { values: number[]; feasible: boolean } {
  const result = solver.Solve(model) as SolveResult;
  const values = Array.from({ length: count }, (_, i) => Number(result[`${prefix}${i}`] ?? 0));
  return { values, feasible: result.feasible };
}

function primal({ weights, cliques }: PackingProgram, floor?: Floor): Model {
  const columns = Array.from(
    weights,
    (gain, v): Coefficients => (floor ? { gain, floor: floor.weights[v] } : { gain }),
  );
  cliques.forEach((clique, c) => {
    for (const v of clique) columns[v][`c${c}`] = 1;
  });
  const rows = named(
    'c',
    cliques.map(() => ({ max: 1 })),
  );
  const constraints = floor ? { ...rows, floor: { min: floor.least } } : rows;
  return { optimize: 'gain', opType: 'max', constraints, variables: named('v', columns) };
}

export const lpSolverBackend: Backend = {
  solve(program, floor) {
    const ints = named(
      'v',
      Array.from(program.weights, () => 1 as const),
    );
    const { values, feasible } = valuesOf({ ...primal(program, floor), ints }, 'v', program.weights.length);
    return { chosen: [...values.keys()].filter((v) => values[v] > 0.5), finished: feasible };
  },
};
