/** A conductivity map drawn as boundaries with a value on each side, like Figure M3. */

import { EDGE_STRIDE, EdgeIndex, EdgeList, LONGEST_PIECE_DEG } from '../geo/edges.js';
import type { Point } from '../geo/sphere.js';
import { type Strips, stripAt, stripsOf } from '../geo/strips.js';
import { SEA_SIGMA_MSM, SEGMENT_STRIDE } from './conductivity-layer.js';

/** Loose ends this close are taken to meet. */
const WIDEST_GAP_DEG = 0.15;

/** Tags an edge that only closes a gap: it marks a change of ground, but says nothing of the values. */
const BRIDGE = -1;

/** How far to the side of an edge the map is asked about that side: some ten metres. */
const PROBE_DEG = 1e-4;
const NOT_ASKED = 0;
const IN_DOUBT = -1;

/** Joins each end that meets nothing to the nearest other end, so that no radial slips through unnoticed. */
function bridgeLooseEnds(segments: Float64Array, edges: EdgeList): void {
  const ends = new Map<number, { latDeg: number; lonDeg: number; segment: number; count: number }>();
  for (let segment = 0; segment < segments.length; segment += SEGMENT_STRIDE) {
    for (const at of [segment, segment + 2]) {
      const key = Math.round(segments[at] * 1e4) * 4e6 + Math.round(segments[at + 1] * 1e4);
      const end = ends.get(key);
      if (end) end.count++;
      else ends.set(key, { latDeg: segments[at], lonDeg: segments[at + 1], segment, count: 1 });
    }
  }
  const all = [...ends.values()].sort((a, b) => a.latDeg - b.latDeg);
  all.forEach((loose, i) => {
    if (loose.count > 1) return;
    let nearest = loose;
    let nearestDeg = WIDEST_GAP_DEG;
    for (const step of [-1, 1]) {
      for (let j = i + step; all[j] && Math.abs(all[j].latDeg - loose.latDeg) < nearestDeg; j += step) {
        const gapDeg = Math.hypot(all[j].latDeg - loose.latDeg, all[j].lonDeg - loose.lonDeg);
        if (gapDeg < nearestDeg && all[j].segment !== loose.segment) [nearest, nearestDeg] = [all[j], gapDeg];
      }
    }
    edges.add(loose.lonDeg, loose.latDeg, nearest.lonDeg, nearest.latDeg, BRIDGE);
  });
}

/** Strips whose edges are in the order of their first ends along the strip, to the whole degree. */
function orderedStrips(coordinates: Float64Array, axis: 0 | 1): Strips {
  const byDegree = Array.from({ length: 361 }, (): number[] => []);
  for (let at = 0; at < coordinates.length; at += EDGE_STRIDE) {
    byDegree[Math.floor(coordinates[at + 1 - axis]) + 180].push(at / EDGE_STRIDE);
  }
  return stripsOf(coordinates, axis, ([] as number[]).concat(...byDegree));
}

/** How far out of order a strip's edges can meet a ray. */
const DISORDER_DEG = 1 + LONGEST_PIECE_DEG;

export class BoundaryMap {
  readonly edges: EdgeIndex;
  /** How many of the four rays of the last {@link sigmaMsm} met a boundary. Four means that the point is enclosed. */
  raysThatHit = 0;
  private unanimous = false;
  /** For each edge, the value on its left and on its right. */
  private readonly sidesMsm: Float64Array;
  private readonly strips: readonly [Strips, Strips];
  private readonly votesMsm = new Float64Array(4);
  private readonly hitsDeg = new Float64Array(4);

  constructor(private readonly segments: Float64Array) {
    const list = new EdgeList();
    for (let at = 0; at < segments.length; at += SEGMENT_STRIDE) {
      list.add(segments[at + 1], segments[at], segments[at + 3], segments[at + 2], at);
    }
    bridgeLooseEnds(segments, list);
    this.edges = new EdgeIndex(list);
    this.sidesMsm = new Float64Array(2 * this.edges.tags.length).fill(NOT_ASKED);
    this.strips = [orderedStrips(this.edges.coordinates, 0), orderedStrips(this.edges.coordinates, 1)];
  }

