/**
 * Whether a fractional plan of the diagram's vertices is a mixture of their packings. The least mixture that covers it is
 * a small LP; when that takes more than one packing's worth, the LP's duals are the coefficients of a cut it breaks. This
 * is the revised simplex method with a dense inverse, starting with each vertex as a packing of its own.
 */

import { spend } from '../heap';
import { Floats, List, zeros } from '../list';
import { heaviestOf, heaviestPacking } from './diagram';

const TINY = 1e-7;
const PIVOTS_PER_VERTEX = 20;

/** By column. */
let inverse!: List<Floats>;
let amounts!: Floats;
let direction!: Floats;
let size: f64 = 0;

function addTimes(sum: Floats, factor: f64, other: Floats): void {
  const times = f64x2.splat(factor);
  for (let at: usize = 0, end = (<usize>sum.length) << 3; at < end; at += 16) {
    const added = f64x2.mul(times, v128.load(other.address + at));
    v128.store(sum.address + at, f64x2.add(v128.load(sum.address + at), added));
  }
}

/** Brings in the column that has `sign` at each of `vertices`. False when nothing can leave. */
function pivot(duals: Floats, vertices: u64, sign: f64, reducedCost: f64): bool {
  const count = duals.length;
  memory.fill(direction.address, 0, (<usize>count) << 3);
  for (let rest = vertices; rest !== 0; rest &= rest - 1) addTimes(direction, sign, inverse[<i32>ctz(rest)]);
  let leaving = -1;
  for (let i = 0; i < count; i++) {
    if (direction[i] <= TINY) continue;
    if (leaving < 0 || amounts[i] * direction[leaving] < amounts[leaving] * direction[i]) leaving = i;
  }
  if (leaving < 0) return false;
  const scale = 1 / direction[leaving];
  const step = amounts[leaving] * scale;
  for (let j = 0; j < count; j++) {
    const column = inverse[j];
    const factor = column[leaving] * scale;
    if (abs(factor) < 1e-12) continue;
    addTimes(column, -factor, direction);
    column[leaving] = factor;
    duals[j] += reducedCost * factor;
  }
  addTimes(amounts, -step, direction);
  amounts[leaving] = step;
  size += reducedCost * step;
  spend(<f64>(100 + ((count * count) >> 2)));
  return true;
}

/**
 * The least cover's size. No packing then weighs more than about 1 by the `duals`. Zero when it is under `leastSize`, or
 * too hard to find. Only a cut's strength depends on it.
 */
export function leastCover(shares: Floats, leastSize: f64, duals: Floats): f64 {
  const count = shares.length;
  inverse = zeros<Floats>(count);
  amounts = zeros<f64>(count);
  direction = zeros<f64>(count);
  size = 0;
  for (let v = 0; v < count; v++) {
    inverse[v] = zeros<f64>(count);
    inverse[v][v] = 1;
    duals[v] = 1;
    amounts[v] = shares[v];
    size += shares[v];
  }
  for (let pivots = 0; pivots < PIVOTS_PER_VERTEX * count && size >= leastSize; pivots++) {
    let lowest = 0;
    for (let v = 0; v < count; v++) {
      if (abs(duals[v]) < TINY) duals[v] = 0;
      if (duals[v] < duals[lowest]) lowest = v;
    }
    if (duals[lowest] < 0) {
      if (!pivot(duals, (<u64>1) << lowest, -1, duals[lowest])) return 0;
      continue;
    }
    const weight = heaviestOf(duals);
    if (weight < 1 + 10 * TINY) return size;
    if (!pivot(duals, heaviestPacking(duals), 1, 1 - weight)) return 0;
  }
  return 0;
}
