/** A part of the plans, and how it is split. Both methods of bounding work on these. */

import type { Prices } from '../bound/safe-bound.js';
import type { Guide } from '../heuristics/guide.js';
import { clearBit, hasBit } from '../model/bits.js';
import type { Model } from '../model/model.js';
import { atLeastOne, type Limit } from '../model/row.js';
import type { Origin, SplitHistory } from './pseudocosts.js';

/** The plans within `available` that meet every demand. */
export interface TreeNode {
  readonly available: Int32Array;
  /** The required sites', then one for each split on the way here that asked for a vertex. */
  readonly demands: readonly Limit[];
  /** Proven: none of them that reaches the cutoff is worth more. */
  readonly bound: number;
  readonly depth: number;
  readonly origin?: Origin;
}

export interface NodeRequest<State> {
  readonly node: TreeNode;
  /** From this node's last spell, or from a node above it. */
  readonly state?: State;
  /** Only a plan of at least this value is of interest. */
  readonly cutoff: number;
  readonly history: SplitHistory;
  /** The chance that the node is searched for plans. */
  readonly hope?: number;
}

export interface Split {
  readonly vertices: readonly number[];
  /** The plans with none of the vertices, and those with some. A half is absent when it plainly holds no plan. */
  readonly halves: readonly [TreeNode | undefined, TreeNode | undefined];
}

export interface NodeResult<State> {
  /** As this spell left it. It is closed when its bound is under the cutoff, and needs more work unless it is split. */
  readonly node: TreeNode;
  /** Present when they lowered the node's bound, or ruled out some of its vertices. */
  readonly prices?: Prices;
  readonly ruledOut?: boolean;
  readonly split?: Split;
  readonly state: State;
  /** The relaxation's value, as far as it got. Not proven. */
  readonly estimate: number;
  readonly guide: Guide;
  readonly plan: readonly number[];
}

export function availableOf(vertices: Iterable<number>, available: Int32Array): number[] {
  return [...vertices].filter((vertex) => hasBit(available, vertex));
}

/** The vertices in the way of all of `vertices`, and not among them. */
export function inTheWayOfAll(model: Model, vertices: readonly number[], available: Int32Array): number[] {
  const farthestFirst = vertices.toReversed();
  return model
    .neighbours(vertices[0], available)
    .filter((other) => farthestFirst.every((vertex) => vertex !== other && model.adjacent(vertex, other)));
}

/** Drops from `available` what would leave a demand unmet. False when one cannot be met. */
function narrow(model: Model, available: Int32Array, demands: readonly Limit[]): boolean {
  const sizes = demands.map(() => Number.POSITIVE_INFINITY);
  for (let again = true; again; ) {
    again = false;
    for (const [d, { vertices }] of demands.entries()) {
      const left = availableOf(vertices, available);
      if (left.length === 0) return false;
      if (left.length === sizes[d]) continue;
      sizes[d] = left.length;
      again = true;
      for (const other of inTheWayOfAll(model, left, available)) clearBit(available, other);
    }
  }
  return true;
}

/** Some plan must hold all of the `required` sites. */
export function rootNode(model: Model, required: readonly number[], bound: number): TreeNode {
  const demands = required.map((site) => atLeastOne(model.verticesAt(site)));
  const available = model.available.slice();
  if (!narrow(model, available, demands)) throw new Error('The required sites cannot all have channels.');
  return { available, demands, bound, depth: 0 };
}

/** `origin` is for the history, less the side. */
export function splitOn(
  model: Model,
  node: TreeNode,
  vertices: readonly number[],
  origin: Omit<Origin, 'taken'>,
): Split {
  const half = (taken: boolean): TreeNode | undefined => {
    const available = node.available.slice();
    if (!taken) for (const vertex of vertices) clearBit(available, vertex);
    const demands = taken ? [...node.demands, atLeastOne(vertices)] : node.demands;
    if (!narrow(model, available, demands)) return undefined;
    return { available, demands, bound: node.bound, depth: node.depth + 1, origin: { ...origin, taken } };
  };
  return { vertices, halves: [half(false), half(true)] };
}
