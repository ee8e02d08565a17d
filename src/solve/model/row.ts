/** What every plan of interest keeps to. Each bound is a sum of these at some prices. */

/** The coefficients of a plan's vertices add up to `most` at most. All are whole numbers, and the vertices ascend. */
export interface Limit {
  /** A hash of 53 bits, by which copies that have been to a worker are known again. */
  readonly key: number;
  readonly vertices: Int32Array;
  readonly coefficients: Int32Array;
  readonly most: number;
  /** For a group of people: a plan may pass the limit, but loses so much each time. Its price stays below that. */
  readonly excessCost?: number;
}

export function limitOf(terms: ReadonlyMap<number, number>, most: number, excessCost?: number): Limit {
  const vertices = Int32Array.from(terms.keys()).sort();
  const coefficients = vertices.map((vertex) => terms.get(vertex) as number);
  let low = most;
  let high = excessCost === undefined ? 0 : 1;
  vertices.forEach((vertex, i) => {
    low = Math.imul(low ^ (low >>> 15) ^ vertex, 0x2c1b3c6d) + coefficients[i];
    high = Math.imul(high ^ (high >>> 13) ^ low, 0x297a2d39) + vertex;
  });
  return { key: (high >>> 11) * 2 ** 32 + (low >>> 0), vertices, coefficients, most, excessCost };
}

export function atMostOne(vertices: readonly number[], excessCost?: number): Limit {
  return limitOf(new Map(vertices.map((vertex) => [vertex, 1])), 1, excessCost);
}

/** A demand. Unlike the other limits it holds only by the goal's or the tree's say. */
export function atLeastOne(vertices: readonly number[]): Limit {
  return limitOf(new Map(vertices.map((vertex) => [vertex, -1])), -1);
}

export function isDemand({ most }: Limit): boolean {
  return most < 0;
}
