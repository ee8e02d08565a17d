/**
 * Chooses a split: whether a place has a given channel. What makes one pay is an even share, and much of the fractional
 * plan in its way. A site that is always allotted and merely has a choice of channels moves the bound not at all.
 */

import { setOf } from '../graph/bits.js';
import { sumOf } from '../graph/model.js';
import { inTheWayOfAll, type Split, splitOn, type TreeNode } from '../tree/node.js';
import { promise, type SplitHistory } from '../tree/split-history.js';
import type { Relaxation } from './relaxation.js';

/** A share under this is the master's rounding, not a real division. */
const LEAST_SHARE = 0.03;
const ACROSS = 1;

interface Option {
  readonly vertices: number[];
  /** The vertices of the fractional plan that are in the way of all of them. */
  readonly rivals: readonly number[];
  readonly expected: readonly [number, number];
  readonly merit: number;
}

function optionOf(
  { context: { model, scoring }, shares }: Relaxation,
  history: SplitHistory,
  vertices: number[],
  rivals: number[],
): Option {
  const load = Math.min(1, sumOf(shares, vertices));
  const weightOf = (rival: number): number => (model.channelOf(rival) === model.channelOf(vertices[0]) ? 1 : ACROSS);
  const crowding = rivals.reduce((sum, rival) => sum + weightOf(rival) * shares[rival], 1e-3) / (1.01 - load);
  const stake = crowding ** 1.5 * (1 + scoring.values[vertices[0]]) ** 0.5;
  const expected = [stake * load ** 2.3, stake * (1 - load) ** 2] as const;
  return { vertices, rivals, expected, merit: expected[0] * expected[1] * promise(history, vertices, shares) };
}

/** With the vertices that could stand in for it. Left out of the split, they would simply take its share. */
function widened(relaxation: Relaxation, history: SplitHistory, { vertices: [vertex], rivals }: Option): Option {
  const {
    context: { model },
    shares,
    available,
  } = relaxation;
  const isOwnChannel = (other: number): boolean => model.channelOf(other) === model.channelOf(vertex);
  const isOwnSite = (other: number): boolean => other % model.stride === vertex % model.stride;
  const weighty = rivals.filter((rival) => shares[rival] > 0.05 && !isOwnSite(rival) && (isOwnChannel(rival) || 1));
  const standIns = model
    .neighbours(vertex, available)
    .filter(
      (other) => isOwnChannel(other) && shares[other] <= 0.05 && weighty.every((rival) => model.adjacent(other, rival)),
    );
  return optionOf(
    relaxation,
    history,
    [vertex, ...standIns],
    rivals.filter((rival) => !standIns.includes(rival)),
  );
}

/** Undefined when no vertex of the fractional plan is in another's way. */
export function branch(
  relaxation: Relaxation,
  node: TreeNode,
  history: SplitHistory,
  estimate: number,
): Split | undefined {
  const {
    context: { model },
    support,
    shares,
    available,
  } = relaxation;
  const within = setOf(model.size, support);
  const options = support
    .filter((vertex) => shares[vertex] > LEAST_SHARE)
    .map((vertex) => optionOf(relaxation, history, [vertex], model.neighbours(vertex, within)))
    .sort((a, b) => b.merit - a.merit);
  const first = options.find(({ vertices }) => model.neighbours(vertices[0], available).length > 0);
  if (!first) return undefined;
  const wide = widened(relaxation, history, first);
  // Each half must lose a vertex, or the tree might never end.
  const { vertices, expected } = inTheWayOfAll(model, wide.vertices, available).length > 0 && 1 ? wide : first;
  return splitOn(model, node, vertices, { vertices: first.vertices, estimate, expected });
}
