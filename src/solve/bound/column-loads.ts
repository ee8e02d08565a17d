import type { Row } from '../model/row.js';
import type { Work } from '../work.js';

/** Column `c` loads the rows `entries[starts[c]..starts[c + 1])` by `amounts`, which have the row's sense as their sign. */
export interface ColumnLoads {
  readonly starts: Int32Array;
  readonly entries: Int32Array;
  readonly amounts: Int32Array;
}

/** The terms of the vertices that some column has, as linked lists: from `heads[vertex]`, by `nexts`, to zero. */
function termsByVertex(all: readonly Row[], columns: readonly (readonly number[])[]) {
  const end = columns.reduce((most, vertices) => Math.max(most, vertices.at(-1) ?? 0), 0) + 1;
  const uses = new Int32Array(end);
  for (const vertices of columns) for (let i = 0; i < vertices.length; i++) uses[vertices[i]]++;
  const heads = new Int32Array(end);
  const [nexts, rows, amounts] = [[0], [0], [0]];
  let total = 0;
  for (let row = 0; row < all.length; row++) {
    const { vertices, coefficients, sense } = all[row];
    for (let i = 0; i < vertices.length && vertices[i] < end; i++) {
      const vertex = vertices[i];
      if (uses[vertex] === 0) continue;
      total += uses[vertex];
      nexts.push(heads[vertex]);
      rows.push(row);
      heads[vertex] = amounts.push(sense * coefficients[i]) - 1;
    }
  }
  return { heads, nexts, rows, amounts, total };
}

/** Each column's vertices ascend. */
export function loadsOfColumns(all: readonly Row[], columns: readonly (readonly number[])[], work: Work): ColumnLoads {
  const { heads, nexts, rows, amounts: coefficients, total } = termsByVertex(all, columns);
  const starts = new Int32Array(columns.length + 1);
  const entries = new Int32Array(total);
  const amounts = new Int32Array(total);
  const places = new Int32Array(all.length).fill(-1);
  let end = 0;
  for (let c = 0; c < columns.length; c++) {
    const vertices = columns[c];
    const start = end;
    for (let i = 0; i < vertices.length; i++) {
      for (let term = heads[vertices[i]]; term !== 0; term = nexts[term]) {
        const row = rows[term];
        if (places[row] < start) places[row] = end++;
        entries[places[row]] = row;
        amounts[places[row]] += coefficients[term];
      }
    }
    starts[c + 1] = end;
  }
  work.spent += 8 * total + heads.length + all.reduce((sum, { vertices }) => sum + 3 * vertices.length, 0);
  return { starts, entries, amounts };
}
