/** The small interface that both MIP back ends stand behind. */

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

export interface Answer {
  readonly chosen: number[];
  /**
   * The back end thinks that nothing is better. That ends a search for better ranks, but is never taken for a bound:
   * both compare within tolerances, and javascript-lp-solver's `feasible` only describes its last tableau.
   */
  readonly finished: boolean;
}

export interface Backend {
  solve(program: PackingProgram, floor?: Floor): Answer;
}
