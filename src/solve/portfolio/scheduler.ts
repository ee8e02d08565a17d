/**
 * Feeds the strategies' jobs to the workers, each strategy by its share of the work.
 *
 * Under a time limit, a result is used as soon as it comes. Under an effort, a fixed number of jobs is out at a time
 * and results are used in the order the jobs were made, so that neither threads nor timing can change the outcome.
 */

import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { SolveControl } from '../control.js';
import { WORK_PER_EFFORT } from '../work.js';
import type { Job, Strategy } from './strategy.js';
import { type Outcome, runTask, type Setup, type Task } from './tasks.js';
import { JOBS_OUT_UNDER_EFFORT, MOST_INLINE_SITES, Workers } from './workers.js';

const LONGEST_TIMER_MS = 2 ** 31 - 1;
const CANCEL_SLOTS = 1024;
/** A cancelled task that is still at work by then is in a step that cannot be stopped, and its worker is replaced. */
const GRACE_MS = 2000;
/** A small problem gets so much work on the calling thread, before any worker starts. */
const INLINE_WORK = 0.6 * WORK_PER_EFFORT;
const LEAST_JOB_WORK = WORK_PER_EFFORT / 10;

interface Running {
  readonly strategy: Strategy;
  readonly share: number;
  readonly job: Job;
  readonly task: Task;
  /** Absent for a task that the calling thread runs, once its result is needed. */
  readonly stop?: AbortController;
  /** Set when the job has ended, well or badly. */
  ended?: Outcome | Error;
}

export class Scheduler {
  /** A running job counts at its limit. */
  private charged = 0;
  /** By the jobs that have ended. */
  spent = 0;
  private readonly setup: Setup;
  private readonly workers: Workers;
  private running: Running[] = [];
  /** Each strategy's work, divided by the share that it had at the time. */
  private turns = new Map<Strategy, number>();
  private readonly failed = new Set<string>();
  private jobCount = 0;
  private wake = (): void => {};

  constructor(
    setup: Pick<Setup, 'problem' | 'model' | 'measures'>,
    private readonly control: SolveControl,
  ) {
    const cancelled = new Int32Array(new SharedArrayBuffer(4 * CANCEL_SLOTS));
    this.setup = { ...setup, id: randomUUID(), seed: control.seed, cancelled };
    this.workers = control.workers ?? new Workers(control);
  }

  private get isTimeUp(): boolean {
    return this.control.signal?.aborted === true || performance.now() >= this.control.deadlineMs;
  }

  private get isInline(): boolean {
    const { workers, setup, control } = this;
    // A limit on the heap can only be kept in a worker. One worker, even a warm one, is no quicker than this thread.
    const mayBe = control.workerHeapMb === undefined && (!workers.haveStarted || control.threads === 1);
    return mayBe && setup.problem.siteCount <= MOST_INLINE_SITES && this.spent < INLINE_WORK;
  }

  private charge({ strategy, share }: Running, work: number): void {
    this.charged += work;
    this.turns.set(strategy, (this.turns.get(strategy) ?? 0) + work / share);
  }

  private start(strategy: Strategy, job: Job, workLeft: number): void {
    const { kind } = job;
    const workLimit = Math.min(job.workLimit, Math.max(workLeft, LEAST_JOB_WORK));
    // A back end cannot be paused, and so must be where it can be stopped.
    const stop = this.isInline && kind !== 'backend' ? undefined : new AbortController();
    // A task may wait while its strategy moves on, and changes its request as it runs.
    const request = !stop || Number.isFinite(workLeft) ? structuredClone(job.request) : job.request;
    const task = {
      setup: this.setup,
      kind,
      request,
      workLimit,
      workLeft,
      stream: ++this.jobCount,
    };
    const running: Running = { strategy, share: strategy.share, job, task, stop };
    const end = (ended: Outcome | Error): void => {
      running.ended = ended;
      this.wake();
    };
    if (stop) this.workers.run(task, stop.signal).then(end, end);
    this.running.push(running);
    this.charge(running, workLimit);
  }

