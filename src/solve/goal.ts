/** What the solver is asked, and what it answers. */

import type { Assignment } from './problem.js';

export const OBJECTIVES = ['count', 'weight', 'rank'] as const;
export type Objective = (typeof OBJECTIVES)[number];

export const SOLVERS = ['auto', 'highs', 'javascript-lp-solver'] as const;
export type SolverName = (typeof SOLVERS)[number];

export interface Goal {
  readonly objective: Objective;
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
  readonly workerHeapMb?: number;
  readonly onSolution?: (solution: Solution) => void;
  readonly onWarning?: (message: string) => void;
}
