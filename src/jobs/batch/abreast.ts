/** A small study cannot keep several cores busy, so small scenarios take their first turns side by side, a core each. */

import type { Screening } from '../../rules/screen.js';
import { defaultThreads, WorkerPool } from '../../runtime/pool.js';
import type { BatchOptions } from './options.js';
import type { Scenario } from './scenarios.js';
import type { TurnOrder } from './turn.js';
import type { TurnReply, TurnTask, TurnWorkerData } from './turn-worker.js';

const MOST_CANDIDATES = 150;
/** A worker loads and warms up the whole program, which fewer turns would not repay. */
const LEAST_TURNS_EACH = 4;
/** Each has its own copy of the ground and the maps. */
const MOST_WORKERS = 8;
/** Some three times what a small scenario needs. Under a higher limit V8 lets far more garbage gather. */
const HEAP_LIMIT_MB = 160;
const YOUNG_LIMIT_MB = 12;

export class Abreast {
  readonly width: number;
  private readonly scenarios: readonly Scenario[];
  private readonly stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private pool?: WorkerPool<TurnTask, TurnReply>;

  /** `fresh` are the scenarios that have no result yet. */
  constructor(
    fresh: readonly Scenario[],
    private readonly options: Pick<BatchOptions, 'threads' | 'signal' | 'onWarning'>,
  ) {
    const small = fresh.filter(({ study }) => study.candidates.length <= MOST_CANDIDATES);
    const { threads = defaultThreads(), signal } = options;
    this.width = Math.min(threads, MOST_WORKERS, Math.floor(small.length / LEAST_TURNS_EACH));
    this.scenarios = this.width > 1 ? small : [];
    signal?.addEventListener('abort', this.passOnStop);
  }

  private readonly passOnStop = (): void => void Atomics.store(this.stop, 0, 1);

  takes(scenario: Scenario): boolean {
    return this.scenarios.includes(scenario);
  }

  run(
    scenario: Scenario,
    contourKey: string,
    { study: _, ...screening }: Screening,
    order: TurnOrder,
  ): Promise<TurnReply> {
    const { scenarios, stop, width: threads } = this;
    this.pool ??= new WorkerPool({
      module: 'jobs/batch/turn-worker.js',
      threads,
      heapLimitMb: HEAP_LIMIT_MB,
      youngLimitMb: YOUNG_LIMIT_MB,
      workerData: { scenarios, stop } satisfies TurnWorkerData,
      onWarning: this.options.onWarning,
    });
    const index = scenarios.indexOf(scenario);
    return this.pool.runToEnd({ index, contourKey, screening, order: { ...order, threads: 1 } });
  }

  async close(): Promise<void> {
    this.options.signal?.removeEventListener('abort', this.passOnStop);
    await this.pool?.close();
    this.pool = undefined;
  }
}
