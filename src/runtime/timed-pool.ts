/** A worker pool for work that is done in spells, and keeps what it has when a deadline or a signal ends it. */

import { type PoolOptions, WorkerPool } from './pool.js';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface TimeLimits {
  /** On the clock of `performance.now()`. Infinity for none. */
  readonly deadlineMs: number;
  readonly signal?: AbortSignal;
}

/** Gives `body` a way to run tasks. Once time is up, a task's result is undefined, at once. */
export async function withTimedPool<Task, Result>(
  options: PoolOptions,
  { deadlineMs, signal }: TimeLimits,
  body: (run: (task: Task) => Promise<Result | undefined>) => Promise<void>,
): Promise<void> {
  const isOver = (): boolean => signal?.aborted === true || performance.now() >= deadlineMs;
  if (isOver()) return;
  const pool = new WorkerPool<Task, Result>(options);
  let timer: NodeJS.Timeout | undefined;
  let watch = (): void => {};
  const timeUp = new Promise<undefined>((resolve) => {
    watch = () => {
      clearTimeout(timer);
      if (isOver()) resolve(undefined);
      else timer = setTimeout(watch, Math.min(LONGEST_TIMER_MS, deadlineMs - performance.now()));
    };
  });
  signal?.addEventListener('abort', watch);
  watch();
  try {
    await body(async (task) => (isOver() ? undefined : Promise.race([pool.runToEnd(task), timeUp])));
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', watch);
    await pool.close();
  }
}
