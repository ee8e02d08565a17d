/** Spreads the contours and counts of a study over the worker pool. */

import { defaultThreads, WorkerPool } from '../runtime/pool.js';
import type { PopulatedStudy } from './populated.js';
import type { Job, JobInput, JobOutput, ServiceTask } from './service-worker.js';

export interface WorkerOptions {
  readonly threads?: number;
  readonly onWarning?: (message: string) => void;
}

const INPUTS_PER_TASK = 16;

export class ServiceWorkers {
  private readonly pool: WorkerPool<ServiceTask, unknown[]>;

  /** Each worker must index the ground and the population, so none is started for less than a task of `siteCount`. */
  constructor(study: PopulatedStudy, siteCount: number, { threads = defaultThreads(), onWarning }: WorkerOptions) {
    this.pool = new WorkerPool({
      module: 'service/service-worker.js',
      threads: Math.max(1, Math.min(threads, Math.ceil(siteCount / INPUTS_PER_TASK))),
      workerData: { ...study, candidates: [], warnings: [] } satisfies PopulatedStudy,
      onWarning,
    });
  }

  /** The outputs are in the order of the inputs. */
  async map<Name extends Job>(
    job: Name,
    inputs: readonly JobInput<Name>[],
    perTask = INPUTS_PER_TASK,
  ): Promise<JobOutput<Name>[]> {
    const tasks = Array.from({ length: Math.ceil(inputs.length / perTask) }, (_, task) =>
      this.pool.runToEnd({ job, inputs: inputs.slice(task * perTask, (task + 1) * perTask) }),
    );
    return (await Promise.all(tasks)).flat() as JobOutput<Name>[];
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
