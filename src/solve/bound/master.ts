/**
 * The master problem of the decomposition by channel. Each channel takes a mixture of its known packings (columns), and
 * rows across channels bind the mixtures. An augmented Lagrangian solves it roughly, which is enough:
 * any duals give a true bound, and the method's damping keeps them steady from one round to the next.
 */

import type { Row } from '../model/row.js';
import type { Work } from '../work.js';
import { loadsOfColumns } from './column-loads.js';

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
  readonly value: number;
  share: number;
  lastUsed: number;
}

const MULTIPLIER_UPDATES = 5;
const MULTIPLIER_STEP = 0.3;
const SWEEPS_PER_UPDATE = 2;
const STEPS_PER_CHANNEL = 4;
/** As a share of a column's value. Less is rounding. */
const LEAST_GAIN = 1e-11;

class Master {
  readonly multipliers: Float64Array;
  /** Beyond what each row allows. */
  readonly loads: Float64Array;
  readonly duals: Float64Array;
  readonly shares: Float64Array;
  steps = 0;
  private readonly penalty: Float64Array;
  private readonly dearest: Float64Array;
  private readonly values: Float64Array;
  private readonly profits: Float64Array;
  /** The rows of column `c` are `entries` from `starts[c]` to `starts[c + 1]`. */
  private readonly starts: Int32Array;
  private readonly entries: Int32Array;
  private readonly amounts: Int32Array;
  private readonly change: Int32Array;
  private readonly shortList: Int32Array;

  constructor(rows: readonly MasterRow[], columns: readonly Column[], work: Work) {
    const numbers = <T>(items: readonly T[], of: (item: T) => number): Float64Array => new Float64Array(items.map(of));
    this.multipliers = numbers(rows, (row) => row.multiplier);
    this.penalty = numbers(rows, (row) => row.penalty);
    this.loads = numbers(rows, ({ row }) => -row.sense * row.rhs);
    this.duals = new Float64Array(rows.length);
    this.change = new Int32Array(rows.length);
    this.shares = numbers(columns, (column) => column.share);
    this.values = numbers(columns, (column) => column.value);
    this.profits = new Float64Array(columns.length);
    this.shortList = new Int32Array(columns.length);
    this.dearest = numbers(rows, ({ row }) => row.excessCost ?? Number.POSITIVE_INFINITY);
    const { starts, entries, amounts } = loadsOfColumns(
      rows.map(({ row }) => row),
      columns.map(({ vertices }) => vertices),
      work,
    );
    this.starts = starts;
    this.entries = entries;
    this.amounts = amounts;
    columns.forEach(({ share }, c) => {
      for (let i = starts[c]; i < starts[c + 1]; i++) this.loads[entries[i]] += share * amounts[i];
    });
  }

  dualAt(row: number, load: number): number {
    const dual = this.multipliers[row] + this.penalty[row] * load;
    return dual <= 0 ? 0 : Math.min(dual, this.dearest[row]);
  }

  private profit(column: number): number {
    const { entries, amounts, duals } = this;
    let profit = this.values[column];
    const end = this.starts[column + 1];
    for (let i = this.starts[column]; i < end; i++) profit -= amounts[i] * duals[entries[i]];
    this.steps += 4 + end - this.starts[column];
    return profit;
  }

  /** Pairwise Frank-Wolfe steps in one channel, among the columns in use and those that beat them. */
  improve(first: number, end: number): boolean {
    const { shares, profits, shortList } = this;
    let bestInUse = Number.NEGATIVE_INFINITY;
    for (let c = first; c < end; c++) {
      profits[c] = this.profit(c);
      if (shares[c] > 0 && profits[c] > bestInUse) bestInUse = profits[c];
    }
    let listed = 0;
    for (let c = first; c < end; c++) if (shares[c] > 0 || profits[c] > bestInUse) shortList[listed++] = c;
    for (let step = 0; step < STEPS_PER_CHANNEL; step++) {
      let from = -1;
      let to = shortList[0];
      for (let i = 0; i < listed; i++) {
        const c = shortList[i];
        if (step > 0) profits[c] = this.profit(c);
        if (profits[c] > profits[to]) to = c;
        if (shares[c] > 0 && (from < 0 || profits[c] < profits[from])) from = c;
      }
      const gain = profits[to] - profits[from];
      if (gain <= LEAST_GAIN * this.values[to]) return step > 0;
      this.shift(from, to, gain);
    }
    return true;
  }

  /** What a row adds to the curvature of a shift, if it has a dual anywhere on the way. */
  private curvatureOf(row: number, farthest: number): number {
    const change = this.change[row];
    const hasDual = change > 0 ? this.dualAt(row, this.loads[row] + change * farthest) > 0 : this.duals[row] > 0;
    return hasDual ? change * change * this.penalty[row] : 0;
  }

  private shift(from: number, to: number, gain: number): void {
    const { starts, entries, amounts, change, shares } = this;
    let curvature = 0;
    for (let i = starts[to]; i < starts[to + 1]; i++) change[entries[i]] = amounts[i];
    for (let i = starts[from]; i < starts[from + 1]; i++) {
      const r = entries[i];
      change[r] -= amounts[i];
      if (amounts[i] === -change[r]) curvature += this.curvatureOf(r, shares[from]);
    }
    for (let i = starts[to]; i < starts[to + 1]; i++) {
      curvature += this.curvatureOf(entries[i], shares[from]);
    }
    const moved = Math.min(shares[from], gain / curvature);
    shares[from] -= moved;
    shares[to] += moved;
    this.settle(from, moved);
    this.settle(to, moved);
  }

  private settle(column: number, moved: number): void {
    const { starts, entries, change, loads, duals } = this;
    for (let i = starts[column]; i < starts[column + 1]; i++) {
      const r = entries[i];
      loads[r] += moved * change[r];
      duals[r] = this.dualAt(r, loads[r]);
      change[r] = 0;
    }
    this.steps += 6 * (starts[column + 1] - starts[column]);
  }
}

/** Updates the columns' shares, and the rows' loads, duals and multipliers. */
export function solveMaster(rows: readonly MasterRow[], pools: readonly (readonly Column[])[], work: Work): void {
  const columns = pools.flat();
  const master = new Master(rows, columns, work);
  const { multipliers, duals, loads } = master;
  for (let update = 0; update < MULTIPLIER_UPDATES; update++) {
    for (let r = 0; r < rows.length; r++) duals[r] = master.dualAt(r, loads[r]);
    for (let sweep = 0, moving = true; sweep < SWEEPS_PER_UPDATE && moving; sweep++) {
      moving = false;
      let first = 0;
      for (const { length } of pools) {
        if (master.improve(first, first + length)) moving = true;
        first += length;
      }
    }
    for (let r = 0; r < rows.length; r++) multipliers[r] += MULTIPLIER_STEP * (duals[r] - multipliers[r]);
  }
  rows.forEach((entry, r) => {
    entry.multiplier = multipliers[r];
    entry.dual = duals[r];
    entry.excess = loads[r];
  });
  columns.forEach((column, c) => {
    column.share = master.shares[c];
  });
  work.spent += 2 * master.steps + 200 * (columns.length + rows.length);
}
