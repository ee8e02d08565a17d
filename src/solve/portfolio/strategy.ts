import { WORK_PER_EFFORT } from '../work.js';
import type { RequestOf, ResultOf, TaskKind } from './tasks.js';

/** Long enough to be worth a message, and short enough that news soon reaches the other workers. */
export const SLICE = WORK_PER_EFFORT / 5;
const SHORT_SLICES = 4;

/** For a strategy's job of this number, from 1. The first few are short, since an easy question needs no more. */
export function sliceAt(count: number): number {
  return count <= SHORT_SLICES ? SLICE / 2 : SLICE;
}

export interface Job<Kind extends TaskKind = TaskKind> {
  readonly kind: Kind;
  readonly request: RequestOf<Kind>;
  readonly workLimit: number;
  done(result: ResultOf<Kind>, spent: number): void;
}

/** Ties a job's result to its kind. */
export function job<Kind extends TaskKind>(spec: Job<Kind>): Job {
  return spec;
}

/** One method in the portfolio: a source of jobs, with a claim on the workers. */
export interface Strategy {
  readonly name: string;
  /** Its part of the work, against those of the other strategies. */
  readonly share: number;
  /** False once nothing that it could find would matter. Its running jobs are then cancelled. */
  readonly wanted: boolean;
  /** Undefined when it must first wait for a result. */
  next(): Job | undefined;
}
