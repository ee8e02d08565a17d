/**
 * For any prices on limits, what the limits allow at those prices, plus each channel's best packing with the prices
 * taken off its vertices, is an upper bound. It is summed in whole numbers, so rounding cannot make it false.
 */

import { isDemand, type Limit } from '../model/row.js';
import type { Work } from '../work.js';

export interface Prices {
  /** So many of these make one unit of value. */
  readonly scale: number;
  readonly limits: readonly Limit[];
  readonly amounts: readonly number[];
}

/** Half of the range in which sums are exact. Values have one half, and what demands pay for a vertex the other. */
const MOST = 2 ** 52;

/** The largest power of two, up to `finest`, that keeps every value under `2 ** bits`. */
export function scaleFor(values: Float64Array, finest: number, bits: number): number {
  const heaviest = values.reduce((a, b) => Math.max(a, b), 1);
  return Math.min(finest, 2 ** Math.max(0, Math.floor(bits - Math.log2(heaviest))));
}

/** `wished` may be anything, since any prices give a true bound. Demands come first. */
export function wholePrices(all: readonly Limit[], wished: ArrayLike<number>, scale: number): Prices {
  const limits: Limit[] = [];
  const amounts: number[] = [];
  let leftForDemands = MOST;
  for (const demands of [true, false]) {
    all.forEach((limit, i) => {
      const most = demands ? leftForDemands : Math.min(MOST, (limit.excessCost ?? MOST) * scale);
      const amount = Math.min(most, Math.round(wished[i] * scale));
      if (isDemand(limit) !== demands || !(amount > 0)) return;
      if (demands) leftForDemands -= amount;
      limits.push(limit);
      amounts.push(amount);
    });
  }
  return { scale, limits, amounts };
}

/** Each vertex's value less its prices. A figure is exact, or else below zero and not understated. */
export function reducedValues(values: Float64Array, { scale, limits, amounts }: Prices, work: Work): Float64Array {
  work.spent += 4 * values.length;
  const reduced = new Float64Array(values.length);
  for (let vertex = 0; vertex < values.length; vertex++) reduced[vertex] = values[vertex] * scale;
  limits.forEach(({ vertices, coefficients }, l) => {
    for (let i = 0, amount = amounts[l]; i < vertices.length; i++) {
      const charge = Math.min(amount * coefficients[i], Number.MAX_SAFE_INTEGER);
      reduced[vertices[i]] = Math.max(-MOST, reduced[vertices[i]] - charge);
    }
    work.spent += 4 * vertices.length;
  });
  return reduced;
}

/** What the limits allow at their prices. */
export function allowance({ limits, amounts }: Prices): bigint {
  return limits.reduce((sum, { most }, l) => sum + BigInt(most) * BigInt(amounts[l]), 0n);
}

/** By how much of the scale the bound passes `value`, given a bound on each channel's packings. Its sign is exact. */
export function surplus(prices: Prices, packings: readonly number[], value: number): number {
  if (!packings.every(Number.isSafeInteger)) return Number.POSITIVE_INFINITY;
  const total = packings.reduce((sum, weight) => sum + BigInt(weight), allowance(prices));
  return Number(total - BigInt(value) * BigInt(prices.scale));
}

/** The bound in whole units. The scale is a power of two, so only a total too large to be exact needs a second look. */
export function boundOf(prices: Prices, packings: readonly number[]): number {
  const near = Math.floor(surplus(prices, packings, 0) / prices.scale);
  return Number.isFinite(near) ? near + Math.floor(surplus(prices, packings, near) / prices.scale) : near;
}
