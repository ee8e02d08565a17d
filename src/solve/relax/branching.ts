/** Chooses a split: the part of a clique that lies on one channel. Either a plan has a vertex of it, or it has none. */

import { availableOf, type Split, splitOn, type TreeNode } from '../tree/node.js';
import { promise, type SplitHistory } from '../tree/split-history.js';
import type { Row } from './master.js';
import type { Relaxation } from './relaxation.js';

/** A share under this is the master's rounding, not a real division. */
const LEAST_SHARE = 0.03;

/** The row's vertices on the channel that has most of its load, and the load on the others; undefined if on one only. */
function divide(
  { context: { model }, shares, available }: Relaxation,
  row: Row,
): { part: number[]; elsewhere: number } | undefined {
  const vertices = availableOf(row.limit.vertices, available);
  const loads = new Map<number, number>();
  for (const vertex of vertices) {
    loads.set(model.channelOf(vertex), (loads.get(model.channelOf(vertex)) ?? 0) + shares[vertex]);
  }
  if (loads.size < 2) return undefined;
  const [[channel, load]] = [...loads].sort((a, b) => b[1] - a[1]);
  return { part: vertices.filter((vertex) => model.channelOf(vertex) === channel), elsewhere: row.load - load };
}

/** Prefers a row that is evenly divided, dear, and like those whose splits paid off. */
function choosePart(relaxation: Relaxation, history: SplitHistory): number[] | undefined {
  let best: number[] | undefined;
  let bestScore = 0;
  for (const row of relaxation.state.rows) {
    if (row.limit.most !== 1 || row.limit.excessCost !== undefined) continue;
    const { part, elsewhere = 0 } = divide(relaxation, row) ?? {};
    if (!part) continue;
    const evenness = elsewhere > LEAST_SHARE ? elsewhere : 1e-9 * (1 + elsewhere);
    const dearness = (row.price / row.stiffness + 0.07) ** 1.5 * row.stiffness;
    const score = evenness * dearness * promise(history, part, relaxation.shares);
    if (score > bestScore) [best, bestScore] = [part, score];
  }
  return best;
}

/** For when only demands and cuts are left to bind the channels together. */
function mostDivided({ shares, support }: Relaxation): number[] | undefined {
  const evenness = (vertex: number): number => Math.min(shares[vertex], 1 - shares[vertex]);
  const [vertex] = support.filter((each) => evenness(each) > LEAST_SHARE).sort((a, b) => evenness(b) - evenness(a));
  return vertex === undefined ? undefined : [vertex];
}

/** Undefined when the fractional plan is all but whole, and no clique lies on two channels. */
export function branch(
  relaxation: Relaxation,
  node: TreeNode,
  history: SplitHistory,
  estimate: number,
): Split | undefined {
  const part = choosePart(relaxation, history) ?? mostDivided(relaxation);
  const vertices = part?.filter((vertex) => relaxation.shares[vertex] > LEAST_SHARE) ?? [];
  return part && splitOn(relaxation.context.model, node, part, { vertices, estimate });
}
