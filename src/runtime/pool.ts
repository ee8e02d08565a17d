/** The worker pool that screening and solving both run in. */

import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import type { Piscina } from 'piscina';
import { DIST, POOL_FLAGS } from './bundle.js';

export function defaultThreads(): number {
  return availableParallelism();
}

export interface PoolOptions {
  /** The worker's module, relative to the compiled `dist` folder. */
  readonly module: string;
  readonly threads: number;
  readonly workerData?: unknown;
  /** A worker whose JavaScript heap passes this is stopped, and the process lives on. */
  readonly heapLimitMb?: number;
  /** For new objects. V8 would take 48 MB, which is wasted where nearly all die at once. */
  readonly youngLimitMb?: number;
  readonly onWarning?: (message: string) => void;
}

const DEFAULT_HEAP_LIMIT_MB = 2048;
const ATTEMPTS = 3;

export class WorkerPool<Task, Result> {
  private readonly piscina: Piscina;
  private closed = false;
  /** One for each task that is out, to take it back from the pool. */
  private readonly recalls = new Set<AbortController>();
  private lastDeath?: Error;

  constructor(private readonly options: PoolOptions) {
    // Loaded here, because a small study starts no worker.
    const Pool: typeof Piscina = createRequire(import.meta.url)('piscina');
    for (const flag of POOL_FLAGS) setFlagsFromString(flag);
    this.piscina = new Pool({
      filename: new URL('runtime/start-worker.js', DIST).href,
      argv: [options.module],
      minThreads: options.threads,
      maxThreads: options.threads,
      workerData: options.workerData,
      // Workers inherit Node's flags, unless one describes the caller's entry point: that would stop them from starting.
      execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
      resourceLimits: {
        maxOldGenerationSizeMb: options.heapLimitMb ?? DEFAULT_HEAP_LIMIT_MB,
        maxYoungGenerationSizeMb: options.youngLimitMb,
      },
    });
    this.piscina.on('error', (error: Error) => {
      this.lastDeath = error;
      this.warn(error);
    });
    this.piscina.on('workerDestroy', () => setImmediate(() => this.recallIfDeserted()));
  }

  /** Piscina does not replace a worker that dies as it starts, so the tasks in its queue would wait for ever. */
  private recallIfDeserted(): void {
    if (this.piscina.threads.length > 0) return;
    for (const recall of this.recalls) recall.abort(this.lastDeath ?? new Error('it ended as it started'));
  }

  private async runOnce(task: Task, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    const recall = new AbortController();
    const abort = (): void => recall.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    this.recalls.add(recall);
    try {
      return await this.piscina.run(task, { signal: recall.signal });
    } catch (error) {
      throw recall.signal.aborted && !signal?.aborted ? recall.signal.reason : error;
    } finally {
      this.recalls.delete(recall);
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Runs a task, and again in a fresh worker if its worker dies. Aborting stops the worker that has it. */
  async runToEnd(task: Task, signal?: AbortSignal): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.runOnce(task, signal);
      } catch (error) {
        if (this.closed || signal?.aborted || attempt === ATTEMPTS) throw error;
        this.warn(error as Error);
      }
    }
  }

  private warn(error: Error): void {
    if (!this.closed) this.options.onWarning?.(`A worker stopped (${error.message}). Its work was started again.`);
  }

  /** Stops every worker, even one in the middle of a solver's call. */
  async close(): Promise<void> {
    this.closed = true;
    await this.piscina.destroy();
  }
}