  /**
   * The majority of what the nearest boundary says in each of four directions; the nearest of them breaks a tie.
   * Figure M3 has gaps and swapped sides, which mislead a single ray over a long strip.
   */
  sigmaMsm(point: Point): number {
    const { votesMsm, hitsDeg } = this;
    for (let ray = 0; ray < 4; ray++) hitsDeg[ray] = Number.POSITIVE_INFINITY;
    this.castBothWays(0, point.lonDeg, point.latDeg);
    this.castBothWays(1, point.latDeg, point.lonDeg);
    let best = -1;
    let bestVotes = 0;
    this.raysThatHit = 0;
    for (let ray = 0; ray < 4; ray++) {
      if (hitsDeg[ray] === Number.POSITIVE_INFINITY) continue;
      this.raysThatHit++;
      let votes = 0;
      for (let other = 0; other < 4; other++) {
        if (hitsDeg[other] < Number.POSITIVE_INFINITY && votesMsm[other] === votesMsm[ray]) votes++;
      }
      if (votes > bestVotes || (votes === bestVotes && hitsDeg[ray] < hitsDeg[best])) {
        best = ray;
        bestVotes = votes;
      }
    }
    this.unanimous = bestVotes === this.raysThatHit;
    return best < 0 ? SEA_SIGMA_MSM : votesMsm[best];
  }

  /**
   * The value on one side of an edge (0 left, 1 right), if the boundaries around bear it out. That spares a radial
   * which crosses the edge a vote of its own. Undefined near the map's faults.
   */
  sideMsm(edge: number, side: number): number | undefined {
    const slot = 2 * edge + side;
    if (this.sidesMsm[slot] === NOT_ASKED) this.sidesMsm[slot] = this.probe(edge, side);
    return this.sidesMsm[slot] === IN_DOUBT ? undefined : this.sidesMsm[slot];
  }

  private probe(edge: number, side: number): number {
    const { coordinates: c, tags } = this.edges;
    if (tags[edge] === BRIDGE) return IN_DOUBT;
    const at = edge * EDGE_STRIDE;
    const dLon = c[at + 2] - c[at];
    const dLat = c[at + 3] - c[at + 1];
    const step = (side ? PROBE_DEG : -PROBE_DEG) / Math.sqrt(dLon * dLon + dLat * dLat);
    const sigmaMsm = this.sigmaMsm({
      latDeg: c[at + 1] + dLat / 2 - dLon * step,
      lonDeg: c[at] + dLon / 2 + dLat * step,
    });
    return this.unanimous ? sigmaMsm : IN_DOUBT;
  }

  /** Axis 0 looks north and south along a meridian; axis 1 east and west along a parallel. */
  private castBothWays(axis: 0 | 1, acrossDeg: number, alongDeg: number): void {
    const { hitsDeg } = this;
    const { coordinates } = this.edges;
    const { starts, edges } = this.strips[axis];
    const strip = stripAt(acrossDeg);
    let low = starts[strip];
    for (let high = starts[strip + 1]; low < high; ) {
      const middle = (low + high) >> 1;
      if (coordinates[edges[middle] * EDGE_STRIDE + 1 - axis] < alongDeg) low = middle + 1;
      else high = middle;
    }
    for (let i = low; i < starts[strip + 1]; i++) {
      if (coordinates[edges[i] * EDGE_STRIDE + 1 - axis] - alongDeg > hitsDeg[2 * axis] + DISORDER_DEG) break;
      this.castAt(edges[i], axis, acrossDeg, alongDeg);
    }
    for (let i = low - 1; i >= starts[strip]; i--) {
      if (alongDeg - coordinates[edges[i] * EDGE_STRIDE + 1 - axis] > hitsDeg[2 * axis + 1] + DISORDER_DEG) break;
      this.castAt(edges[i], axis, acrossDeg, alongDeg);
    }
  }

  private castAt(edge: number, axis: 0 | 1, acrossDeg: number, alongDeg: number): void {
    const { coordinates, tags } = this.edges;
    const at = edge * EDGE_STRIDE;
    const across1 = coordinates[at + axis];
    const across2 = coordinates[at + 2 + axis];
    if (across1 > acrossDeg === across2 > acrossDeg || tags[edge] === BRIDGE) return;
    const along1 = coordinates[at + 1 - axis];
    const slope = (coordinates[at + 3 - axis] - along1) / (across2 - across1);
    const aheadDeg = along1 + (acrossDeg - across1) * slope - alongDeg;
    const ray = 2 * axis + (aheadDeg > 0 ? 0 : 1);
    if (Math.abs(aheadDeg) >= this.hitsDeg[ray]) return;
    this.hitsDeg[ray] = Math.abs(aheadDeg);
    // A boundary that climbs towards the east has its east side underneath.
    const onEastSide = aheadDeg > 0 === (axis === 0 && slope > 0);
    this.votesMsm[ray] = this.segments[tags[edge] + (onEastSide ? 4 : 5)];
  }
}
