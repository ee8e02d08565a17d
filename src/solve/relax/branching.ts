import { clearBit, hasBit } from '../graph/bits.js';
import type { Relaxation } from './relaxation.js';

/** A row is worth splitting when it is evenly shared between channels and dear; this much of each always counts. */
const LEAST_SHARE = 0.001;
const LEAST_PRICE = 0.07;

/**
 * Splits on the part of a row that lies on one channel. Either a plan has a vertex of that part, and so nothing that is
 * in the way of all of it; or it has none. Both halves only remove vertices, so pricing stays the same problem.
 * Returns the vertices left in each half, the likelier first; undefined when no row is split between channels.
 */
export function branch({ model, state, shares, available }: Relaxation): [Int32Array, Int32Array] | undefined {
  let part: number[] = [];
  let bestScore = 0;
  for (const row of state.rows) {
    const vertices = [...row.vertices].filter((vertex) => hasBit(available, vertex));
    const loads = new Float64Array(model.channelCount).fill(-1);
    for (const vertex of vertices) loads[model.channelOf(vertex)] = 0;
    for (const vertex of vertices) loads[model.channelOf(vertex)] += shares[vertex];
    const channel = loads.indexOf(Math.max(...loads));
    const own = vertices.filter((vertex) => model.channelOf(vertex) === channel);
    const score = (row.load - loads[channel] + LEAST_SHARE) * (row.price + LEAST_PRICE * row.stiffness);
    if (own.length === vertices.length || score <= bestScore) continue;
    part = own;
    bestScore = score;
  }
  if (part.length === 0) return undefined;
  const without = available.slice();
  for (const vertex of part) clearBit(without, vertex);
  const taken = available.slice();
  for (const other of model.neighbours(part[0], without)) {
    if (part.every((vertex) => model.adjacent(vertex, other))) clearBit(taken, other);
  }
  return [taken, without];
}
