/** There is a maximal plan before any worker starts, whatever then happens to them. */

import type { Solution } from '../goal.js';
import { setOf } from '../graph/bits.js';
import { ascending } from '../graph/model.js';
import { fillGreedily } from '../greedy.js';
import { packExactly } from '../packing/exact.js';
import { kernelOf } from '../packing/kernel.js';
import type { Problem } from '../problem.js';
import { climb } from '../search/climb.js';
import { WORK_PER_EFFORT, Work } from '../work.js';
import type { Standing } from './standing.js';

/** The exact search recurses about once a vertex. */
const MOST_CLASHING = 1000;

/** The start plan with the most of it that can stand together last, where `climb` lets it stay. */
function startInOrder({ model, scoring }: Standing): number[] {
  const within = setOf(model.size, scoring.start);
  const clashing = ascending(scoring.start.filter((vertex) => model.neighbours(vertex, within).length > 0));
  if (clashing.length > MOST_CLASHING) return [...scoring.start];
  const values = Float64Array.from(clashing, (vertex) => scoring.values[vertex]);
  const kernel = kernelOf(model.bits(clashing), values, setOf(clashing.length, clashing.keys()), new Work(0));
  return [...scoring.start, ...packExactly(kernel, -1, WORK_PER_EFFORT / 4).vertices.map((v) => clashing[v])];
}

export function offerFirstPlans(standing: Standing, problem: Problem, resume?: Solution): void {
  const { model, scoring } = standing;
  const offer = (plan: readonly number[]): boolean =>
    standing.offer(climb({ model, scoring, work: new Work(0) }, plan));
  offer(model.verticesOf(fillGreedily(problem, problem.pins)));
  if (scoring.start.length > 0) offer(startInOrder(standing));
  if (!resume) return;
  offer(model.verticesOf(resume.assignment));
  standing.inherit(resume);
}
