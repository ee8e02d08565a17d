/** 47 CFR 73.24(i): how much of its community a station covers, by day and by night. */

import { type Polygon, polygonsContain, type Ring } from '../geo/polygon.js';
import { azimuthDeg, distanceKm, type Point, RADIANS_PER_DEGREE, wrapLonDeg } from '../geo/sphere.js';
import type { Contour } from '../groundwave/contour.js';
import type { Community } from '../study/community.js';

/** Under the gap between two whole-degree radials, 15 km out. */
const BOUNDARY_STEP_KM = 0.25;
/** An area is sampled on a grid of about so many points a side, shared among its parts. */
const SAMPLES_A_SIDE = 100;
const FEWEST_SAMPLES_A_SIDE = 10;

interface Sample extends Point {
  /** In proportion to the area that it stands for. */
  readonly weight: number;
}

/** The radials on either side settle nearly every point, and are traced only once. */
function encloses(contour: Contour, point: Point): boolean {
  const [rangeKm, bearingDeg] = [distanceKm(contour.site, point), azimuthDeg(contour.site, point)];
  const sidesKm = [contour.radialKm(Math.floor(bearingDeg)), contour.radialKm(Math.ceil(bearingDeg))];
  if (rangeKm <= Math.min(...sidesKm)) return true;
  return rangeKm <= Math.max(...sidesKm) && rangeKm <= contour.distanceKm(bearingDeg);
}

function pointsAlong(ring: Ring): Point[] {
  const corners = ring.map(([lonDeg, latDeg]) => ({ latDeg, lonDeg }));
  return corners.slice(1).flatMap((to, i) => {
    const from = corners[i];
    const length = Math.max(1, Math.ceil(distanceKm(from, to) / BOUNDARY_STEP_KM));
    return Array.from({ length }, (_, step) => ({
      latDeg: from.latDeg + ((to.latDeg - from.latDeg) * step) / length,
      lonDeg: from.lonDeg + (wrapLonDeg(to.lonDeg - from.lonDeg) * step) / length,
    }));
  });
}

/** Of the polygon at `index`, less what an earlier one holds. */
function samplesOf(polygons: readonly Polygon[], index: number): Sample[] {
  const [shell] = polygons[index];
  const [firstLonDeg] = shell[0];
  const span = (degrees: readonly number[]): [least: number, size: number] => {
    const least = degrees.reduce((a, b) => Math.min(a, b));
    return [least, degrees.reduce((a, b) => Math.max(a, b)) - least];
  };
  const [westDeg, widthDeg] = span(shell.map(([lonDeg]) => firstLonDeg + wrapLonDeg(lonDeg - firstLonDeg)));
  const [southDeg, heightDeg] = span(shell.map(([, latDeg]) => latDeg));
  const largest = polygons.every(([other]) => other.length <= shell.length);
  const side = largest
    ? SAMPLES_A_SIDE
    : Math.max(FEWEST_SAMPLES_A_SIDE, Math.ceil(SAMPLES_A_SIDE / Math.sqrt(polygons.length)));
  const [own, earlier] = [[polygons[index]], polygons.slice(0, index)];
  return Array.from({ length: side * side }, (_, i) => {
    const latDeg = southDeg + (heightDeg * (Math.floor(i / side) + 0.5)) / side;
    const lonDeg = westDeg + (widthDeg * ((i % side) + 0.5)) / side;
    return { latDeg, lonDeg, weight: (widthDeg * heightDeg * Math.cos(latDeg * RADIANS_PER_DEGREE)) / side ** 2 };
  }).filter((sample) => polygonsContain(own, sample) && !polygonsContain(earlier, sample));
}

export class CommunityCover {
  /** A contour that holds these holds all, since it holds the line from its site to each. */
  readonly boundary: readonly Point[];
  private readonly samples: readonly Sample[];

  constructor(community: Community) {
    const polygons = 'polygons' in community ? community.polygons : [];
    this.boundary = 'polygons' in community ? polygons.flatMap(([shell]) => pointsAlong(shell)) : [community];
    const inside = polygons.flatMap((_, index) => samplesOf(polygons, index));
    this.samples = inside.length > 0 ? inside : this.boundary.map((point) => ({ ...point, weight: 1 }));
  }

  isInside(contour: Contour): boolean {
    return this.boundary.every((point) => encloses(contour, point));
  }

  /** By area. */
  percentInside(contour: Contour): number {
    const weightOf = (samples: readonly Sample[]): number => samples.reduce((sum, { weight }) => sum + weight, 0);
    return 100 * (weightOf(this.samples.filter((sample) => encloses(contour, sample))) / weightOf(this.samples));
  }
}
