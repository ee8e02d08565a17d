import { LONGEST_PIECE_DEG } from './edges.js';
import type { Ring } from './polygon.js';
import { cross, dot, EARTH_RADIUS_KM, type Point, unitVector, type Vector, wrapLonDeg } from './sphere.js';

const POINTS_PER_CHUNK = 24;

interface Chunk {
  readonly centre: Vector;
  readonly radiusRad: number;
  readonly points: readonly Vector[];
}

function chord(a: Vector, b: Vector): number {
  const dx = a[0] - b[0];
  const dy = a[1] - b[1];
  const dz = a[2] - b[2];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

function angleRad(a: Vector, b: Vector): number {
  return 2 * Math.asin(Math.min(1, chord(a, b) / 2));
}

function angleToArcRad(point: Vector, a: Vector, b: Vector): number {
  const normal = cross(a, b);
  const length = Math.sqrt(dot(normal, normal));
  const abreast = length > 1e-12 && dot(cross(a, point), normal) > 0 && dot(cross(point, b), normal) > 0;
  if (abreast) return Math.asin(Math.min(1, Math.abs(dot(point, normal)) / length));
  return Math.min(angleRad(point, a), angleRad(point, b));
}

/** Long edges are cut up, so that a border along a parallel does not bow into a great circle. */
function densify(line: Ring): Vector[] {
  const points = [unitVector({ lonDeg: line[0][0], latDeg: line[0][1] })];
  for (let i = 1; i < line.length; i++) {
    const [lonDeg, latDeg] = line[i - 1];
    const dLon = wrapLonDeg(line[i][0] - lonDeg);
    const dLat = line[i][1] - latDeg;
    const steps = Math.ceil(Math.max(Math.abs(dLon), Math.abs(dLat)) / LONGEST_PIECE_DEG);
    for (let step = 1; step <= steps; step++) {
      points.push(unitVector({ lonDeg: lonDeg + (dLon * step) / steps, latDeg: latDeg + (dLat * step) / steps }));
    }
  }
  return points;
}

/** Polylines, such as a border or a coast, that answer how far a point is from them. */
export class LineSet {
  private readonly chunks: Chunk[] = [];

  constructor(lines: readonly Ring[]) {
    for (const line of lines) {
      const all = densify(line);
      for (let start = 0; start < all.length - 1; start += POINTS_PER_CHUNK) {
        const points = all.slice(start, start + POINTS_PER_CHUNK + 1);
        const centre = points[points.length >> 1];
        this.chunks.push({ centre, points, radiusRad: Math.max(...points.map((p) => angleRad(centre, p))) });
      }
    }
  }

  /** Distance to the nearest line, or Infinity when none is within `limitKm`. */
  distanceKm(point: Point, limitKm = Number.POSITIVE_INFINITY): number {
    const from = unitVector(point);
    const limitRad = limitKm / EARTH_RADIUS_KM;
    let bestRad = Number.POSITIVE_INFINITY;
    // A chord is shorter than its arc, and far cheaper.
    for (const { centre } of this.chunks) {
      if (chord(from, centre) <= Math.min(bestRad, limitRad)) bestRad = Math.min(bestRad, angleRad(from, centre));
    }
    for (const { centre, points, radiusRad } of this.chunks) {
      const worthRad = Math.min(bestRad, limitRad);
      if (chord(from, centre) - radiusRad > worthRad || angleRad(from, centre) - radiusRad > worthRad) continue;
      for (let i = 1; i < points.length; i++)
        bestRad = Math.min(bestRad, angleToArcRad(from, points[i - 1], points[i]));
    }
    return bestRad <= limitRad ? bestRad * EARTH_RADIUS_KM : Number.POSITIVE_INFINITY;
  }
}
