/** Weights as whole numbers, so that sums are exact. */

/** A site's value in whole units. */
export interface Units {
  readonly bySite: Float64Array;
  /** A unit is `multiple / 10^decimals` of a weight. */
  readonly multiple: number;
  readonly decimals: number;
  /** False when the weights have more digits than sums can hold, and were rounded up, so that a bound on them holds. */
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
  // The product may have lost all of a tiny weight.
  const isExact = (each: number, site: number): boolean => isWhole(each) && (each > 0 || weights[site] === 0);
  const rounded = scaled.map((each, site) => (isExact(each, site) ? Math.round(each) : Math.floor(each) + 1));
  const multiple = rounded.reduce(greatestCommonDivisor, 0) || 1;
  return { bySite: rounded.map((units) => units / multiple), multiple, decimals: finest, exact: scaled.every(isExact) };
}

export function weightOfUnits({ multiple, decimals }: Units, units: number): number {
  return Number(`${units * multiple}e${-decimals}`);
}

export function unitsOfWeight({ multiple, decimals }: Units, weight: number): number {
  return Math.round((weight * 10 ** decimals) / multiple);
}

/** Each weight's shortest decimal, and one of `units`, as whole numbers on one scale. */
export function exactWeights(
  weights: Float64Array,
  { multiple, decimals }: Units,
): { bySite: bigint[]; perUnit: bigint } {
  const parts = Array.from(weights, (weight) => {
    const [mantissa, exponent] = weight.toExponential().split('e');
    const digits = mantissa.replace('.', '');
    return { digits: BigInt(digits), places: digits.length - 1 - Number(exponent) };
  });
  const finest = parts.reduce((most, { places }) => Math.max(most, places), decimals);
  const bySite = parts.map(({ digits, places }) => digits * 10n ** BigInt(finest - places));
  return { bySite, perUnit: BigInt(multiple) * 10n ** BigInt(finest - decimals) };
}
