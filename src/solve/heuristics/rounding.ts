import type { FractionalPlan } from '../bound/fractional-plan.js';

/** A fractional plan's vertices, the larger shares first, as far as they fit. */
export function rounded({ context: { model, work }, shares, support }: FractionalPlan): number[] {
  const plan: number[] = [];
  for (const vertex of support.toSorted((a, b) => shares[b] - shares[a])) {
    if (plan.every((other) => !model.adjacent(vertex, other))) plan.push(vertex);
  }
  work.spent += 5 * support.length * plan.length;
  return plan;
}
