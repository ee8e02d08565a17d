/** The heaviest set of mutually clear vertices, by the sweep of `assembly/packing/sweep.ts`. Whole weights never round. */

import { engine } from '../engine.js';
import type { BitGraph } from '../model/bit-graph.js';
import type { Work } from '../work.js';

export interface Packing {
  readonly vertices: number[];
  readonly weight: number;
}

/** Undefined when that takes more than `limit` of work, or too much memory. */
export function packExactly(
  { graph, weights }: { readonly graph: BitGraph; readonly weights: Float64Array },
  limit: number,
  work: Work,
): Packing | undefined {
  const wasm = engine();
  const rows = wasm.open(graph);
  const weightsAt = wasm.putFloats(weights);
  const packing = wasm.reserve(4 * graph.size);
  const [count, weight] = wasm.run(work, ({ pack, heaviestWeight }) => [
    pack(graph.size, rows, weightsAt, limit, packing),
    heaviestWeight(),
  ]);
  return count < 0 ? undefined : { vertices: wasm.list(packing, count).reverse(), weight };
}
