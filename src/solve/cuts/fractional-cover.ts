/**
 * Whether a fractional plan of a few dozen vertices is a mixture of their packings. The least mixture that covers it is
 * a small LP; when that takes more than one packing's worth, the LP's duals are the coefficients of a cut it breaks.
 */

import type { BitGraph } from '../model/bit-graph.js';
import { packExactly } from '../packing/exact.js';
import type { Work } from '../work.js';

const TINY = 1e-7;
const PIVOTS_PER_VERTEX = 20;
/** A greedy packing this heavy is worth a pivot, and spares the exact one. */
const GOOD_ENOUGH = 1.05;
const PACKING_WORK = 1e7;

export interface Cover {
  /** No packing weighs more than about 1 by these, and the fractional plan weighs `size`. */
  readonly duals: Float64Array;
  readonly size: number;
}

/** Adds each vertex that fits, the heaviest first, down to those that weigh nothing. */
function filled(graph: BitGraph, weights: Float64Array, from: readonly number[]): number[] {
  const packing = [...from];
  const open = new Int32Array(graph.words).fill(-1);
  for (const vertex of packing) graph.removeNeighbours(vertex, open);
  for (;;) {
    let next = -1;
    for (let v = 0; v < graph.size; v++) {
      if ((open[v >> 5] >>> v) & 1 && (next < 0 || weights[v] > weights[next])) next = v;
    }
    if (next < 0) return packing;
    packing.push(next);
    graph.removeNeighbours(next, open);
  }
}

/** The revised simplex method with a dense inverse. It starts with each vertex as a packing of its own. */
class Simplex {
  readonly duals: Float64Array;
  size: number;
  private readonly inverse: Float64Array;
  private readonly amounts: Float64Array;
  private readonly direction: Float64Array;

  constructor(shares: readonly number[]) {
    const { length } = shares;
    this.duals = new Float64Array(length).fill(1);
    this.size = shares.reduce((sum, share) => sum + share, 0);
    this.inverse = new Float64Array(length * length);
    for (let i = 0; i < length; i++) this.inverse[i * length + i] = 1;
    this.amounts = Float64Array.from(shares);
    this.direction = new Float64Array(length);
  }

  /** Brings in the column that has `sign` at each of `vertices`. False when nothing can leave. */
  pivot(vertices: readonly number[], sign: number, reducedCost: number): boolean {
    const { inverse, amounts, direction, duals } = this;
    const { length } = amounts;
    let leaving = -1;
    for (let i = 0; i < length; i++) {
      let sum = 0;
      for (const vertex of vertices) sum += inverse[i * length + vertex];
      direction[i] = sign * sum;
      if (direction[i] <= TINY) continue;
      if (leaving < 0 || amounts[i] * direction[leaving] < amounts[leaving] * direction[i]) leaving = i;
    }
    if (leaving < 0) return false;
    const step = amounts[leaving] / direction[leaving];
    const row = leaving * length;
    for (let j = 0; j < length; j++) inverse[row + j] /= direction[leaving];
    for (let i = 0; i < length; i++) {
      const factor = direction[i];
      if (i === leaving || Math.abs(factor) < 1e-12) continue;
      amounts[i] -= step * factor;
      for (let j = 0, own = i * length; j < length; j++) inverse[own + j] -= factor * inverse[row + j];
    }
    amounts[leaving] = step;
    for (let j = 0; j < length; j++) duals[j] += reducedCost * inverse[row + j];
    this.size += reducedCost * step;
    return true;
  }
}

/** Undefined when the cover is smaller than `leastSize`, or too hard to find. Only the cut's strength depends on it. */
export function leastCover(
  graph: BitGraph,
  shares: readonly number[],
  leastSize: number,
  work: Work,
): Cover | undefined {
  const simplex = new Simplex(shares);
  const { duals } = simplex;
  const weigh = (vertices: readonly number[]): number => vertices.reduce((sum, vertex) => sum + duals[vertex], 0);
  for (let pivots = 0; pivots < PIVOTS_PER_VERTEX * graph.size && simplex.size >= leastSize; pivots++) {
    work.spent += 2000 + 2 * graph.size ** 2;
    let lowest = 0;
    for (let v = 1; v < graph.size; v++) if (duals[v] < duals[lowest]) lowest = v;
    if (duals[lowest] < -TINY) {
      if (!simplex.pivot([lowest], -1, duals[lowest])) return undefined;
      continue;
    }
    let packing = filled(graph, duals, []);
    if (weigh(packing) < GOOD_ENOUGH) {
      const weights = duals.map((dual) => (dual > TINY ? dual : 0));
      const heaviest = packExactly({ graph, weights }, PACKING_WORK, work);
      if (!heaviest) return undefined;
      if (heaviest.weight < 1 + 10 * TINY) return { duals: weights, size: simplex.size };
      packing = filled(graph, duals, heaviest.vertices);
    }
    if (!simplex.pivot(packing, 1, 1 - weigh(packing))) return undefined;
  }
  return undefined;
}
