import Flatbush from 'flatbush';
import type { PagedAsset } from '../runtime/assets.js';
import { boundingBox, type Point, unitVector, wrapLonDeg } from './sphere.js';

/** Numbers in one edge: lon1, lat1, lon2, lat2. */
export const EDGE_STRIDE = 4;
/** Numbers in the two unit vectors of one edge. */
export const VECTORS_STRIDE = 6;

/** A piece this short is straight, to about 10 m, both in degrees and on the sphere. */
export const LONGEST_PIECE_DEG = 0.25;
const LONGEST_RUN = 16;
const FIRST_CAPACITY = 16_384;

export interface Edges {
  readonly coordinates: Float64Array;
  readonly tags: Int32Array;
}

/** Collects lines as short edges, each with a tag, none of which crosses the 180° meridian. */
export class EdgeList implements Edges {
  private count = 0;
  private coordinateStore = new Float64Array(FIRST_CAPACITY * EDGE_STRIDE);
  private tagStore = new Int32Array(FIRST_CAPACITY);

  get coordinates(): Float64Array {
    return this.coordinateStore.subarray(0, this.count * EDGE_STRIDE);
  }

  get tags(): Int32Array {
    return this.tagStore.subarray(0, this.count);
  }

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
      if (this.count === this.tagStore.length) this.grow();
      const at = this.count * EDGE_STRIDE;
      this.coordinateStore[at] = lonDeg;
      this.coordinateStore[at + 1] = latDeg;
      this.coordinateStore[at + 2] = nextLonDeg;
      this.coordinateStore[at + 3] = nextLatDeg;
      this.tagStore[this.count++] = tag;
      lonDeg = nextLonDeg;
      latDeg = nextLatDeg;
    }
  }

  private grow(): void {
    const { coordinates, tags } = this;
    this.coordinateStore = new Float64Array(2 * coordinates.length);
    this.coordinateStore.set(coordinates);
    this.tagStore = new Int32Array(2 * tags.length);
    this.tagStore.set(tags);
  }
}

/** Where each run of edges starts, and where the last ends. The edges of a run are joined end to end. */
function runStarts(c: Float64Array): number[] {
  const starts: number[] = [];
  for (let edge = 0, at = 0; at < c.length; edge++, at += EDGE_STRIDE) {
    const joined = edge > 0 && c[at] === c[at - 2] && c[at + 1] === c[at - 1];
    if (!joined || edge - starts[starts.length - 1] === LONGEST_RUN) starts.push(edge);
  }
  starts.push(c.length / EDGE_STRIDE);
  return starts;
}

/** Runs of edges, which are far fewer to sort and search than the edges. */
export interface Runs {
  readonly starts: Int32Array;
  /** The runs' boxes, as Flatbush stores them. Empty when there are no edges. */
  readonly tree: Uint8Array;
}

export function indexRuns(c: Float64Array): Runs {
  const starts = Int32Array.from(runStarts(c));
  if (c.length === 0) return { starts, tree: new Uint8Array(0) };
  const tree = new Flatbush(starts.length - 1);
  for (let run = 0; run < starts.length - 1; run++) {
    const first = starts[run] * EDGE_STRIDE;
    let west = c[first];
    let south = c[first + 1];
    let east = west;
    let north = south;
    for (let at = first + 2; at < starts[run + 1] * EDGE_STRIDE; at += EDGE_STRIDE) {
      west = Math.min(west, c[at]);
      east = Math.max(east, c[at]);
      south = Math.min(south, c[at + 1]);
      north = Math.max(north, c[at + 1]);
    }
    tree.add(west, south, east, north);
  }
  tree.finish();
  return { starts, tree: new Uint8Array(tree.data) };
}

/** Edges with a spatial index. */
export class EdgeIndex implements Edges {
  readonly coordinates: Float64Array;
  readonly tags: Int32Array;
  /** For each edge that {@link near} has returned, both ends as unit vectors. */
  readonly vectors: Float64Array;
  private readonly hasVectors: Uint8Array;
  private readonly starts: Int32Array;
  private readonly tree?: Flatbush;

  /** With `pages`, an edge's coordinates are there only once they have been fetched. */
  constructor(
    { coordinates, tags }: Edges,
    { starts, tree }: Runs = indexRuns(coordinates),
    readonly pages?: PagedAsset,
  ) {
    this.coordinates = coordinates;
    this.tags = tags;
    this.vectors = new Float64Array(tags.length * VECTORS_STRIDE);
    this.hasVectors = new Uint8Array(tags.length);
    this.starts = starts;
    if (tree.length > 0) this.tree = Flatbush.from(tree.buffer as ArrayBuffer, tree.byteOffset);
  }

  /** Every edge within `radiusKm`, and some beyond. */
  near(centre: Point, radiusKm: number): number[] {
    const [west, south, east, north] = boundingBox(centre, radiusKm);
    const found = this.inBox(west, south, east, north);
    if (west >= -180 && east <= 180) return found;
    const turnDeg = west < -180 ? 360 : -360;
    return [...new Set(found.concat(this.inBox(west + turnDeg, south, east + turnDeg, north)))];
  }

  private inBox(west: number, south: number, east: number, north: number): number[] {
    const { coordinates: c, starts, pages } = this;
    const found: number[] = [];
    for (const run of this.tree?.search(west, south, east, north) ?? []) {
      for (let edge = starts[run]; edge < starts[run + 1]; edge++) {
        const at = edge * EDGE_STRIDE;
        pages?.fetch(at);
        if ((c[at] < west && c[at + 2] < west) || (c[at] > east && c[at + 2] > east)) continue;
        if ((c[at + 1] < south && c[at + 3] < south) || (c[at + 1] > north && c[at + 3] > north)) continue;
        if (!this.hasVectors[edge]) this.addVectors(edge);
        found.push(edge);
      }
    }
    return found;
  }

  private addVectors(edge: number): void {
    const c = this.coordinates;
    const at = edge * EDGE_STRIDE;
    this.vectors.set(unitVector({ lonDeg: c[at], latDeg: c[at + 1] }), edge * VECTORS_STRIDE);
    this.vectors.set(unitVector({ lonDeg: c[at + 2], latDeg: c[at + 3] }), edge * VECTORS_STRIDE + 3);
    this.hasVectors[edge] = 1;
  }
}
