/**
 * The master problem of the decomposition by channel. Each channel takes a mixture of its known packings (columns), and
 * rows across channels bind the mixtures. An augmented Lagrangian solves it roughly, which is enough:
 * any duals give a true bound, and the method's damping keeps them steady from one round to the next.
 */

import type { Context } from '../context.js';
import { engine } from '../engine.js';
import type { Row } from '../model/row.js';

export interface MasterRow {
  row: Row;
  /** How fast the dual rises with overload. */
  readonly penalty: number;
  multiplier: number;
  dual: number;
  /** By how much the mixtures break the row. */
  excess: number;
  lastUsed: number;
}

export interface Column {
  readonly vertices: readonly number[];
  share: number;
  lastUsed: number;
}

/** Over one solve the multipliers go about as far as the duals. Farther, they would follow columns that are soon outdone. */
const MULTIPLIERS = { updates: 4, sweepsPerUpdate: 3, step: 0.25 };
/** A row's figures, as `assembly/bound/master.ts` has them. */
const FIGURES = { count: 6, multiplier: 3, load: 4, dual: 5 };

/** Updates the columns' shares, and the rows' loads, duals and multipliers. Gives pairs of a vertex and its share. */
export function solveMaster(
  { model, objective, work }: Context,
  rows: readonly MasterRow[],
  pools: readonly (readonly Column[])[],
): Float64Array {
  const wasm = engine().openModel(model);
  const figures: number[] = [];
  for (const { row, penalty, multiplier } of rows)
    figures.push(row.sense, penalty, row.excessCost ?? Number.POSITIVE_INFINITY, multiplier, -row.sense * row.rhs, 0);
  const figuresAt = wasm.putFloats(figures);
  const sharesAt = pools.map((pool) => wasm.putFloats(pool.map(({ share }) => share)));
  const arrays = [
    wasm.putLists(rows.map(({ row }) => row.vertices)),
    wasm.putLists(rows.map(({ row }) => row.coefficients)),
    figuresAt,
    wasm.putInts(pools.map((pool) => wasm.putLists(pool.map(({ vertices }) => vertices)))),
    wasm.putInts(sharesAt),
    wasm.putFloats(objective.values),
  ] as const;
  const { updates, sweepsPerUpdate, step } = MULTIPLIERS;
  const support = wasm.run(work, ({ solveMaster }) => solveMaster(...arrays, updates, sweepsPerUpdate, step));
  const found = wasm.floats(figuresAt);
  for (let r = 0, at = 0; r < rows.length; r++, at += FIGURES.count) {
    rows[r].multiplier = found[at + FIGURES.multiplier];
    rows[r].excess = found[at + FIGURES.load];
    rows[r].dual = found[at + FIGURES.dual];
  }
  pools.forEach((pool, channel) => {
    const shares = wasm.floats(sharesAt[channel]);
    for (let c = 0; c < pool.length; c++) pool[c].share = shares[c];
    work.spent += 60 * pool.length;
  });
  work.spent += 150 * rows.length;
  return wasm.floats(support);
}
