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

/** The library gives no duals, so the dual is solved as a program of its own. */
function dual({ weights, cliques }: PackingProgram): Model {
  const columns = cliques.map(
    (clique): Coefficients => Object.fromEntries([['cost', 1], ...clique.map((v) => [`v${v}`, 1])]),
  );
  const constraints = named(
    'v',
    Array.from(weights, (min) => ({ min })),
  );
  return { optimize: 'cost', opType: 'min', constraints, variables: named('c', columns) };
}

export const lpSolverBackend: Backend = {
  relax({ weights, cliques }) {
    const scale = Math.max(1, ...weights);
    const program = { weights: weights.map((weight) => weight / scale), cliques };
    return {
      shares: valuesOf(primal(program), 'v', weights.length).values,
      prices: valuesOf(dual(program), 'c', cliques.length).values.map((price) => price * scale),
    };
  },

  solve(program, floor) {
    const ints = named(
      'v',
      Array.from(program.weights, () => 1 as const),
    );
    const { values, feasible } = valuesOf({ ...primal(program, floor), ints }, 'v', program.weights.length);
    return { chosen: [...values.keys()].filter((v) => values[v] > 0.5), proven: feasible };
  },
};
