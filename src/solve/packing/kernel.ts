import type { BitGraph } from '../model/bit-graph.js';
import { members, setOf } from '../model/bits.js';
import type { Work } from '../work.js';
import { Dominance } from './dominance.js';

/** The vertices worth searching, and the graph among them. */
export interface Kernel {
  readonly vertices: readonly number[];
  readonly graph: BitGraph;
  readonly weights: Float64Array;
}

/** Some heaviest packing of `available` lies within these. */
export function undominated(graph: BitGraph, weights: Float64Array, available: Int32Array, work: Work): number[] {
  const worthHaving = members(available).filter((v) => weights[v] > 0);
  const alive = setOf(graph.size, worthHaving);
  const dominance = new Dominance(graph, weights);
  dominance.reduce(alive, alive.slice());
  work.spent += dominance.work + 40 * graph.size;
  return members(alive);
}

export function kernelOf(graph: BitGraph, weights: Float64Array, available: Int32Array, work: Work): Kernel {
  const vertices = undominated(graph, weights, available, work);
  work.spent += vertices.length ** 2;
  return { vertices, graph: graph.induced(vertices), weights: new Float64Array(vertices.map((v) => weights[v])) };
}
