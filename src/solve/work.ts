/**
 * Counts steps of inner loops, each weighted to about a nanosecond. Budgets are set in these and never in time, so that
 * a task gives the same answer on any machine.
 */
export class Work {
  spent = 0;

  /** `isCancelled` may only turn true once the result is no longer wanted. */
  constructor(
    public limit: number,
    readonly isCancelled?: () => boolean,
  ) {}

  get isOver(): boolean {
    return this.spent >= this.limit || (this.isCancelled?.() ?? false);
  }

  /** Runs a step with a limit of its own, and counts its work here too. */
  within<T>(limit: number, step: (work: Work) => T): T {
    const work = new Work(limit, this.isCancelled);
    const result = step(work);
    this.spent += work.spent;
    return result;
  }
}

/** Roughly a second on one core. */
export const WORK_PER_EFFORT = 1e9;
