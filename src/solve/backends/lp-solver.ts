import { createRequire } from 'node:module';
import type { SolveResult, SolverAPI } from 'javascript-lp-solver';
import type { Backend } from './backend.js';

// Its types describe the CommonJS build.
const solver: SolverAPI = createRequire(import.meta.url)('javascript-lp-solver');

function named<T>(prefix: string, items: readonly T[]): Record<string, T> {
  return Object.fromEntries(items.map((item, i) => [`${prefix}${i}`, item]));
}

export const lpSolverBackend: Backend = ({ weights, cliques, floors = [] }) => {
  const columns = Array.from(
    weights,
    (gain, v): Record<string, number> => ({
      gain,
      ...named(
        'f',
        floors.map((floor) => floor.weights[v]),
      ),
    }),
  );
  cliques.forEach((clique, c) => {
    for (const v of clique) columns[v][`c${c}`] = 1;
  });
  const constraints = {
    ...named(
      'c',
      cliques.map(() => ({ max: 1 })),
    ),
    ...named(
      'f',
      floors.map(({ least }) => ({ min: least })),
    ),
  };
  const [variables, ints] = [
    named('v', columns),
    named(
      'v',
      columns.map(() => 1 as const),
    ),
  ];
  const result = solver.Solve({ optimize: 'gain', opType: 'max', constraints, variables, ints }) as SolveResult;
  return [...weights.keys()].filter((v) => Number(result[`v${v}`] ?? 0) > 0.5);
};
