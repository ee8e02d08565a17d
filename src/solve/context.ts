import type { SolverName } from './goal.js';
import type { Model } from './model/model.js';
import type { Scoring } from './model/objective.js';
import type { Random } from './random.js';
import type { Work } from './work.js';

/** What every task of the solver works with. */
export interface Context {
  readonly model: Model;
  readonly scoring: Scoring;
  readonly solver: SolverName;
  readonly random: Random;
  readonly work: Work;
  /** What remains of the whole run's effort, for a step that may outlast its task's own limit. */
  readonly workLeft: number;
}
