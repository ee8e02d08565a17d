/**
 * Feeds the lanes' jobs to the worker pool, each lane by its share of the work.
 *
 * Under a time limit, a result is used as soon as it comes. Under an effort, a fixed number of jobs is out at a time
 * and results are used in the order the jobs were made, so that neither threads nor timing can change the outcome.
 */

import { WorkerPool } from '../../runtime/pool.js';
import type { SolveControl } from '../goal.js';
import { WORK_PER_EFFORT } from '../work.js';
import type { Job, Lane } from './lane.js';
import type { Outcome, Task, WorkerSetup } from './tasks.js';

const JOBS_OUT_UNDER_EFFORT = 4;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

interface Running {
  readonly lane: Lane;
  readonly share: number;
  readonly job: Job;
  readonly workLimit: number;
  readonly stop: AbortController;
  /** Set when the job has ended, well or badly. */
  ended?: Outcome | Error;
}

class Scheduler {
  private running: Running[] = [];
  /** Each lane's work, divided by the share that it had at the time. A running job counts at its limit. */
  private readonly turns = new Map<Lane, number>();
  private spent = 0;
  private readonly failed = new Set<Lane>();
  private jobCount = 0;
  private wake = (): void => {};

  constructor(
    private readonly pool: WorkerPool<Task, Outcome>,
    private readonly lanes: readonly Lane[],
    private readonly control: SolveControl,
  ) {}

  private charge({ lane, share }: Running, work: number): void {
    this.spent += work;
    this.turns.set(lane, (this.turns.get(lane) ?? 0) + work / share);
  }

  private launch(): boolean {
    const { effort = Number.POSITIVE_INFINITY } = this.control;
    const left = effort * WORK_PER_EFFORT - this.spent;
    if (left <= 0) return false;
    const owed = (lane: Lane): number => this.turns.get(lane) ?? 0;
    const lanes = this.lanes.filter((lane) => lane.wanted && !this.failed.has(lane)).sort((a, b) => owed(a) - owed(b));
    for (const lane of lanes) {
      // An idle worker costs nothing under a time limit, but under an effort a lane must not run ahead of its share.
      if (Number.isFinite(effort) && this.running.some((each) => owed(each.lane) < owed(lane))) return false;
      const job = lane.next();
      if (!job) continue;
      const workLimit = Math.min(job.workLimit, Math.max(left, WORK_PER_EFFORT / 10));
      const running: Running = { lane, share: lane.share, job, workLimit, stop: new AbortController() };
      const end = (ended: Outcome | Error): void => {
        running.ended = ended;
        this.wake();
      };
      // A task may wait in the pool's queue while its lane moves on. Under an effort that must not change what it is asked.
      const request = Number.isFinite(effort) ? structuredClone(job.request) : job.request;
      const task = { kind: job.kind, request, workLimit, workLeft: left, stream: this.jobCount++ };
      this.pool.runToEnd(task, running.stop.signal).then(end, end);
      this.running.push(running);
      this.charge(running, workLimit);
      return true;
    }
    return false;
  }

  private collect(running: Running, ended: Outcome | Error): void {
    const { lane, job, workLimit } = running;
    if (ended instanceof Error) {
      this.failed.add(lane);
      this.control.onWarning?.(
        `The ${lane.name} failed again and again (${ended.message}). The run went on without it.`,
      );
    } else {
      this.charge(running, ended.spent - workLimit);
      job.done(ended.result as never, ended.spent);
    }
    const unwanted = this.running.filter((each) => each !== running && !each.lane.wanted);
    this.running = this.running.filter((each) => each !== running && each.lane.wanted);
    // With nothing left to do, closing the pool stops them, and spares starting workers in their place.
    if (this.lanes.some((each) => each.wanted)) for (const { stop } of unwanted) stop.abort();
  }

  async run(): Promise<void> {
    const { signal, deadlineMs, effort, threads } = this.control;
    const inOrder = effort !== undefined;
    const wake = (): void => this.wake();
    signal?.addEventListener('abort', wake);
    while (!signal?.aborted && performance.now() < deadlineMs) {
      while (this.running.length < (inOrder ? JOBS_OUT_UNDER_EFFORT : threads) && this.launch());
      if (this.running.length === 0) break;
      const next = inOrder ? this.running[0] : this.running.find((each) => each.ended);
      if (next?.ended) {
        this.collect(next, next.ended);
        continue;
      }
      const timer = setTimeout(wake, Math.min(LONGEST_TIMER_MS, deadlineMs - performance.now()));
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      clearTimeout(timer);
    }
    signal?.removeEventListener('abort', wake);
  }
}

/** Runs until no lane is wanted, the effort is spent, the deadline comes or the signal aborts. */
export async function runLanes(setup: WorkerSetup, lanes: readonly Lane[], control: SolveControl): Promise<void> {
  if (!lanes.some((lane) => lane.wanted) || control.signal?.aborted || performance.now() >= control.deadlineMs) return;
  const pool = new WorkerPool<Task, Outcome>({
    module: 'solve/portfolio/worker.js',
    threads: control.effort === undefined ? control.threads : Math.min(control.threads, JOBS_OUT_UNDER_EFFORT),
    workerData: setup,
    heapLimitMb: control.workerHeapMb,
    onWarning: control.onWarning,
  });
  try {
    await new Scheduler(pool, lanes, control).run();
  } finally {
    await pool.close();
  }
}
