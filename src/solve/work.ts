/**
 * Counts steps of inner loops, each weighted to about a nanosecond. Budgets are set in these and never in time, so that
 * a task gives the same answer on any machine.
 */
export class Work {
  spent = 0;

  constructor(public limit: number) {}

  get isOver(): boolean {
    return this.spent >= this.limit;
  }
}

/** Roughly a second on one core. */
export const WORK_PER_EFFORT = 1e9;
