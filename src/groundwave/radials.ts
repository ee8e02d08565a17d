/** The ground along any bearing from one site, traced only as far as it is asked for. */

import { EDGE_STRIDE } from '../geo/edges.js';
import {
  bearingsCoveredDeg,
  LocalPlane,
  planeRadius,
  rayHit,
  sphereDistanceKm,
  squareDistanceToSegment,
} from '../geo/local-plane.js';
import { type Point, RADIANS_PER_DEGREE, unitVector } from '../geo/sphere.js';
import type { Ground, GroundSample, Terrain } from './ground.js';
import type { Stretch } from './mixed-path.js';

/** Boundaries are gathered ring by ring, since most contours end within the first. */
const RINGS_KM: readonly number[] = [130, 480, 1200, 3000, 8000];
const RING_RADII: readonly number[] = RINGS_KM.map(planeRadius);

/** A site nearer than this to a boundary may be on either side of it, so each radial asks the map for itself. */
const CLEAR_OF_BOUNDARY_RADIUS = planeRadius(0.2);
const SHORTEST_STRETCH_RADIUS = planeRadius(0.001);

const SECTOR_DEG = 4;
const SECTORS = 360 / SECTOR_DEG;

export interface GroundStretch extends Stretch, GroundSample {}

/** The projected boundaries of one ring, as x1, y1, x2, y2, for each sector that they cross. */
type Ring = (number[] | undefined)[];

function sectorOf(azimuthDeg: number): number {
  return Math.floor(azimuthDeg / SECTOR_DEG + SECTORS) % SECTORS;
}

export class Radials {
  readonly plane: LocalPlane;
  readonly atSite: GroundSample;
  private readonly terrain: Terrain;
  private readonly rings: Ring[] = [];
  private clearOfBoundaries = true;

  constructor(
    ground: Ground,
    readonly site: Point,
  ) {
    this.plane = new LocalPlane(site);
    this.terrain = ground.around(site);
    this.atSite = this.terrain.sample(site);
  }

  get mayMeetAssumedGround(): boolean {
    return this.terrain.partlyAssumed;
  }

  /** The stretches along a bearing. Each call gives the next; the last is endless. */
  along(azimuthDeg: number): () => GroundStretch {
    const east = Math.sin(azimuthDeg * RADIANS_PER_DEGREE);
    const north = Math.cos(azimuthDeg * RADIANS_PER_DEGREE);
    let ring = -1;
    let ends: number[] = [];
    let from = 0;
    let sample = this.atSite;
    return () => {
      if (ends.length === 0) {
        if (++ring >= RINGS_KM.length) return { ...sample, endKm: Number.POSITIVE_INFINITY };
        ends = this.crossings(ring, sectorOf(azimuthDeg), east, north);
      }
      let to = ends.pop() as number;
      while (to - from < SHORTEST_STRETCH_RADIUS && ends.length > 0) to = ends.pop() as number;
      if (from > 0 || !this.clearOfBoundaries) {
        const middle = (from + to) / 2;
        sample = this.terrain.sample(this.plane.toPoint(middle * east, middle * north));
      }
      from = to;
      return { endKm: sphereDistanceKm(to), sigmaMsm: sample.sigmaMsm, assumed: sample.assumed };
    };
  }

  /** Where a ray meets a boundary within one ring, and the ring's outer edge; farthest first. */
  private crossings(ring: number, sector: number, east: number, north: number): number[] {
    this.rings[ring] ??= this.gather(ring);
    const segments = this.rings[ring][sector];
    const inner = ring > 0 ? RING_RADII[ring - 1] : 0;
    const found = [RING_RADII[ring]];
    for (let at = 0; segments && at < segments.length; at += 4) {
      const hit = rayHit(east, north, segments[at], segments[at + 1], segments[at + 2], segments[at + 3]);
      if (hit <= inner || hit >= found[0]) continue;
      let place = found.length;
      for (; found[place - 1] < hit; place--) found[place] = found[place - 1];
      found[place] = hit;
    }
    return found;
  }

  private gather(ring: number): Ring {
    const { plane } = this;
    const sectors: Ring = new Array(SECTORS).fill(undefined);
    for (const index of this.terrain.edges) {
      const c = index.coordinates;
      for (const edge of index.near(this.site, RINGS_KM[ring] + 1)) {
        const at = edge * EDGE_STRIDE;
        if (!plane.project(unitVector({ lonDeg: c[at], latDeg: c[at + 1] }))) continue;
        const { x: x1, y: y1 } = plane;
        if (!plane.project(unitVector({ lonDeg: c[at + 2], latDeg: c[at + 3] }))) continue;
        const { x: x2, y: y2 } = plane;
        const nearestSquared = squareDistanceToSegment(x1, y1, x2, y2);
        if (nearestSquared > RING_RADII[ring] ** 2) continue;
        if (nearestSquared < CLEAR_OF_BOUNDARY_RADIUS ** 2) this.clearOfBoundaries = false;
        const [firstDeg, lastDeg] = bearingsCoveredDeg(x1, y1, x2, y2);
        for (let s = Math.floor((firstDeg - 1e-6) / SECTOR_DEG); s <= (lastDeg + 1e-6) / SECTOR_DEG; s++) {
          const sector = (s + 2 * SECTORS) % SECTORS;
          sectors[sector] ??= [];
          sectors[sector].push(x1, y1, x2, y2);
        }
      }
    }
    return sectors;
  }
}
