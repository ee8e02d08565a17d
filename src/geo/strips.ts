import { EDGE_STRIDE } from './edges.js';

const STRIPS_PER_DEGREE = 10;

/** The edges that touch each narrow strip of longitude (axis 0) or latitude (axis 1). */
export class Strips {
  readonly starts = new Int32Array(360 * STRIPS_PER_DEGREE + 2);
  readonly edges: Int32Array;

  /** Each strip lists its edges in the given order, or else in their own. */
  constructor(coordinates: Float64Array, axis: 0 | 1, order?: ArrayLike<number>) {
    const { starts } = this;
    const count = coordinates.length / EDGE_STRIDE;
    for (let at = axis; at < coordinates.length; at += EDGE_STRIDE) {
      const a = Strips.of(coordinates[at]);
      const b = Strips.of(coordinates[at + 2]);
      for (let strip = Math.min(a, b); strip <= Math.max(a, b); strip++) starts[strip]++;
    }
    for (let strip = 1; strip < starts.length; strip++) starts[strip] += starts[strip - 1];
    this.edges = new Int32Array(starts[starts.length - 1]);
    for (let i = count - 1; i >= 0; i--) {
      const edge = order ? order[i] : i;
      const a = Strips.of(coordinates[edge * EDGE_STRIDE + axis]);
      const b = Strips.of(coordinates[edge * EDGE_STRIDE + axis + 2]);
      for (let strip = Math.min(a, b); strip <= Math.max(a, b); strip++) this.edges[--starts[strip]] = edge;
    }
  }

  static of(degrees: number): number {
    return Math.floor((degrees + 180) * STRIPS_PER_DEGREE);
  }
}
