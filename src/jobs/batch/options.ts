import type { SavedPlan } from '../../planning/as-planned.js';
import type { PlanOptions, Progress } from '../../planning/options.js';
import type { ComparedScenario } from '../../report/html/comparison/compared.js';
import type { Study } from '../../study/study.js';

export interface BatchProgress extends Progress {
  /** The name of the scenario being worked on. The clock is the whole batch's. */
  readonly scenario: string;
  /** Its place, from 1, among the `total` that this run plans. */
  readonly position: number;
  readonly total: number;
}

export type ScenarioChoices = Pick<PlanOptions, 'objective' | 'guarantee' | 'start' | 'seed'>;

/** Each stands in for a blank cell, except that `without` adds to every row's. */
export interface ScenarioDefaults extends ScenarioChoices {
  /** Default: the table's own folder. */
  readonly study?: string;
  /** In place of `start`: a saved plan, so that a scenario which drops its guarantee or what-ifs is warned of. */
  readonly startPlan?: SavedPlan;
  readonly without?: readonly string[];
  /** A certificate for every scenario. */
  readonly proof?: boolean;
  readonly settle?: boolean;
}

type RunOption =
  'timeLimitS' | 'startedAtMs' | 'effort' | 'threads' | 'solver' | 'workerHeapMb' | 'signal' | 'onWarning';

/** The time limit is for the whole batch, and the effort for each scenario. */
export interface BatchOptions extends ScenarioDefaults, Pick<PlanOptions, RunOption> {
  /** The names of the scenarios to plan. The others keep what earlier or parallel runs make of them. */
  readonly only?: readonly string[];
  /** Keep what the folder has proven, and go on with the rest. */
  readonly resume?: boolean;
  /** Called before anything is planned, with the study of each scenario that will be, by name. */
  readonly onStudies?: (studies: ReadonlyMap<string, Study>) => void;
  readonly onProgress?: (progress: BatchProgress) => void;
  /** Called each time a scenario's turn ends, with its plan or its failure. */
  readonly onScenario?: (scenario: ComparedScenario) => void;
}

export interface Batch {
  /** Those that this run was asked for, in the table's order. */
  readonly scenarios: readonly ComparedScenario[];
  /** How often it traced the contours of a whole study. */
  readonly contourPasses: number;
}
