import { clearBit, hasBit } from '../graph/bits.js';
import type { Relaxation } from './relaxation.js';

export const BT = { act: 1, pw: 1.5, depth: 0.02, lp: 0.07, prior: 1, eps: 0.1, shallow: 1, bonus: 0.2 };
const LEAST_SHARE = 0.001;

/** For a vertex that has been split on: for each half, the sum of how far it lowered the estimate, and how often. */
export type SplitHistory = Map<number, [takenDrop: number, takenCount: number, leftDrop: number, leftCount: number]>;

/** How a node came from its parent. */
export interface Origin {
  readonly vertices: readonly number[];
  readonly taken: boolean;
  readonly estimate: number;
}

export function recordSplit(history: SplitHistory, { vertices, taken }: Origin, drop: number): void {
  for (const vertex of [-1, ...vertices]) {
    const record = history.get(vertex) ?? [0, 0, 0, 0];
    history.set(vertex, record);
    record[taken ? 0 : 2] += drop;
    record[taken ? 1 : 3]++;
  }
}

function promise(history: SplitHistory, part: readonly number[], shares: Float64Array): number {
  const all = history.get(-1);
  if (!all || !BT.act) return 1;
  let product = 1;
  for (const side of [0, 2]) {
    const usual = all[side] / all[side + 1] || 1e-9;
    let [sum, weight] = [1e-9, 1e-9];
    for (const vertex of part) {
      const record = history.get(vertex) ?? [0, 0, 0, 0];
      sum += (shares[vertex] * (record[side] / usual + BT.prior)) / (record[side + 1] + BT.prior);
      weight += shares[vertex];
    }
    product *= BT.eps + sum / weight;
  }
  return product ** BT.act;
}

/**
 * Splits on the part of a row that lies on one channel. Either a plan has a vertex of that part, and so nothing that is
 * in the way of all of it; or it has none. Both halves only remove vertices, so pricing stays the same problem.
 * Returns the vertices left in each half, the likelier first; undefined when no row is split between channels.
 */
export function branch(
  { model, state, shares, available }: Relaxation,
  history: SplitHistory,
  estimate: number,
): { available: Int32Array; origin: Origin }[] | undefined {
  let part: number[] = [];
  let bestScore = 0;
  for (const row of state.rows) {
    const vertices = [...row.vertices].filter((vertex) => hasBit(available, vertex));
    const loads = new Float64Array(model.channelCount).fill(-1);
    for (const vertex of vertices) loads[model.channelOf(vertex)] = 0;
    for (const vertex of vertices) loads[model.channelOf(vertex)] += shares[vertex];
    const channel = loads.indexOf(Math.max(...loads));
    const own = vertices.filter((vertex) => model.channelOf(vertex) === channel);
    const score =
      (row.load - loads[channel] + LEAST_SHARE) * (row.price + BT.lp * row.stiffness) ** BT.pw * promise(history, own, shares);
    if (own.length === vertices.length || score <= bestScore) continue;
    part = own;
    bestScore = score;
  }
  if (part.length === 0) return undefined;
  const without = available.slice();
  for (const vertex of part) clearBit(without, vertex);
  const taken = available.slice();
  for (const other of model.neighbours(part[0], without)) {
    if (part.every((vertex) => model.adjacent(vertex, other))) clearBit(taken, other);
  }
  const vertices = part.filter((vertex) => shares[vertex] > 0.02);
  return [taken, without].map((half) => ({ available: half, origin: { vertices, taken: half === taken, estimate } }));
}