  private launch(strategies: readonly Strategy[]): boolean {
    const { effort, threads } = this.control;
    const workLeft = (effort ?? Number.POSITIVE_INFINITY) * WORK_PER_EFFORT - this.charged;
    const room = effort !== undefined ? JOBS_OUT_UNDER_EFFORT : this.isInline ? 1 : threads;
    if (workLeft <= 0 || this.running.length >= room) return false;
    const owed = (strategy: Strategy): number => this.turns.get(strategy) ?? 0;
    const inTurn = strategies
      .filter(({ wanted, name }) => wanted && !this.failed.has(name))
      .sort((a, b) => owed(a) - owed(b));
    for (const strategy of inTurn) {
      // An idle worker costs nothing under a time limit, but under an effort a strategy must not run ahead of its share.
      if (effort !== undefined && this.running.some((each) => owed(each.strategy) < owed(strategy))) return false;
      const job = strategy.next();
      if (!job) continue;
      this.start(strategy, job, workLeft);
      return true;
    }
    return false;
  }

  private collect(running: Running, ended: Outcome | Error): void {
    const { strategy, job, task } = running;
    this.running = this.running.filter((each) => each !== running);
    if (ended instanceof Error) {
      this.failed.add(strategy.name);
      this.control.onWarning?.(
        `The ${strategy.name} failed again and again (${ended.message}). The run went on without it.`,
      );
      return;
    }
    this.charge(running, ended.spent - task.workLimit);
    this.spent += ended.spent;
    job.done(ended.result as never, ended.spent);
  }

  private cancel(isUnwanted: (strategy: Strategy) => boolean): void {
    const { cancelled } = this.setup;
    for (const running of this.running.filter(({ strategy }) => isUnwanted(strategy))) {
      const { stream, workLimit } = running.task;
      Atomics.store(cancelled, stream % cancelled.length, stream);
      this.charge(running, -workLimit);
      this.running = this.running.filter((each) => each !== running);
      if (running.stop) setTimeout(() => running.ended ?? running.stop?.abort(), GRACE_MS).unref();
    }
  }

  private async nextEvent(): Promise<void> {
    const { signal, deadlineMs } = this.control;
    const wake = (): void => this.wake();
    const timer = setTimeout(wake, Math.min(LONGEST_TIMER_MS, deadlineMs - performance.now()));
    signal?.addEventListener('abort', wake);
    await new Promise<void>((resolve) => {
      this.wake = resolve;
    });
    signal?.removeEventListener('abort', wake);
    clearTimeout(timer);
  }

  /**
   * True once `isDone`. False when the effort is spent, the deadline has come, the signal has aborted, or no strategy can
   * go on. The jobs of a strategy that is still wanted stay out, for a later run to collect.
   */
  async run(strategies: readonly Strategy[], isDone: () => boolean): Promise<boolean> {
    this.turns = new Map();
    for (;;) {
      this.cancel(({ wanted }) => !wanted);
      if (isDone()) return true;
      if (this.isTimeUp) return false;
      while (this.launch(strategies));
      const [first] = this.running;
      if (!first) return false;
      const next = this.control.effort === undefined ? (this.running.find(({ ended }) => ended) ?? first) : first;
      if (!next.stop) {
        next.ended = await runTask(next.task);
        await setImmediate();
      }
      // Asking a strategy for a job can change things, so under an effort it is asked once for each result.
      while (this.control.effort !== undefined && !next.ended && !this.isTimeUp) await this.nextEvent();
      if (next.ended) this.collect(next, next.ended);
      else if (!this.isTimeUp) await this.nextEvent();
    }
  }

  async close(): Promise<void> {
    this.cancel(() => true);
    if (!this.control.workers) await this.workers.close();
  }
}
