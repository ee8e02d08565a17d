import type { Context } from '../context.js';

/** The relaxation's solution, as cuts, branching and rounding see it. */
export interface FractionalPlan {
  readonly context: Context;
  /** By vertex, and the vertices that have one. */
  readonly shares: Float64Array;
  readonly support: readonly number[];
  readonly available: Int32Array;
}
