import { EDGE_STRIDE } from './edges.js';

const STRIPS_PER_DEGREE = 10;

/** The edges that touch each narrow strip of longitude or latitude. Those of strip n begin at `edges[starts[n]]`. */
export interface Strips {
  readonly starts: Int32Array;
  readonly edges: Int32Array;
}

export function stripAt(degrees: number): number {
  return Math.floor((degrees + 180) * STRIPS_PER_DEGREE);
}

/** Axis 0 is longitude, and 1 latitude. Each strip lists its edges in the given order, or else in their own. */
export function stripsOf(coordinates: Float64Array, axis: 0 | 1, order?: ArrayLike<number>): Strips {
  const count = coordinates.length / EDGE_STRIDE;
  const starts = new Int32Array(360 * STRIPS_PER_DEGREE + 2);
  const [firsts, lasts] = [new Int32Array(count), new Int32Array(count)];
  for (let edge = 0, at = axis; edge < count; edge++, at += EDGE_STRIDE) {
    const a = stripAt(coordinates[at]);
    const b = stripAt(coordinates[at + 2]);
    firsts[edge] = Math.min(a, b);
    lasts[edge] = Math.max(a, b);
    for (let strip = firsts[edge]; strip <= lasts[edge]; strip++) starts[strip]++;
  }
  for (let strip = 1; strip < starts.length; strip++) starts[strip] += starts[strip - 1];
  const edges = new Int32Array(starts[starts.length - 1]);
  for (let i = count - 1; i >= 0; i--) {
    const edge = order ? order[i] : i;
    for (let strip = firsts[edge]; strip <= lasts[edge]; strip++) edges[--starts[strip]] = edge;
  }
  return { starts, edges };
}
