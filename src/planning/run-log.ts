/** A run's clock, history and warnings, and what it tells its caller as it goes. */

import { DEFAULT_TIME_LIMIT_S, objectiveOf, type PlanOptions, type Progress } from './options.js';
import type { Milestone } from './plan.js';

const TICK_MS = 500;

function roundS(ms: number): number {
  return Math.round(ms) / 1000;
}

export class RunLog {
  readonly timeLimitS?: number;
  readonly deadlineMs: number;
  readonly history: Milestone[];
  readonly warnings: string[];
  readonly timingsS: Record<string, number>;
  private readonly startedAtMs: number;
  private stage: Progress['stage'] = 'screening';
  private screened?: number;
  private settling?: Progress['settling'];

  /** The log of one of a frontier's searches shares the clock and the warnings of the `whole`. */
  constructor(
    private readonly options: PlanOptions,
    whole?: RunLog,
  ) {
    this.startedAtMs = whole?.startedAtMs ?? options.startedAtMs ?? performance.now();
    this.timeLimitS = options.timeLimitS ?? (options.effort === undefined ? DEFAULT_TIME_LIMIT_S : undefined);
    this.deadlineMs = this.startedAtMs + 1000 * (this.timeLimitS ?? Number.POSITIVE_INFINITY);
    this.history = [...(options.resume?.history ?? [])];
    this.warnings = whole?.warnings ?? [];
    this.timingsS = { ...whole?.timingsS };
    if (!whole && options.startedAtMs !== undefined) this.timingsS.reading = this.elapsedS;
  }

  get elapsedS(): number {
    return roundS(performance.now() - this.startedAtMs);
  }

  /** With the runs that this one goes on from. */
  get totalElapsedS(): number {
    return roundS(1000 * (this.elapsedS + (this.options.resume?.elapsedS ?? 0)));
  }

  readonly warn = (message: string): void => {
    if (this.warnings.includes(message)) return;
    this.warnings.push(message);
    this.options.onWarning?.(message);
  };

  async during<T>(stage: Progress['stage'], job: () => Promise<T> | T, timedAs: string = stage): Promise<T> {
    const beganMs = performance.now();
    this.stage = stage;
    this.screened = undefined;
    this.report();
    const ticker = setInterval(() => this.report(), TICK_MS);
    try {
      return await job();
    } finally {
      clearInterval(ticker);
      this.timingsS[timedAs] = roundS(1000 * (this.timingsS[timedAs] ?? 0) + performance.now() - beganMs);
    }
  }

  readonly noteScreened = ({ done, total }: { done: number; total: number }): void => {
    this.screened = done / total;
  };

  settle(decided: number, candidates: number): void {
    this.settling = { decided, candidates };
    this.report();
  }

  reach(allotted: number, value: number, upperBound: number): void {
    const last = this.history.at(-1);
    if (last?.allotted === allotted && last.value === value && last.upperBound === upperBound) return;
    this.history.push({ elapsedS: this.totalElapsedS, allotted, value, upperBound });
    this.report();
  }

  private report(): void {
    const { stage, screened, settling, elapsedS, timeLimitS } = this;
    const { allotted, value, upperBound } = this.history.at(-1) ?? {};
    const remainingS = timeLimitS === undefined ? undefined : Math.max(0, timeLimitS - elapsedS);
    const objective = objectiveOf(this.options);
    this.options.onProgress?.({
      stage,
      elapsedS,
      objective,
      remainingS,
      screened,
      allotted,
      value,
      upperBound,
      settling,
    });
  }
}
