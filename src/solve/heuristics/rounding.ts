import type { FractionalPlan } from '../bound/relaxation.js';

/** Some of a fractional plan's vertices, the larger shares first but for some noise, as far as they fit. */
export function rounded({ context, shares }: FractionalPlan, vertices: readonly number[], noise: number): number[] {
  const { model, random, work } = context;
  const drawn = vertices.map((vertex) => ({ vertex, turn: shares[vertex] * (1 - noise * random.next()) }));
  const plan: number[] = [];
  for (const { vertex } of drawn.sort((a, b) => b.turn - a.turn)) {
    if (plan.every((other) => !model.adjacent(vertex, other))) plan.push(vertex);
  }
  work.spent += 5 * vertices.length * plan.length;
  return plan;
}
