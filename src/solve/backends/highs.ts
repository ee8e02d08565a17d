import { createRequire } from 'node:module';
import type { Highs, ModelData } from 'highs';
import type { Backend, PackingProgram } from './backend.js';

export const highs: Highs = await createRequire(import.meta.url)('highs')();

/** A limit on nodes, not on time, so that the answer is the same on any machine. */
const MOST_NODES = 300;

function modelData({ weights, cliques, floors = [] }: PackingProgram): ModelData {
  const rows = cliques.map((indices) => ({ indices, values: indices.map(() => 1), lower: -highs.infinity, upper: 1 }));
  for (const floor of floors) {
    const indices = [...weights.keys()].filter((v) => floor.weights[v] !== 0);
    rows.push({
      indices,
      values: indices.map((v) => floor.weights[v]),
      lower: floor.least - 0.5,
      upper: highs.infinity,
    });
  }
  const size = { numCols: weights.length, numRows: rows.length };
  const starts = [0];
  for (const { indices } of rows) starts.push(starts[starts.length - 1] + indices.length);
  return {
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost: weights,
    colLower: new Float64Array(weights.length),
    colUpper: new Float64Array(weights.length).fill(1),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    matrix: {
      ...size,
      format: 'csr',
      starts,
      indices: rows.flatMap(({ indices }) => indices),
      values: rows.flatMap(({ values }) => values),
    },
  };
}

export const highsBackend: Backend = (program) => {
  const integrality = new Int32Array(program.weights.length).fill(highs.constants.variableType.integer);
  return highs.withModel({ ...modelData(program), integrality }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_max_nodes: MOST_NODES });
    model.run();
    const { colValue } = model.getSolution();
    return [...program.weights.keys()].filter((v) => colValue[v] > 0.5);
  });
};
