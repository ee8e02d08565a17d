/** The boundaries around one site, projected and sorted by range and bearing, so that a radial meets only a few. */

import { type EdgeIndex, VECTORS_STRIDE } from '../geo/edges.js';
import { bearingDeg, type LocalPlane, planeRadius, squareDistanceToSegment } from '../geo/local-plane.js';
import { type Point, wrapLonDeg } from '../geo/sphere.js';

/** Boundaries are gathered ring by ring, since most contours end within the first. */
const RINGS_KM: readonly number[] = [130, 480, 1200, 3000, 8000];
export const RING_RADII: readonly number[] = RINGS_KM.map(planeRadius);

const SECTOR_DEG = 4;
const SECTORS = 360 / SECTOR_DEG;
const BEARING_SLACK_DEG = 1e-6;

/** A site nearer than this to a boundary may be on either side of it. */
const CLEAR_OF_BOUNDARY_RADIUS = planeRadius(0.2);

/** Stands for the edge number of a boundary that is not of the first map. */
export const OTHER_MAP = -1;

export const END_OF_SECTOR = -1;

export function sectorOf(azimuthDeg: number): number {
  return Math.floor(azimuthDeg / SECTOR_DEG + SECTORS) % SECTORS;
}

export class BoundaryRing {
  /** Five numbers each: x1, y1, x2, y2, and the number of the edge or OTHER_MAP. */
  readonly boundaries: number[] = [];
  /** For each sector, the start of its list in `links`. */
  readonly heads: number[] = new Array(SECTORS).fill(END_OF_SECTOR);
  /** Pairs: a place in `boundaries`, and the next pair of the same sector. */
  readonly links: number[] = [];
  /** For each sector, a radius within which it has no boundary. */
  readonly clearRadii: number[];
  clearOfSite = true;

  constructor(maps: readonly EdgeIndex[], site: Point, plane: LocalPlane, ring: number) {
    const innerSquared = ring > 0 ? RING_RADII[ring - 1] ** 2 : 0;
    const outerSquared = RING_RADII[ring] ** 2;
    this.clearRadii = new Array(SECTORS).fill(RING_RADII[ring]);
    for (const map of maps) {
      for (const edge of map.near(site, RINGS_KM[ring] + 1)) {
        if (!plane.project(map.vectors, edge * VECTORS_STRIDE)) continue;
        const { x: x1, y: y1 } = plane;
        if (!plane.project(map.vectors, edge * VECTORS_STRIDE + 3)) continue;
        const { x: x2, y: y2 } = plane;
        if (Math.max(x1 * x1 + y1 * y1, x2 * x2 + y2 * y2) < innerSquared) continue;
        const nearestSquared = squareDistanceToSegment(x1, y1, x2, y2);
        if (nearestSquared > outerSquared) continue;
        if (nearestSquared < CLEAR_OF_BOUNDARY_RADIUS ** 2) this.clearOfSite = false;
        const fromDeg = bearingDeg(x1, y1);
        const toDeg = fromDeg + wrapLonDeg(bearingDeg(x2, y2) - fromDeg);
        const first = Math.floor((Math.min(fromDeg, toDeg) - BEARING_SLACK_DEG) / SECTOR_DEG);
        const last = Math.floor((Math.max(fromDeg, toDeg) + BEARING_SLACK_DEG) / SECTOR_DEG);
        for (let turn = first; turn <= last; turn++) {
          const sector = (turn + 2 * SECTORS) % SECTORS;
          this.heads[sector] = this.links.push(this.boundaries.length, this.heads[sector]) - 2;
          this.clearRadii[sector] = Math.min(this.clearRadii[sector], Math.sqrt(nearestSquared));
        }
        this.boundaries.push(x1, y1, x2, y2, map === maps[0] ? edge : OTHER_MAP);
      }
    }
  }
}
