/** The small interface that both LP and MIP back ends stand behind. */

/** Make the weight of the chosen vertices largest, with at most one from each clique. Every vertex is in some clique. */
export interface PackingProgram {
  readonly weights: Float64Array;
  readonly cliques: readonly (readonly number[])[];
}

/** A second weight, of which the chosen vertices must have at least so much. */
export interface Floor {
  readonly weights: Float64Array;
  readonly least: number;
}

export interface Backend {
  /** The LP's solution and duals. Neither is trusted to be exact. */
  relax(program: PackingProgram): { readonly shares: ArrayLike<number>; readonly prices: ArrayLike<number> };
  solve(program: PackingProgram, floor?: Floor): { readonly chosen: number[]; readonly proven: boolean };
}
