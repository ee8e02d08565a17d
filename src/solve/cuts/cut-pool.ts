/**
 * The local cuts that have been of use, at any node and for any question. They are dear to find and cheap to test.
 * Workers read them from shared memory.
 */

import { type Row, rowOf } from '../model/row.js';
import { RowPool } from '../model/row-pool.js';
import type { Work } from '../work.js';

/** Cuts one after another, up to `end`: the number of terms, the right-hand side, the vertices, and their coefficients. */
export interface PooledCuts {
  readonly numbers: Int32Array;
  readonly end: number;
}

/** Testing them all then takes a third of a millisecond. */
const MOST_NUMBERS = 2 ** 19;
/** As a share of the length of the cut's coefficients on the fractional plan. */
const LEAST_DEPTH = 0.01;

const sizeOf = ({ vertices }: Row): number => 2 + 2 * vertices.length;

export class CutPool {
  /** What a task has been given never changes: cuts are only added after it, or to another array. */
  cuts: PooledCuts = { numbers: new Int32Array(0), end: 0 };
  private known = new RowPool();

  private append(row: Row): void {
    const { numbers, end } = this.cuts;
    const { vertices, coefficients, rhs } = row;
    numbers.set([vertices.length, rhs], end);
    numbers.set(vertices, end + 2);
    numbers.set(coefficients, end + 2 + vertices.length);
    this.cuts = { numbers, end: end + sizeOf(row) };
  }

  /** Keeps those `inUse`, and the newest others, in half of a new array. */
  private renew(inUse: readonly Row[]): void {
    const rows = [...inUse, ...this.known.rows.toReversed()];
    this.known = new RowPool();
    this.cuts = { numbers: new Int32Array(new SharedArrayBuffer(4 * MOST_NUMBERS)), end: 0 };
    for (const row of rows)
      if (this.cuts.end + sizeOf(row) <= MOST_NUMBERS / 2 && this.known.add(row)) this.append(row);
  }

  /** `rows` are those that bind a relaxation. Cliques are quicker found again than kept. */
  add(rows: readonly Row[]): void {
    const cuts = rows.filter(({ kind, rhs }) => kind === 'packing' && rhs > 1);
    for (const row of cuts) {
      if (this.cuts.end + sizeOf(row) > this.cuts.numbers.length) {
        this.renew(cuts);
        return;
      }
      if (this.known.add(row)) this.append(row);
    }
  }
}

/** The `most` that the fractional plan breaks most deeply. */
export function violatedCuts({ numbers, end }: PooledCuts, shares: Float64Array, most: number, work: Work): Row[] {
  const found: { readonly at: number; readonly depth: number }[] = [];
  for (let at = 0; at < end; at += 2 + 2 * numbers[at]) {
    const count = numbers[at];
    let load = 0;
    let mass = 0;
    for (let i = at + 2, last = i + count; i < last; i++) {
      const share = shares[numbers[i]];
      if (share === 0) continue;
      load += share * numbers[i + count];
      mass += share * numbers[i + count] ** 2;
    }
    const depth = (load - numbers[at + 1]) / Math.sqrt(mass);
    if (depth > LEAST_DEPTH) found.push({ at, depth });
  }
  const deepest = found.sort((a, b) => b.depth - a.depth).slice(0, most);
  work.spent += end + 5000 * deepest.length;
  return deepest.map(({ at }) => {
    const vertices = numbers.subarray(at + 2, at + 2 + numbers[at]);
    return rowOf(
      'packing',
      { vertices: vertices.slice(), coefficients: numbers.slice(at + 2 + numbers[at], at + 2 + 2 * numbers[at]) },
      numbers[at + 1],
    );
  });
}
