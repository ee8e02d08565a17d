/**
 * What to branch on: whether a place has a given channel. What makes that pay is an even share, and much of
 * the fractional plan in its way. A clique's dual is a poor guide, since the dearest belong to sites that are allotted
 * anyway, and such a site's choice of channel moves the bound not at all. Strong branching, and branching on whole sites,
 * cost more than they save.
 */

import type { FractionalPlan } from '../bound/fractional-plan.js';
import { members, setOf } from '../model/bits.js';
import { sumOf } from '../model/model.js';
import { type Origin, type Pseudocosts, promise } from './pseudocosts.js';

export interface BranchOption {
  readonly vertices: readonly number[];
  readonly origin: Pick<Origin, 'vertices' | 'expected'>;
}

/** A share under this is the relaxation's rounding, not a real division. */
const LEAST_SHARE = 0.03;
const WEIGHTY_SHARE = 0.05;
/** Fitted to the drops of single branches. The child without a vertex drops little unless its share is large. */
const POWERS = { crowding: 1.5, value: 0.5, without: 2.3, taken: 2 };
/** These keep a whole vertex, or one with no rival, from counting as infinitely or not at all crowded. */
const SMOOTHING = { rivals: 0.001, share: 0.01 };

/** `rivals` are the vertices of the fractional plan that are in the way. */
function expectedDrops(
  { context, shares }: FractionalPlan,
  vertex: number,
  rivals: readonly number[],
): [number, number] {
  const share = Math.min(1, shares[vertex]);
  const crowding = (sumOf(shares, rivals) + SMOOTHING.rivals) / (1 + SMOOTHING.share - share);
  const stake = crowding ** POWERS.crowding * (1 + context.objective.values[vertex]) ** POWERS.value;
  return [stake * share ** POWERS.without, stake * (1 - share) ** POWERS.taken];
}

/** With the vertices that could stand in for it. Left out of the branch, they would simply take its share. */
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
  // Each child must lose a vertex, or the tree might never end.
  return model.inTheWayOfAll(vertices, available).length > 0 ? vertices : [vertex];
}

/** The most promising. There is none when no vertex of the fractional plan is in another's way. */
export function crowdedPlace(plan: FractionalPlan, pseudocosts: Pseudocosts): BranchOption | undefined {
  const { shares, available } = plan;
  const { model } = plan.context;
  const support = model.within(plan.support, available);
  const within = setOf(model.size, support);
  const rated = support
    .filter((vertex) => shares[vertex] > LEAST_SHARE)
    .map((vertex) => {
      const rivals = model.neighbours(vertex, within);
      const expected = expectedDrops(plan, vertex, rivals);
      return { vertex, rivals, expected, merit: expected[0] * expected[1] * promise(pseudocosts, vertex) };
    });
  const best = rated
    .sort((a, b) => b.merit - a.merit)
    .find(({ vertex, rivals }) => rivals.length > 0 || model.neighbours(vertex, available).length > 0);
  return (
    best && {
      vertices: widened(plan, best.vertex, best.rivals),
      origin: { vertices: [best.vertex], expected: best.expected },
    }
  );
}

/** For a fractional plan with nothing to divide: any vertex that is in another's way. Each child then has fewer. */
export function anyContested({ context: { model }, available }: FractionalPlan): BranchOption | undefined {
  const vertex = members(available).find((each) => model.neighbours(each, available).length > 0);
  return vertex === undefined ? undefined : { vertices: [vertex], origin: { vertices: [], expected: [0, 0] } };
}
