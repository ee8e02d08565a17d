import type { Limit } from '../limits/limit.js';
import type { Work } from '../work.js';

/** Column `c` loads the rows `entries[starts[c]..starts[c + 1])` by `amounts`. */
export interface ColumnLoads {
  readonly starts: Int32Array;
  readonly entries: Int32Array;
  readonly amounts: Int32Array;
}

/** For each vertex of some column, pairs of a row and its coefficient there. */
function termsByVertex(limits: readonly Limit[], columns: readonly (readonly number[])[]): (number[] | undefined)[] {
  const end = columns.reduce((most, vertices) => Math.max(most, vertices.at(-1) ?? 0), 0) + 1;
  const terms = new Array<number[] | undefined>(end).fill(undefined);
  const isUsed = new Uint8Array(end);
  for (const vertices of columns) {
    for (const vertex of vertices) {
      terms[vertex] ??= [];
      isUsed[vertex] = 1;
    }
  }
  limits.forEach(({ vertices, coefficients }, row) => {
    for (let i = 0; i < vertices.length && vertices[i] < end; i++) {
      if (isUsed[vertices[i]]) terms[vertices[i]]?.push(row, coefficients[i]);
    }
  });
  return terms;
}

/** Each column's vertices ascend. */
export function loadsOfColumns(
  limits: readonly Limit[],
  columns: readonly (readonly number[])[],
  work: Work,
): ColumnLoads {
  const terms = termsByVertex(limits, columns) as number[][];
  let most = 0;
  for (const vertices of columns) for (const vertex of vertices) most += terms[vertex].length / 2;
  const starts = new Int32Array(columns.length + 1);
  const entries = new Int32Array(most);
  const amounts = new Int32Array(most);
  const places = new Int32Array(limits.length).fill(-1);
  let end = 0;
  columns.forEach((vertices, c) => {
    for (const vertex of vertices) {
      for (let i = 0, pairs = terms[vertex]; i < pairs.length; i += 2) {
        const row = pairs[i];
        if (places[row] < starts[c]) places[row] = end++;
        entries[places[row]] = row;
        amounts[places[row]] += pairs[i + 1];
      }
    }
    starts[c + 1] = end;
  });
  work.spent += 10 * most + 2 * terms.length + limits.reduce((sum, { vertices }) => sum + 3 * vertices.length, 0);
  return { starts, entries, amounts };
}
