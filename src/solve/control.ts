/** How a solve is run: its resources, its stopping rule, and what it may start from. */

import type { Solution, SolverName } from './goal.js';
import type { WorkerSettings, Workers } from './portfolio/workers.js';
import type { Assignment } from './problem.js';

export interface SolveControl extends WorkerSettings {
  readonly seed: number;
  readonly solver: SolverName;
  /** On the clock of `performance.now()`. Infinity for none. */
  readonly deadlineMs: number;
  /** Aborting ends the run with the best solution so far. */
  readonly signal?: AbortSignal;
  /** A solution of the same problem and value, from an earlier run. */
  readonly resume?: Solution;
  /** Legal plans to start from. Nothing is gained by staying near them. */
  readonly hints?: readonly Assignment[];
  /** A proven bound on the value, such as that of a goal which requires fewer sites. */
  readonly knownBound?: number;
  /** Record the reasons. A bound from elsewhere is then not used, since it would lack its own. */
  readonly proof?: boolean;
  /** For a caller with many problems to solve. It closes them itself. */
  readonly workers?: Workers;
  readonly onSolution?: (solution: Solution) => void;
}

export interface PlanControl extends SolveControl {
  /** Of all the best plans, find the one that the order decides. */
  readonly settle?: boolean;
}
