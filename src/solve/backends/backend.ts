/** The small interface that both MIP back ends stand behind. */

/** Make the weight of the chosen vertices largest, with at most one from each clique. Every vertex is in some clique. */
export interface PackingProgram {
  readonly weights: Float64Array;
  readonly cliques: readonly (readonly number[])[];
  readonly floors?: readonly Floor[];
}

/** Another weight, of which the chosen vertices must have at least so much. */
export interface Floor {
  readonly weights: Float64Array;
  readonly least: number;
}

/**
 * Its answer is only ever taken as a plan to check, never as a bound: both back ends compare within tolerances, and
 * javascript-lp-solver's `feasible` only describes its last tableau.
 */
export type Backend = (program: PackingProgram) => number[];
