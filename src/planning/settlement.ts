import type { Plan } from './plan.js';

/** Whether the order has decided the candidate of this rank. Zero is also a rank, and there it means that nobody is decided. */
export function isSettledAt(plan: Partial<Pick<Plan, 'settled' | 'settledThroughRank'>>, rank: number): boolean {
  return plan.settled === true || rank <= (plan.settledThroughRank || -1);
}
