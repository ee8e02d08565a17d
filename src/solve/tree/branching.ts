/**
 * Splits on whether a place has a given channel. What makes one pay is an even share, and much of the fractional plan in
 * its way. A site that is always allotted and merely has a choice of channels moves the bound not at all.
 */

import type { Context } from '../context.js';
import { setOf } from '../model/bits.js';
import { sumOf } from '../model/model.js';
import { inTheWayOfAll } from './node.js';
import { type Origin, promise, type SplitHistory } from './pseudocosts.js';

export interface FractionalPlan {
  readonly context: Context;
  readonly shares: Float64Array;
  readonly support: readonly number[];
  readonly available: Int32Array;
}

export interface SplitOption {
  readonly vertices: readonly number[];
  readonly origin: Pick<Origin, 'vertices' | 'expected'>;
}

/** A share under this is the relaxation's rounding, not a real division. */
const LEAST_SHARE = 0.03;
const WEIGHTY_SHARE = 0.05;
/** Fitted to the drops of single splits. The half without a vertex drops little unless its share is large. */
const POWERS = { crowding: 1.5, value: 0.5, without: 2.3, taken: 2 };

/** `rivals` are the vertices of the fractional plan that are in the way. */
function expectedDrops(
  { context, shares }: FractionalPlan,
  vertex: number,
  rivals: readonly number[],
): [number, number] {
  const share = Math.min(1, shares[vertex]);
  const crowding = (sumOf(shares, rivals) + 1e-3) / (1.01 - share);
  const stake = crowding ** POWERS.crowding * (1 + context.scoring.values[vertex]) ** POWERS.value;
  return [stake * share ** POWERS.without, stake * (1 - share) ** POWERS.taken];
}

/** With the vertices that could stand in for it. Left out of the split, they would simply take its share. */
function widened({ context, shares, available }: FractionalPlan, vertex: number, rivals: readonly number[]): number[] {
  const { model } = context;
  const weighty = rivals.filter(
    (rival) => shares[rival] > WEIGHTY_SHARE && model.siteOf(rival) !== model.siteOf(vertex),
  );
  const standsIn = (other: number): boolean =>
    model.channelOf(other) === model.channelOf(vertex) &&
    shares[other] <= WEIGHTY_SHARE &&
    weighty.every((rival) => model.adjacent(other, rival));
  const vertices = [vertex, ...model.neighbours(vertex, available).filter(standsIn)];
  // Each half must lose a vertex, or the tree might never end.
  return inTheWayOfAll(model, vertices, available).length > 0 ? vertices : [vertex];
}

/** The most promising first. There are none when no vertex of the fractional plan is in another's way. */
export function crowdedSplits(plan: FractionalPlan, history: SplitHistory, count: number): SplitOption[] {
  const { shares, support, available } = plan;
  const { model } = plan.context;
  const within = setOf(model.size, support);
  const rated = support
    .filter((vertex) => shares[vertex] > LEAST_SHARE)
    .map((vertex) => {
      const rivals = model.neighbours(vertex, within);
      const expected = expectedDrops(plan, vertex, rivals);
      return { vertex, rivals, expected, merit: expected[0] * expected[1] * promise(history, [vertex], shares) };
    });
  return rated
    .filter(({ vertex, rivals }) => rivals.length > 0 || model.neighbours(vertex, available).length > 0)
    .sort((a, b) => b.merit - a.merit)
    .slice(0, count)
    .map(({ vertex, rivals, expected }) => ({
      vertices: widened(plan, vertex, rivals),
      origin: { vertices: [vertex], expected },
    }));
}
