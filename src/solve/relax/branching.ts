/**
 * Splits a node on the part of a row that lies on one channel. Either a plan has a vertex of that part, and so nothing
 * that is in the way of all of it; or it has none. Both halves only remove vertices, so pricing stays the same problem.
 */

import { clearBit, hasBit } from '../graph/bits.js';
import type { Row } from './master.js';
import type { Relaxation } from './relaxation.js';
import { type Origin, promise, type SplitHistory } from './split-history.js';

/** A share under this is the master's rounding, not a real division. */
const LEAST_SHARE = 0.03;

/** The row's vertices on the channel that has most of its load, and the load on the others; undefined if on one only. */
function divide({ model, shares, available }: Relaxation, row: Row): { part: number[]; elsewhere: number } | undefined {
  const vertices = [...row.vertices].filter((vertex) => hasBit(available, vertex));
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
    const { part, elsewhere = 0 } = divide(relaxation, row) ?? {};
    if (!part) continue;
    const evenness = elsewhere > LEAST_SHARE ? elsewhere : 1e-9 * (1 + elsewhere);
    const dearness = (row.price / row.stiffness + 0.07) ** 1.5 * row.stiffness;
    const score = evenness * dearness * promise(history, part, relaxation.shares);
    if (score > bestScore) [best, bestScore] = [part, score];
  }
  return best;
}

/** The two halves, the likelier first; undefined when no row has vertices on two channels. */
export function branch(
  relaxation: Relaxation,
  history: SplitHistory,
  estimate: number,
): { available: Int32Array; origin: Origin }[] | undefined {
  const { model, shares, available } = relaxation;
  const part = choosePart(relaxation, history);
  if (!part) return undefined;
  const without = available.slice();
  for (const vertex of part) clearBit(without, vertex);
  const taken = available.slice();
  for (const other of model.neighbours(part[0], without)) {
    if (part.every((vertex) => model.adjacent(vertex, other))) clearBit(taken, other);
  }
  const vertices = part.filter((vertex) => shares[vertex] > LEAST_SHARE);
  return [taken, without].map((half) => ({ available: half, origin: { vertices, taken: half === taken, estimate } }));
}
