/**
 * What to branch on. Mostly it is whether a place has a given channel. What makes that pay is an even share, and much of
 * the fractional plan in its way. A clique's dual is a poor guide, since the dearest belong to sites that are allotted
 * anyway, and such a site's choice of channel moves the bound not at all.
 */

import type { FractionalPlan } from '../bound/relaxation.js';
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
const LEAST_EVENNESS = 1e-4;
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

/** The most promising first. There are none when no vertex of the fractional plan is in another's way. */
export function crowdedPlaces(plan: FractionalPlan, pseudocosts: Pseudocosts, count: number): BranchOption[] {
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
  return rated
    .filter(({ vertex, rivals }) => rivals.length > 0 || model.neighbours(vertex, available).length > 0)
    .sort((a, b) => b.merit - a.merit)
    .slice(0, count)
    .map(({ vertex, rivals, expected }) => ({
      vertices: widened(plan, vertex, rivals),
      origin: { vertices: [vertex], expected },
    }));
}

/** These add nothing to the pseudocosts, which are of places. */
function plainOption(vertices: readonly number[]): BranchOption {
  return { vertices, origin: { vertices: [], expected: [0, 0] } };
}

/** Whether a site is allotted at all. One that the node has a cover for already is not in doubt. */
export function dividedSites(
  plan: FractionalPlan,
  isCovered: (site: number) => boolean,
  count: number,
): BranchOption[] {
  const { context, support, available, shares } = plan;
  const { model, objective } = context;
  const rated = [...new Set(support.map((vertex) => vertex % model.stride))].map((site) => {
    const vertices = model.verticesAt(site, available);
    const load = sumOf(shares, vertices);
    return { site, vertices, evenness: load * (1 - load), stake: 1 + objective.values[site] };
  });
  return rated
    .filter(({ site, evenness }) => evenness > LEAST_EVENNESS && !isCovered(site))
    .sort((a, b) => b.evenness * b.stake - a.evenness * a.stake)
    .slice(0, count)
    .map(({ vertices }) => plainOption(vertices));
}

/** For a fractional plan with nothing to divide: any vertex that is in another's way. Each child then has fewer. */
export function anyContested({ context: { model }, available }: FractionalPlan): BranchOption | undefined {
  const vertex = members(available).find((each) => model.neighbours(each, available).length > 0);
  return vertex === undefined ? undefined : plainOption([vertex]);
}
