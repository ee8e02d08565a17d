/** Weights as whole numbers, so that sums are exact. */

/** A site's value in whole units. */
export interface Units {
  readonly bySite: Float64Array;
  /** A unit is `multiple / 10^decimals` of a weight. */
  readonly multiple: number;
  readonly decimals: number;
  /** False when the weights have more digits than sums can hold, and were rounded. */
  readonly exact: boolean;
}

const MOST_UNITS = 1e11;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

export function wholeUnits(bySite: Float64Array): Units {
  return { bySite, multiple: 1, decimals: 0, exact: true };
}

export function unitsOf(siteCount: number, weights?: Float64Array): Units {
  return weights ? unitsOfWeights(weights) : wholeUnits(new Float64Array(siteCount).fill(1));
}

export function areWhole(weights: Float64Array): boolean {
  return unitsOfWeights(weights).exact;
}

/** Stricter: each weight's shortest decimal is a whole number of units, as a checker will ask. */
export function areDecimal(weights: Float64Array): boolean {
  const units = unitsOfWeights(weights);
  return weights.every((weight, site) => weightOfUnits(units, units.bySite[site]) === weight);
}

function unitsOfWeights(weights: Float64Array): Units {
  const heaviest = weights.reduce((a, b) => Math.max(a, b), 0) || 1;
  const finest = Math.min(300, Math.floor(Math.log10(MOST_UNITS) - Math.log10(heaviest)));
  const isWhole = (scaled: number): boolean => Math.abs(scaled - Math.round(scaled)) <= 1e-15 * scaled;
  const scaled = weights.map((weight) => weight * 10 ** finest);
  const rounded = scaled.map(Math.round);
  const multiple = rounded.reduce(greatestCommonDivisor, 0) || 1;
  return { bySite: rounded.map((units) => units / multiple), multiple, decimals: finest, exact: scaled.every(isWhole) };
}

export function weightOfUnits({ multiple, decimals }: Units, units: number): number {
  return Number(`${units * multiple}e${-decimals}`);
}

export function unitsOfWeight({ multiple, decimals }: Units, weight: number): number {
  return Math.round((weight * 10 ** decimals) / multiple);
}
