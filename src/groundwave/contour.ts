/** The area inside which a transmitter's groundwave is stronger than a level. */

import { planeRadius } from '../geo/local-plane.js';
import { destination, KM_PER_DEGREE, type Point, RADIANS_PER_DEGREE } from '../geo/sphere.js';
import type { Pattern } from './antenna.js';
import { SEA_SIGMA_MSM } from './conductivity-layer.js';
import { type Graph, graphFor } from './curve.js';
import { contourDistanceKm } from './mixed-path.js';
import type { GroundStretch, Radials } from './radials.js';

export const RADIAL_COUNT = 360;

/** The direction of each whole-degree radial. */
export const RADIAL_EAST = Float64Array.from({ length: RADIAL_COUNT }, (_, i) => Math.sin(i * RADIANS_PER_DEGREE));
export const RADIAL_NORTH = Float64Array.from({ length: RADIAL_COUNT }, (_, i) => Math.cos(i * RADIANS_PER_DEGREE));

/** The local plane ends here. */
export const QUARTER_CIRCLE_KM = 90 * KM_PER_DEGREE;

/** A plain array, because a typed one of this size is allocated outside the heap, and slowly. */
const UNTRACED: readonly number[] = Array.from({ length: RADIAL_COUNT }, () => -0.5);

/** No ground carries a signal farther than sea water does. The extra per cent covers the tables' rounding. */
export function farthestReachKm(khz: number, fieldMvm: number, levelMvm: number): number {
  const sea = graphFor(khz).curve(SEA_SIGMA_MSM);
  return 1.01 * sea.distanceKm(Math.log(levelMvm / fieldMvm));
}

/** One contour of one transmitter. Radials are traced when first needed, and kept. */
export class Contour {
  private readonly graph: Graph;
  private readonly wholeDegreesKm = UNTRACED.slice();
  private crossesAssumedLand = false;
  /** These four hold for the last bearing aimed at, and so for every bearing of a non-directional antenna. */
  private fieldMvm = Number.NaN;
  private logLevel = Number.NaN;
  private uniformKm = Number.NaN;
  private uniformRadius = Number.NaN;
  private corners?: Float64Array;
  private largestKm?: number;

  constructor(
    readonly radials: Radials,
    khz: number,
    private readonly pattern: Pattern,
    readonly levelMvm: number,
  ) {
    this.graph = graphFor(khz);
  }

  get site(): Point {
    return this.radials.site;
  }

  /** Distance on an exact bearing. */
  distanceKm(azimuthDeg: number): number {
    if (this.aim(azimuthDeg)) return this.uniformKm;
    return contourDistanceKm(this.graph, this.logLevel, this.radials.along(azimuthDeg));
  }

  /** The ground from the site to the contour on an exact bearing, with like stretches joined. */
  groundAlong(azimuthDeg: number): GroundStretch[] {
    const contourKm = this.distanceKm(azimuthDeg);
    const stretches: GroundStretch[] = [];
    for (const walk = this.radials.along(azimuthDeg); ; walk.advance()) {
      const { endKm, sigmaMsm, assumed } = walk;
      const last = stretches.at(-1);
      if (last?.sigmaMsm === sigmaMsm && last.assumed === assumed) stretches.pop();
      stretches.push({ endKm: Math.min(endKm, contourKm), sigmaMsm, assumed });
      if (endKm >= contourKm) return stretches;
    }
  }

  /** Takes up the field on a bearing. True if the contour ends there before the ground changes, at `uniformKm`. */
  private aim(azimuthDeg: number): boolean {
    const fieldMvm = this.pattern(azimuthDeg);
    if (fieldMvm !== this.fieldMvm) {
      this.fieldMvm = fieldMvm;
      this.logLevel = Math.log(this.levelMvm / fieldMvm);
      this.uniformKm = fieldMvm > 0 ? this.graph.curve(this.radials.atSite.sigmaMsm).reachKm(this.logLevel) : 0;
      this.uniformRadius = this.uniformKm < QUARTER_CIRCLE_KM ? planeRadius(this.uniformKm) : Number.POSITIVE_INFINITY;
    }
    return this.uniformKm === 0 || this.radials.isClearTo(azimuthDeg, this.uniformRadius);
  }

  /** Distance on a whole-degree radial; any whole number is taken modulo 360. */
  radialKm(degree: number): number {
    const radial = (((degree | 0) % RADIAL_COUNT) + RADIAL_COUNT) % RADIAL_COUNT;
    if (this.wholeDegreesKm[radial] < 0) this.trace(radial);
    return this.wholeDegreesKm[radial];
  }

  private trace(radial: number): void {
    if (this.aim(radial)) {
      this.wholeDegreesKm[radial] = this.uniformKm;
      return;
    }
    const walk = this.radials.along(radial, RADIAL_EAST[radial], RADIAL_NORTH[radial]);
    this.wholeDegreesKm[radial] = contourDistanceKm(this.graph, this.logLevel, walk);
    if (walk.metAssumedLand) this.crossesAssumedLand = true;
  }

  radiiKm(): number[] {
    return Array.from({ length: RADIAL_COUNT }, (_, degree) => this.radialKm(degree));
  }

  largestRadiusKm(): number {
    if (this.largestKm === undefined) {
      let largestKm = 0;
      for (let degree = 0; degree < RADIAL_COUNT; degree++) largestKm = Math.max(largestKm, this.radialKm(degree));
      this.largestKm = largestKm;
    }
    return this.largestKm;
  }

  /** Whether the site, or land anywhere inside the contour, is on no conductivity map. */
  restsOnAssumedGround(): boolean {
    if (this.radials.atSite.assumed) return true;
    if (!this.radials.mayMeetAssumedGround) return false;
    this.largestRadiusKm();
    return this.crossesAssumedLand;
  }

  /** The polygon's corners as unit vectors, three numbers each. Those from `first` to `last`, modulo 360, are set. */
  cornerVectors(first: number, last: number): Float64Array {
    this.corners ??= new Float64Array(3 * RADIAL_COUNT).fill(Number.NaN);
    for (let degree = first; degree <= last; degree++) {
      const radial = degree % RADIAL_COUNT;
      if (!Number.isNaN(this.corners[3 * radial])) continue;
      const radius = planeRadius(this.radialKm(radial));
      const corner = this.radials.plane.toVector(radius * RADIAL_EAST[radial], radius * RADIAL_NORTH[radial]);
      this.corners.set(corner, 3 * radial);
    }
    return this.corners;
  }
}

/** The corners of a contour, clockwise from north. */
export function contourPoints(site: Point, radiiKm: readonly number[]): Point[] {
  return radiiKm.map((km, i) => destination(site, (360 * i) / radiiKm.length, km));
}
