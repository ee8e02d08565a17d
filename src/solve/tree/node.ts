/** A part of the plans, and how it is divided. */

import { clearBit } from '../model/bits.js';
import type { Model } from '../model/model.js';
import { coverRow, type Row } from '../model/row.js';
import type { Origin } from './pseudocosts.js';

/** The plans within `available` that meet every cover. */
export interface Subproblem {
  readonly available: Int32Array;
  /** The question's, then one for each branch on the way here that asked for a vertex. */
  readonly covers: readonly Row[];
}

export interface TreeNode extends Subproblem {
  /** Proven: none of its plans that answers the question is worth more. */
  readonly bound: number;
  readonly depth: number;
  readonly origin?: Origin;
}

export interface Branch {
  readonly vertices: readonly number[];
  /** The plans with none of the vertices, and those with some. A child is absent when it plainly holds no plan. */
  readonly children: readonly [TreeNode | undefined, TreeNode | undefined];
}

/**
 * What is left of a subproblem without the vertices `dropped` and with the covers `added`. A plan that meets a cover has
 * nothing that is in the way of all of it, so that goes too. Undefined when a cover cannot be met.
 */
export function narrowed(
  model: Model,
  from: Subproblem,
  dropped: Iterable<number>,
  added: readonly Row[] = [],
): Subproblem | undefined {
  const available = from.available.slice();
  const covers = [...from.covers, ...added];
  // The covers that it had were followed up already, for as many vertices as they had then.
  const sizes = from.covers.map(({ vertices }) => model.within(vertices, available).length);
  for (const vertex of dropped) clearBit(available, vertex);
  for (let again = true; again; ) {
    again = false;
    for (const [c, { vertices }] of covers.entries()) {
      const left = model.within(vertices, available);
      if (left.length === 0) return undefined;
      if (left.length === sizes[c]) continue;
      sizes[c] = left.length;
      again = true;
      for (const other of model.inTheWayOfAll(left, available)) clearBit(available, other);
    }
  }
  return { available, covers };
}

export function branchOn(
  model: Model,
  node: TreeNode,
  vertices: readonly number[],
  origin: Omit<Origin, 'taken'>,
): Branch {
  const child = (taken: boolean): TreeNode | undefined => {
    const part = taken ? narrowed(model, node, [], [coverRow(vertices)]) : narrowed(model, node, vertices);
    return part && { ...part, bound: node.bound, depth: node.depth + 1, origin: { ...origin, taken } };
  };
  return { vertices, children: [child(false), child(true)] };
}
