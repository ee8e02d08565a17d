import { WorkerPool } from '../../runtime/pool.js';
import type { Outcome, Task } from './tasks.js';

/** Under an effort, so many jobs are out at a time, whatever the threads. */
export const JOBS_OUT_UNDER_EFFORT = 4;

/** A problem of so few sites is often done before a worker could start. */
export const MOST_INLINE_SITES = 100;

export interface WorkerSettings {
  readonly threads: number;
  /** Bounds the work, and makes the result independent of `threads` and of the machine's speed. */
  readonly effort?: number;
  readonly workerHeapMb?: number;
  readonly onWarning?: (message: string) => void;
}

/** The solver's threads. They start when first needed, and can serve one problem after another with their code warm. */
export class Workers {
  private pool?: WorkerPool<Task, Outcome>;

  constructor(private readonly control: WorkerSettings) {}

  get haveStarted(): boolean {
    return this.pool !== undefined;
  }

  /** Starts them now, unless a problem of so many sites may well need none. */
  prepareFor(siteCount: number): void {
    if (siteCount > MOST_INLINE_SITES) this.started();
  }

  /** Aborting stops the worker that has the task. */
  run(task: Task, signal: AbortSignal): Promise<Outcome> {
    return this.started().runToEnd(task, signal);
  }

  private started(): WorkerPool<Task, Outcome> {
    const { threads, effort, workerHeapMb: heapLimitMb, onWarning } = this.control;
    const size = effort === undefined ? threads : Math.min(threads, JOBS_OUT_UNDER_EFFORT);
    const options = {
      module: 'solve/portfolio/worker.js',
      threads: size,
      workerData: undefined,
      heapLimitMb,
      onWarning,
    };
    this.pool ??= new WorkerPool(options);
    return this.pool;
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }
}
