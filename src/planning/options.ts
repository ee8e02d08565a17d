import { InputError } from '../common/diagnostics.js';
import type { Screening } from '../rules/screen.js';
import { defaultThreads } from '../runtime/pool.js';
import { SOLVERS, type SolverName } from '../solve/goal.js';
import { OBJECTIVES, type Objective } from '../solve/terms.js';
import type { PlanEntry } from '../study/study.js';
import type { Checkpoint } from './checkpoint.js';
import type { GuaranteeSize } from './guarantee.js';

export const DEFAULT_TIME_LIMIT_S = 60;

export interface Progress {
  readonly stage: 'screening' | 'solving' | 'auditing';
  readonly elapsedS: number;
  /** What `value` and `upperBound` measure. */
  readonly objective?: Objective;
  /** In a frontier: the point being worked on. */
  readonly guarantee?: number;
  /** Absent when there is no time limit. */
  readonly remainingS?: number;
  /** While screening: the share of the candidates that is done, from 0 to 1. */
  readonly screened?: number;
  /** These three are absent until there is a plan. */
  readonly allotted?: number;
  readonly value?: number;
  readonly upperBound?: number;
  /** While settling: how many of the candidates are decided, in order, and of how many. After the last come the channels. */
  readonly settling?: { readonly decided: number; readonly candidates: number };
}

export interface PlanOptions {
  /** Default `count`. */
  readonly objective?: Objective;
  /** Those of the first so many candidates whom rank order admits each get a channel, whichever. */
  readonly guarantee?: GuaranteeSize;
  /** For the whole call. Default 60, or none when `effort` is given. */
  readonly timeLimitS?: number;
  /** When the time limit began, on the clock of `performance.now()`. Default: now. */
  readonly startedAtMs?: number;
  /** Bounds work instead of time: the same study, seed and effort give the same plan with any `threads`. */
  readonly effort?: number;
  readonly seed?: number;
  readonly threads?: number;
  readonly solver?: SolverName;
  /** An earlier plan to change as little as possible. */
  readonly start?: readonly PlanEntry[];
  /** Of all the best plans, find the one that the order decides. No seed or thread count can change it. */
  readonly settle?: boolean;
  /** Also record the reasons for the bound, and for the settled plan's winners, in a certificate that `verify` checks. */
  readonly proof?: boolean;
  /** The study's screening, if it has been made. With `outlines`, the report can draw contours. */
  readonly screening?: Screening;
  /** Goes on from a checkpoint of the same study. */
  readonly resume?: Checkpoint;
  /** A solver's worker whose JavaScript heap passes this is replaced. */
  readonly workerHeapMb?: number;
  /** Aborting gives the best plan so far, as `interrupted`. Before there is one, the call rejects. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Called at each improvement, with what `resume` takes. It is plain JSON data. */
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void;
  readonly onWarning?: (message: string) => void;
}

export function objectiveOf({ objective, resume }: PlanOptions): Objective {
  return objective ?? resume?.objective ?? 'count';
}

export function searchSettings(options: PlanOptions) {
  const { seed = 1, threads = defaultThreads(), solver = 'auto', effort, signal, workerHeapMb } = options;
  return { seed, threads, solver, effort, signal, workerHeapMb };
}

/** For callers without a type checker: a slip must not become a run with some other meaning. */
export function checkOptions(options: PlanOptions): void {
  const whole = (least: number) => (value: unknown) => Number.isSafeInteger(value) && (value as number) >= least;
  const among = (names: readonly unknown[]) => (value: unknown) => names.includes(value);
  const checks: [keyof PlanOptions, (value: unknown) => boolean, string][] = [
    ['objective', among(OBJECTIVES), `one of ${OBJECTIVES.join(', ')}`],
    ['guarantee', (value) => value === 'all' || whole(0)(value), 'a whole number from 0, or "all"'],
    ['settle', among([true, false]), 'true or false'],
    ['proof', among([true, false]), 'true or false'],
    ['solver', among(SOLVERS), `one of ${SOLVERS.join(', ')}`],
    ['timeLimitS', (value) => typeof value === 'number' && value > 0, 'a number of seconds above zero'],
    ['effort', whole(1), 'a whole number from 1'],
    ['threads', whole(1), 'a whole number from 1'],
    ['seed', whole(0), 'a whole number from 0'],
  ];
  const problems = checks
    .filter(([name, holds]) => options[name] !== undefined && !holds(options[name]))
    .map(([key, , wanted]) => ({ message: `The option ${key} cannot be ${options[key]}.`, cure: `Give ${wanted}.` }));
  if (problems.length > 0) throw new InputError(problems);
}
