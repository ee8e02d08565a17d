/** What the solver is asked, and what it answers. */

import type { Assignment } from './problem.js';
import type { Proof } from './proof/proof.js';

export const OBJECTIVES = ['count', 'weight', 'rank', 'population'] as const;
export type Objective = (typeof OBJECTIVES)[number];

export const SOLVERS = ['auto', 'highs', 'javascript-lp-solver'] as const;
export type SolverName = (typeof SOLVERS)[number];

/** People, grouped by the set of sites that reach them. Group `g` is reached by `sites[starts[g]..starts[g + 1])`. */
export interface Coverage {
  /** For each group, a whole number. */
  readonly people: Float64Array;
  readonly starts: Int32Array;
  readonly sites: Int32Array;
}

export interface Goal {
  readonly objective: Objective;
  /** Sites that must get a channel, whichever. Unless the objective is `rank`, a hint or `resume` must hold them all. */
  readonly required?: readonly number[];
  /** For `population`. */
  readonly coverage?: Coverage;
  /** For `weight`: one for each site, zero or more. */
  readonly weights?: Float64Array;
  /** An earlier plan, legal or not, to change as little as the objective allows. */
  readonly start?: Assignment;
  /** For `rank`: the earlier sites that a site may replace when it is about to be passed over, first choice first. */
  readonly mayReplace?: ReadonlyMap<number, readonly number[]>;
}

/** The best that is known. Always legal, and enough to go on from. */
export interface Solution {
  readonly assignment: Assignment;
  readonly value: number;
  readonly upperBound: number;
  readonly proven: boolean;
  /** For `rank`: the sites that are neither admitted nor passed over yet. */
  readonly undecided: readonly number[];
  /** For `count`: how many sites rank order admits, once that is known. */
  readonly rankOrderCount?: number;
  /** The state of the proof, as text that only the solver reads. A run that resumes it goes on with the same tree. */
  readonly searchState?: string;
  /** In the solution that a run ends with, when its control asked for one. */
  readonly proof?: Proof;
}

export interface SolveControl {
  readonly seed: number;
  readonly threads: number;
  readonly solver: SolverName;
  /** On the clock of `performance.now()`. Infinity for none. */
  readonly deadlineMs: number;
  /** Bounds the work, and makes the result independent of `threads` and of the machine's speed. */
  readonly effort?: number;
  /** Aborting ends the run with the best solution so far. */
  readonly signal?: AbortSignal;
  /** A solution of the same problem and goal, from an earlier run. */
  readonly resume?: Solution;
  /** Legal plans to start from. Unlike the goal's `start`, nothing is gained by staying near them. */
  readonly hints?: readonly Assignment[];
  /** A proven bound on the value, such as that of a goal which requires fewer sites. */
  readonly knownBound?: number;
  /** Record how the bound was reached. A bound from elsewhere is then not used, since it would lack its reasons. */
  readonly proof?: boolean;
  readonly workerHeapMb?: number;
  readonly onSolution?: (solution: Solution) => void;
  readonly onWarning?: (message: string) => void;
}
