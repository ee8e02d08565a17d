import type { BitGraph } from './bit-graph.js';
import { setOf } from './bits.js';

/** Neighbours as ascending lists in one array: those of `v` run from `starts[v]` to `starts[v + 1]`. */
export interface ListGraph {
  readonly size: number;
  readonly starts: Int32Array;
  readonly targets: Int32Array;
}

/** `eachNeighbour` may name the vertex itself, which is left out. */
export function listGraph(size: number, eachNeighbour: (v: number, visit: (u: number) => void) => void): ListGraph {
  const starts = new Int32Array(size + 1);
  let targets = new Int32Array(16 * size);
  let end = 0;
  let v = 0;
  const visit = (u: number): void => {
    if (u !== v) targets[end++] = u;
  };
  for (; v < size; v++) {
    if (end + size > targets.length) {
      const longer = new Int32Array(2 * (end + size));
      longer.set(targets);
      targets = longer;
    }
    eachNeighbour(v, visit);
    starts[v + 1] = end;
  }
  return { size, starts, targets: targets.subarray(0, end) };
}

export function listsOf(graph: BitGraph): ListGraph {
  const everything = setOf(graph.size, []).fill(-1);
  return listGraph(graph.size, (v, visit) => graph.eachNeighbour(v, everything, visit));
}
