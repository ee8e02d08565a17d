import Flatbush from 'flatbush';
import { boundingBox, type Point, wrapLonDeg } from './sphere.js';

/** Numbers in one edge: lon1, lat1, lon2, lat2. */
export const EDGE_STRIDE = 4;

/** A piece this short is straight, to about 10 m, both in degrees and on the sphere. */
const LONGEST_PIECE_DEG = 0.25;
const STRIPS_PER_DEGREE = 10;

/** Collects lines as short edges, each with a tag, none of which crosses the 180° meridian. */
export class EdgeList {
  readonly coordinates: number[] = [];
  readonly tags: number[] = [];

  add(lon1Deg: number, lat1Deg: number, lon2Deg: number, lat2Deg: number, tag: number): void {
    const fromDeg = wrapLonDeg(lon1Deg);
    const dLon = wrapLonDeg(lon2Deg - lon1Deg);
    const toDeg = wrapLonDeg(lon2Deg);
    if (Math.abs(toDeg - fromDeg) <= 180) {
      this.addPieces(fromDeg, lat1Deg, toDeg, lat2Deg, tag);
    } else if (dLon !== 0) {
      const meridianDeg = 180 * Math.sign(dLon);
      const latDeg = lat1Deg + ((lat2Deg - lat1Deg) * (meridianDeg - fromDeg)) / dLon;
      this.addPieces(fromDeg, lat1Deg, meridianDeg, latDeg, tag);
      this.addPieces(-meridianDeg, latDeg, toDeg, lat2Deg, tag);
    }
  }

  private addPieces(lon1Deg: number, lat1Deg: number, lon2Deg: number, lat2Deg: number, tag: number): void {
    const pieces = Math.ceil(Math.max(Math.abs(lon2Deg - lon1Deg), Math.abs(lat2Deg - lat1Deg)) / LONGEST_PIECE_DEG);
    let lonDeg = lon1Deg;
    let latDeg = lat1Deg;
    for (let piece = 1; piece <= pieces; piece++) {
      const nextLonDeg = piece === pieces ? lon2Deg : lon1Deg + ((lon2Deg - lon1Deg) * piece) / pieces;
      const nextLatDeg = piece === pieces ? lat2Deg : lat1Deg + ((lat2Deg - lat1Deg) * piece) / pieces;
      this.coordinates.push(lonDeg, latDeg, nextLonDeg, nextLatDeg);
      this.tags.push(tag);
      lonDeg = nextLonDeg;
      latDeg = nextLatDeg;
    }
  }
}

/** The edges that touch each narrow strip of longitude (axis 0) or latitude (axis 1). */
export class Strips {
  readonly starts = new Int32Array(360 * STRIPS_PER_DEGREE + 2);
  readonly edges: Int32Array;

  constructor(coordinates: Float64Array, axis: 0 | 1) {
    const eachEntry = (visit: (strip: number, edge: number) => void): void => {
      for (let at = axis; at < coordinates.length; at += EDGE_STRIDE) {
        const a = Strips.of(coordinates[at]);
        const b = Strips.of(coordinates[at + 2]);
        for (let strip = Math.min(a, b); strip <= Math.max(a, b); strip++) visit(strip, (at - axis) / EDGE_STRIDE);
      }
    };
    eachEntry((strip) => this.starts[strip]++);
    for (let strip = 1; strip < this.starts.length; strip++) this.starts[strip] += this.starts[strip - 1];
    this.edges = new Int32Array(this.starts[this.starts.length - 1]);
    eachEntry((strip, edge) => {
      this.edges[--this.starts[strip]] = edge;
    });
  }

  static of(degrees: number): number {
    return Math.floor((degrees + 180) * STRIPS_PER_DEGREE);
  }
}

/** Edges with a spatial index. */
export class EdgeIndex {
  readonly coordinates: Float64Array;
  readonly tags: Int32Array;
  private readonly tree?: Flatbush;

  constructor(list: EdgeList) {
    this.coordinates = Float64Array.from(list.coordinates);
    this.tags = Int32Array.from(list.tags);
    if (this.tags.length === 0) return;
    this.tree = new Flatbush(this.tags.length);
    for (let at = 0, c = this.coordinates; at < c.length; at += EDGE_STRIDE) {
      this.tree.add(
        Math.min(c[at], c[at + 2]),
        Math.min(c[at + 1], c[at + 3]),
        Math.max(c[at], c[at + 2]),
        Math.max(c[at + 1], c[at + 3]),
      );
    }
    this.tree.finish();
  }

  /** Every edge within `radiusKm`, and some beyond. */
  near(centre: Point, radiusKm: number): number[] {
    if (!this.tree) return [];
    const [west, south, east, north] = boundingBox(centre, radiusKm);
    const found = this.tree.search(west, south, east, north);
    if (west >= -180 && east <= 180) return found;
    const turnDeg = west < -180 ? 360 : -360;
    return [...new Set(found.concat(this.tree.search(west + turnDeg, south, east + turnDeg, north)))];
  }
}
