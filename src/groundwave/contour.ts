/** The area inside which a transmitter's groundwave is stronger than a level. */

import { planeRadius } from '../geo/local-plane.js';
import { destination, type Point, RADIANS_PER_DEGREE, type Vector } from '../geo/sphere.js';
import type { Pattern } from './antenna.js';
import { SEA_SIGMA_MSM } from './conductivity-layer.js';
import { type Graph, graphFor } from './curve.js';
import { contourDistanceKm } from './mixed-path.js';
import type { GroundStretch, Radials } from './radials.js';

export const RADIAL_COUNT = 360;

/** The direction of each whole-degree radial. */
export const RADIAL_EAST = Float64Array.from({ length: RADIAL_COUNT }, (_, i) => Math.sin(i * RADIANS_PER_DEGREE));
export const RADIAL_NORTH = Float64Array.from({ length: RADIAL_COUNT }, (_, i) => Math.cos(i * RADIANS_PER_DEGREE));

/** No ground carries a signal farther than sea water does. The extra per cent covers the tables' rounding. */
export function farthestReachKm(khz: number, fieldMvm: number, levelMvm: number): number {
  const sea = graphFor(khz).curve(SEA_SIGMA_MSM);
  return 1.01 * sea.distanceKm(Math.log(levelMvm / fieldMvm));
}

/** One contour of one transmitter. Radials are traced when first needed, and kept. */
export class Contour {
  private readonly graph: Graph;
  private readonly wholeDegreesKm = new Float64Array(RADIAL_COUNT).fill(-1);
  private crossesAssumedLand = false;
  private corners?: Vector[];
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
    return this.trace(azimuthDeg, this.radials.along(azimuthDeg));
  }

  /** The ground from the site to the contour on an exact bearing, with like stretches joined. */
  groundAlong(azimuthDeg: number): GroundStretch[] {
    const next = this.radials.along(azimuthDeg);
    const stretches: GroundStretch[] = [];
    const endKm = this.trace(azimuthDeg, () => {
      const stretch = next();
      const last = stretches.at(-1);
      if (last?.sigmaMsm === stretch.sigmaMsm && last.assumed === stretch.assumed) stretches.pop();
      stretches.push(stretch);
      return stretch;
    });
    return stretches.map((stretch) => ({ ...stretch, endKm: Math.min(stretch.endKm, endKm) }));
  }

  private trace(azimuthDeg: number, next: () => GroundStretch): number {
    const fieldMvm = this.pattern(azimuthDeg);
    return fieldMvm > 0 ? contourDistanceKm(this.graph, Math.log(this.levelMvm / fieldMvm), next) : 0;
  }

  /** Distance on a whole-degree radial; any whole number is taken modulo 360. */
  radialKm(degree: number): number {
    const radial = ((degree % RADIAL_COUNT) + RADIAL_COUNT) % RADIAL_COUNT;
    if (this.wholeDegreesKm[radial] < 0) {
      const next = this.radials.along(radial);
      this.wholeDegreesKm[radial] = this.trace(radial, () => {
        const stretch = next();
        if (stretch.assumed && stretch.sigmaMsm < SEA_SIGMA_MSM) this.crossesAssumedLand = true;
        return stretch;
      });
    }
    return this.wholeDegreesKm[radial];
  }

  radiiKm(): number[] {
    return Array.from({ length: RADIAL_COUNT }, (_, degree) => this.radialKm(degree));
  }

  largestRadiusKm(): number {
    this.largestKm ??= Math.max(...this.radiiKm());
    return this.largestKm;
  }

  /** Whether the site, or land anywhere inside the contour, is on no conductivity map. */
  restsOnAssumedGround(): boolean {
    if (this.radials.atSite.assumed) return true;
    if (!this.radials.mayMeetAssumedGround) return false;
    this.largestRadiusKm();
    return this.crossesAssumedLand;
  }

  /** The polygon's corners as unit vectors. */
  cornerVectors(): readonly Vector[] {
    this.corners ??= this.radiiKm().map((km, degree) =>
      this.radials.plane.toVector(planeRadius(km) * RADIAL_EAST[degree], planeRadius(km) * RADIAL_NORTH[degree]),
    );
    return this.corners;
  }
}

/** The corners of a contour, clockwise from north. */
export function contourPoints(site: Point, radiiKm: readonly number[]): Point[] {
  return radiiKm.map((km, i) => destination(site, (360 * i) / radiiKm.length, km));
}
