/** There is a maximal plan before any worker starts, whatever then happens to them. */

import { climb } from '../heuristics/climb.js';
import { fillGreedily } from '../heuristics/greedy.js';
import { setOf } from '../model/bits.js';
import { packExactly } from '../packing/exact.js';
import { kernelOf } from '../packing/kernel.js';
import type { Assignment, Problem } from '../problem.js';
import { WORK_PER_EFFORT, Work } from '../work.js';
import type { Standing } from './standing.js';

const MOST_CLASHING = 1000;

/** The start plan with the most of it that can stand together last, where `climb` lets it stay. */
function startInOrder({ model, scoring }: Standing): number[] {
  const within = setOf(model.size, scoring.start);
  const clashing = model.inSweepOrder(scoring.start.filter((vertex) => model.neighbours(vertex, within).length > 0));
  if (clashing.length > MOST_CLASHING) return [...scoring.start];
  const values = Float64Array.from(clashing, (vertex) => scoring.values[vertex]);
  const kernel = kernelOf(model.bitsAmongFew(clashing), values, setOf(clashing.length, clashing.keys()), new Work(0));
  const most = packExactly(kernel, WORK_PER_EFFORT / 4, new Work(0))?.vertices ?? [];
  return [...scoring.start, ...most.map((k) => clashing[kernel.vertices[k]])];
}

/** `seated` holds the pins and the required sites. `earlier` are legal plans, which need not. */
export function offerFirstPlans(
  standing: Standing,
  problem: Problem,
  seated: Assignment,
  earlier: readonly Assignment[],
): void {
  const { model, scoring } = standing;
  const offer = (plan: readonly number[]): boolean =>
    standing.offer(climb({ model, scoring, work: new Work(0) }, plan));
  offer(model.verticesOf(fillGreedily(problem, seated)));
  if (scoring.start.length > 0) {
    const start = startInOrder(standing);
    offer(start);
    if (scoring.required.length > 0) offer([...start, ...model.verticesOf(seated)]);
  }
  for (const plan of earlier) offer(model.verticesOf(plan));
}
