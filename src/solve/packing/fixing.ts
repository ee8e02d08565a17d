/** Fixing by reduced cost on one channel: the vertices that no packing near the heaviest holds. */

import { engine } from '../engine.js';
import type { BitGraph } from '../model/bit-graph.js';
import { members } from '../model/bits.js';
import type { Work } from '../work.js';
import { reduce } from './kernel.js';

/**
 * The vertices v of `available`, rising, for which the heaviest packing that holds v is lighter than the heaviest of all
 * by more than `room`. Weights and `room` are whole. It takes the work of three to ten packings. Past `limit` of
 * work it misses some, but never names one wrongly.
 */
export function tooCostly(
  graph: BitGraph,
  weights: Float64Array,
  available: Int32Array,
  room: number,
  limit: number,
  work: Work,
): number[] {
  const vertices = members(available);
  const start = work.spent;
  const wasm = engine();
  const reduction = reduce(graph, weights, available, work);
  const [dropCount] = wasm.list(reduction.dropped, 1);
  const dropped = wasm.list(reduction.dropped + 4, 2 * dropCount);
  /** At least what holding each vertex loses. */
  const losses = new Float64Array(graph.size);
  for (const v of vertices) losses[v] = Math.max(0, -weights[v]);

  const sweepAmong = (some: readonly number[]): void => {
    const left = limit - (work.spent - start);
    if (left <= 0 || room < 0) return;
    const someAt = wasm.putInts(some);
    const found = wasm.reserve(8 * some.length);
    const count = wasm.run(work, ({ findLosses }) =>
      findLosses(graph.size, reduction.rows, reduction.weights, someAt, some.length, room, left, found),
    );
    wasm.floats(found, count).forEach((loss, k) => {
      losses[some[k]] = loss;
    });
  };

  // A dominator can take its vertex's place in any packing, so the kernel's own losses are those in the whole graph.
  sweepAmong(wasm.list(reduction.kept, reduction.keptCount));
  for (let i = dropped.length - 2; i >= 0; i -= 2) {
    const [v, dominator] = [dropped[i], dropped[i + 1]];
    losses[v] = losses[dominator] + (weights[dominator] - weights[v]);
  }
  // No packing within the room holds a vertex that is already named, so the rest can be swept alone.
  sweepAmong(vertices.filter((v) => losses[v] <= room));
  work.spent += 20 * vertices.length;
  return vertices.filter((v) => losses[v] > room);
}
