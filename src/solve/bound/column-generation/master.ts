/**
 * The master problem of the decomposition by channel. Each channel takes a mixture of its known packings (columns), and
 * limits across channels (rows) bind the mixtures. An augmented Lagrangian solves it roughly, which is enough:
 * any prices give a true bound, and the method's damping keeps them steady from one round to the next.
 */

import type { Limit } from '../../model/row.js';
import type { Work } from '../../work.js';
import { loadsOfColumns } from './column-loads.js';

export interface Row {
  limit: Limit;
  /** How fast the price rises with overload. */
  readonly stiffness: number;
  multiplier: number;
  price: number;
  load: number;
  lastUsed: number;
}

export interface Column {
  readonly vertices: readonly number[];
  readonly value: number;
  share: number;
  lastUsed: number;
}

const MULTIPLIER_UPDATES = 3;
const MULTIPLIER_STEP = 0.3;
const SWEEPS_PER_UPDATE = 2;
const STEPS_PER_CHANNEL = 4;

class Master {
  readonly multipliers: Float64Array;
  /** Beyond what each row allows. */
  readonly loads: Float64Array;
  readonly prices: Float64Array;
  readonly shares: Float64Array;
  steps = 0;
  private readonly stiffness: Float64Array;
  private readonly dearest: Float64Array;
  private readonly values: Float64Array;
  private readonly profits: Float64Array;
  /** The rows of column `c` are `entries` from `starts[c]` to `starts[c + 1]`. */
  private readonly starts: Int32Array;
  private readonly entries: Int32Array;
  private readonly amounts: Int32Array;
  private readonly change: Int32Array;
  private readonly shortList: Int32Array;

  constructor(rows: readonly Row[], columns: readonly Column[], work: Work) {
    const numbers = <T>(items: readonly T[], of: (item: T) => number): Float64Array => new Float64Array(items.map(of));
    this.multipliers = numbers(rows, (row) => row.multiplier);
    this.stiffness = numbers(rows, (row) => row.stiffness);
    this.loads = numbers(rows, (row) => -row.limit.most);
    this.prices = new Float64Array(rows.length);
    this.change = new Int32Array(rows.length);
    this.shares = numbers(columns, (column) => column.share);
    this.values = numbers(columns, (column) => column.value);
    this.profits = new Float64Array(columns.length);
    this.shortList = new Int32Array(columns.length);
    this.dearest = numbers(rows, (row) => row.limit.excessCost ?? Number.POSITIVE_INFINITY);
    const { starts, entries, amounts } = loadsOfColumns(
      rows.map(({ limit }) => limit),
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

  priceAt(row: number, load: number): number {
    const price = this.multipliers[row] + this.stiffness[row] * load;
    return price <= 0 ? 0 : Math.min(price, this.dearest[row]);
  }

  private profit(column: number): number {
    const { entries, amounts, prices } = this;
    let profit = this.values[column];
    const end = this.starts[column + 1];
    for (let i = this.starts[column]; i < end; i++) profit -= amounts[i] * prices[entries[i]];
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
      if (gain <= 1e-11 * this.values[to]) return step > 0;
      this.shift(from, to, gain);
    }
    return true;
  }

  /** What a row adds to the curvature of a shift, if it has a price anywhere on the way. */
  private curvatureOf(row: number, farthest: number): number {
    const change = this.change[row];
    const isPriced = change > 0 ? this.priceAt(row, this.loads[row] + change * farthest) > 0 : this.prices[row] > 0;
    return isPriced ? change * change * this.stiffness[row] : 0;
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
    const { starts, entries, change, loads, prices } = this;
    for (let i = starts[column]; i < starts[column + 1]; i++) {
      const r = entries[i];
      loads[r] += moved * change[r];
      prices[r] = this.priceAt(r, loads[r]);
      change[r] = 0;
    }
    this.steps += 6 * (starts[column + 1] - starts[column]);
  }
}

/** Updates the columns' shares, and the rows' loads, prices and multipliers. */
export function solveMaster(rows: readonly Row[], pools: readonly (readonly Column[])[], work: Work): void {
  const columns = pools.flat();
  const master = new Master(rows, columns, work);
  const { multipliers, prices, loads } = master;
  for (let update = 0; update < MULTIPLIER_UPDATES; update++) {
    for (let r = 0; r < rows.length; r++) prices[r] = master.priceAt(r, loads[r]);
    for (let sweep = 0, moving = true; sweep < SWEEPS_PER_UPDATE && moving; sweep++) {
      moving = false;
      let first = 0;
      for (const { length } of pools) {
        if (master.improve(first, first + length)) moving = true;
        first += length;
      }
    }
    for (let r = 0; r < rows.length; r++) multipliers[r] += MULTIPLIER_STEP * (prices[r] - multipliers[r]);
  }
  rows.forEach((row, r) => {
    row.multiplier = multipliers[r];
    row.price = prices[r];
    row.load = loads[r] + row.limit.most;
  });
  columns.forEach((column, c) => {
    column.share = master.shares[c];
  });
  work.spent += 2 * master.steps + 200 * (columns.length + rows.length);
}
