/**
 * One channel's part of the master: its columns against the rows that they load, as a dense matrix. Figures are single
 * precision, four to an instruction. Each is a change since the master began, so the precision grows as it converges.
 */

import { allocate, spend } from '../heap';
import { Floats, Ints, Singles, zeros } from '../list';

const MOST_PAIRS = 24;

function sum(four: v128): f32 {
  const two = f32x4.add(four, i32x4.shuffle(four, four, 2, 3, 0, 1));
  return f32x4.extract_lane(two, 0) + f32x4.extract_lane(two, 1);
}

/** Stands for a column that is not to be chosen. */
const OUT = f32.NEGATIVE_INFINITY;

function placeOfLargest(figures: Singles): i32 {
  const bytes = (<usize>figures.length) << 2;
  let most = f32x4.splat(OUT);
  for (let at: usize = 0; at < bytes; at += 16) most = f32x4.pmax(most, v128.load(figures.address + at));
  most = f32x4.pmax(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
  most = f32x4.pmax(most, i32x4.shuffle(most, most, 1, 0, 3, 2));
  for (let at: usize = 0; at < bytes; at += 16) {
    const lanes = i32x4.bitmask(f32x4.eq(most, v128.load(figures.address + at)));
    if (lanes !== 0) return <i32>(at >> 2) + ctz(lanes);
  }
  return 0;
}

@unmanaged
export class Block {
  /** The master's numbers for the rows. The arrays by row are padded to `rowBytes`. */
  rows!: Ints;
  rowBytes!: usize;
  matrix!: usize;
  /** By row: the change in its dual, were that free to pass the `lowest` and the `highest` change. */
  pressures!: Singles;
  lowest!: Singles;
  highest!: Singles;
  penalties!: Singles;
  duals!: Singles;
  /** By column. */
  shares!: Floats;
  firstProfits!: Singles;
  /** Padded to a multiple of four. A loss is the opposite of the profit of a column in use. */
  profits!: Singles;
  losses!: Singles;

  static create(rows: Ints, shares: Floats): Block {
    const block = changetype<Block>(allocate(offsetof<Block>()));
    const width = (rows.length + 7) & ~7;
    block.rows = rows;
    block.rowBytes = (<usize>width) << 2;
    block.matrix = zeros<f32>(width * shares.length).address;
    block.pressures = zeros<f32>(width);
    block.lowest = zeros<f32>(width);
    block.highest = zeros<f32>(width);
    block.penalties = zeros<f32>(width);
    block.duals = zeros<f32>(width);
    block.shares = shares;
    block.firstProfits = zeros<f32>(shares.length);
    block.profits = zeros<f32>((shares.length + 3) & ~3);
    block.losses = zeros<f32>(block.profits.length);
    for (let c = shares.length; c < block.profits.length; c++) block.profits[c] = block.losses[c] = OUT;
    return block;
  }

  /** By row, how much a column loads it. */
  loadsOf(column: i32): Singles {
    return changetype<Singles>(this.matrix + <usize>column * this.rowBytes);
  }

  private findProfits(): void {
    const bytes = this.rowBytes;
    const duals = this.duals.address;
    for (let at: usize = 0; at < bytes; at += 16) {
      const floored = f32x4.pmax(v128.load(this.pressures.address + at), v128.load(this.lowest.address + at));
      v128.store(duals + at, f32x4.pmin(floored, v128.load(this.highest.address + at)));
    }
    for (let c = 0, count = this.shares.length; c < count; c++) {
      const loads = this.loadsOf(c).address;
      let even = f32x4.splat(0);
      let odd = f32x4.splat(0);
      for (let at: usize = 0; at < bytes; at += 32) {
        even = f32x4.add(even, f32x4.mul(v128.load(loads + at), v128.load(duals + at)));
        odd = f32x4.add(odd, f32x4.mul(v128.load(loads + at, 16), v128.load(duals + at, 16)));
      }
      const profit = this.firstProfits[c] - sum(f32x4.add(even, odd));
      this.profits[c] = profit;
      this.losses[c] = this.shares[c] > 0 ? -profit : OUT;
    }
  }

  /** Moves as much share from one column to another as surely gains. */
  private shift(from: i32, to: i32): void {
    const shares = this.shares;
    const bytes = this.rowBytes;
    const left = this.loadsOf(from).address;
    const taken = this.loadsOf(to).address;
    const pressures = this.pressures.address;
    const penalties = this.penalties.address;
    const lowest = this.lowest.address;
    const highest = this.highest.address;
    const farthest = f32x4.splat(<f32>shares[from]);
    let cost = f32x4.splat(0);
    let curvature = f32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      const change = f32x4.sub(v128.load(taken + at), v128.load(left + at));
      const now = v128.load(pressures + at);
      const low = v128.load(lowest + at);
      const high = v128.load(highest + at);
      const push = f32x4.mul(change, v128.load(penalties + at));
      const then = f32x4.add(now, f32x4.mul(push, farthest));
      // A row counts if its dual moves anywhere on the way.
      const moves = v128.and(f32x4.gt(f32x4.pmax(now, then), low), f32x4.lt(f32x4.pmin(now, then), high));
      cost = f32x4.add(cost, f32x4.mul(change, f32x4.pmin(f32x4.pmax(now, low), high)));
      curvature = f32x4.add(curvature, v128.and(f32x4.mul(push, change), moves));
    }
    const gain = this.firstProfits[to] - this.firstProfits[from] - sum(cost);
    if (!(gain > 0)) return;
    const moved = min<f64>(shares[from], <f64>gain / <f64>sum(curvature));
    shares[from] -= moved;
    shares[to] += moved;
    const step = f32x4.splat(<f32>moved);
    for (let at: usize = 0; at < bytes; at += 16) {
      const push = f32x4.mul(f32x4.sub(v128.load(taken + at), v128.load(left + at)), v128.load(penalties + at));
      v128.store(pressures + at, f32x4.add(v128.load(pressures + at), f32x4.mul(push, step)));
    }
  }

  /** Pairwise Frank-Wolfe steps: from the worst column in use to the best, from the second worst to the second best. */
  private shiftPairs(): void {
    const profits = this.profits;
    const losses = this.losses;
    for (let pair = 0; pair < MOST_PAIRS; pair++) {
      const from = placeOfLargest(losses);
      const to = placeOfLargest(profits);
      if (!(profits[to] + losses[from] > 0)) return;
      this.shift(from, to);
      profits[from] = profits[to] = losses[from] = losses[to] = OUT;
      spend(<f64>(30 + (profits.length >> 1) + <i32>(this.rowBytes >> 3)));
    }
  }

  /** `pressures` are the master's, by its numbers for the rows. */
  improve(pressures: Singles): void {
    const rows = this.rows;
    const own = this.pressures;
    const count = rows.length;
    for (let r = 0; r < count; r++) own[r] = pressures[rows[r]];
    this.findProfits();
    this.shiftPairs();
    for (let r = 0; r < count; r++) pressures[rows[r]] = own[r];
    spend(<f64>(count + this.shares.length * (3 + (count >> 4))));
  }
}
