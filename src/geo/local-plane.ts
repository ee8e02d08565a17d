import { cross, EARTH_RADIUS_KM, type Point, RADIANS_PER_DEGREE, unitVector, type Vector } from './sphere.js';

/** Points more than about 87° from the centre have no useful image. */
const HORIZON_COSINE = 0.05;

export function planeRadius(distanceKm: number): number {
  return Math.tan(distanceKm / EARTH_RADIUS_KM);
}

export function sphereDistanceKm(radius: number): number {
  return Math.atan(radius) * EARTH_RADIUS_KM;
}

/** The gnomonic projection about a site: x east, y north. Great circles are straight and bearings are true. */
export class LocalPlane {
  /** The image of the last point projected. Kept here so that inner loops allocate nothing. */
  x = 0;
  y = 0;
  private readonly up: Vector;
  private readonly east: Vector;
  private readonly north: Vector;

  constructor(centre: Point) {
    const lon = centre.lonDeg * RADIANS_PER_DEGREE;
    this.up = unitVector(centre);
    this.east = [-Math.sin(lon), Math.cos(lon), 0];
    this.north = cross(this.up, this.east);
  }

  /** Sets `x` and `y` from the unit vector that starts at `vectors[at]`. False for a point too near the horizon. */
  project(vectors: Float64Array, at: number): boolean {
    const { up, east, north } = this;
    const vx = vectors[at];
    const vy = vectors[at + 1];
    const vz = vectors[at + 2];
    const height = vx * up[0] + vy * up[1] + vz * up[2];
    this.x = (vx * east[0] + vy * east[1]) / height;
    this.y = (vx * north[0] + vy * north[1] + vz * north[2]) / height;
    return height > HORIZON_COSINE;
  }

  toVector(x: number, y: number): Vector {
    const { up, east, north } = this;
    const norm = 1 / Math.sqrt(1 + x * x + y * y);
    return [
      (up[0] + x * east[0] + y * north[0]) * norm,
      (up[1] + x * east[1] + y * north[1]) * norm,
      (up[2] + y * north[2]) * norm,
    ];
  }

  toPoint(x: number, y: number): Point {
    const v = this.toVector(x, y);
    return { latDeg: Math.asin(v[2]) / RADIANS_PER_DEGREE, lonDeg: Math.atan2(v[1], v[0]) / RADIANS_PER_DEGREE };
  }
}

/** The bearing of a point from the origin, from -180° to 180°. */
export function bearingDeg(x: number, y: number): number {
  return Math.atan2(x, y) / RADIANS_PER_DEGREE;
}

/** How far along the unit direction (east, north) a ray from the origin meets a segment; negative when it does not. */
export function rayHit(east: number, north: number, x1: number, y1: number, x2: number, y2: number): number {
  const side1 = x1 * north - y1 * east;
  const side2 = x2 * north - y2 * east;
  if (side1 > 0 === side2 > 0) return -1;
  const share = side1 / (side1 - side2);
  return (x1 + share * (x2 - x1)) * east + (y1 + share * (y2 - y1)) * north;
}

export function squareDistanceToSegment(x1: number, y1: number, x2: number, y2: number): number {
  const dx = x2 - x1;
  const dy = y2 - y1;
  const share = Math.max(0, Math.min(1, -(x1 * dx + y1 * dy) / (dx * dx + dy * dy) || 0));
  return (x1 + share * dx) ** 2 + (y1 + share * dy) ** 2;
}
