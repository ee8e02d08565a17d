/** What is left of a graph once each vertex that a neighbour can stand in for is dropped, by `assembly/packing/dominance.ts`. */

import { engine } from '../engine.js';
import { BitGraph } from '../model/bit-graph.js';
import { wordsFor } from '../model/bits.js';
import type { Address } from '../routines.js';
import type { Work } from '../work.js';

/** The vertices worth searching, and the graph among them. */
export interface Kernel {
  readonly vertices: readonly number[];
  readonly graph: BitGraph;
  readonly weights: Float64Array;
}

/** The engine's arrays once dominance has run. `dropped` holds a count, then pairs of a vertex and its dominator. */
interface Reduction {
  readonly rows: Address;
  readonly weights: Address;
  readonly kept: Address;
  readonly keptCount: number;
  readonly dropped: Address;
}

export function reduce(graph: BitGraph, weights: Float64Array, available: Int32Array, work: Work): Reduction {
  const { size } = graph;
  const wasm = engine();
  const rows = wasm.open(graph);
  const firstWord = wasm.putInts(graph.firstWord);
  const endWord = wasm.putInts(graph.endWord);
  const weightsAt = wasm.putFloats(weights.subarray(0, size));
  const availableAt = wasm.putInts(available);
  const kept = wasm.reserve(4 * size);
  const dropped = wasm.reserve(4 + 8 * size);
  const keptCount = wasm.run(work, ({ undominated }) =>
    undominated(size, rows, firstWord, endWord, weightsAt, availableAt, kept, dropped),
  );
  return { rows, weights: weightsAt, kept, keptCount, dropped };
}

/** Some heaviest packing of `available` lies within these. */
export function undominated(graph: BitGraph, weights: Float64Array, available: Int32Array, work: Work): number[] {
  const { kept, keptCount } = reduce(graph, weights, available, work);
  return engine().list(kept, keptCount);
}

/** About what making a kernel's arrays takes. */
const ALLOCATION_WORK = 2000;

export function kernelOf(graph: BitGraph, weights: Float64Array, available: Int32Array, work: Work): Kernel {
  const wasm = engine();
  const { rows, kept, keptCount } = reduce(graph, weights, available, work);
  const induced = wasm.run(work, ({ induce }) => induce(graph.size, rows, kept, keptCount));
  const vertices = wasm.list(kept, keptCount);
  const own = new Float64Array(keptCount);
  for (let k = 0; k < keptCount; k++) own[k] = weights[vertices[k]];
  const words = keptCount * wordsFor(keptCount);
  work.spent += ALLOCATION_WORK + words;
  return { vertices, graph: new BitGraph(keptCount, wasm.ints(induced, words)), weights: own };
}
