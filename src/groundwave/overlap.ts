/** Whether two contours overlap, each taken as the polygon through its 360 whole-degree radials. */

import {
  bearingDeg,
  LocalPlane,
  planeRadius,
  rayHit,
  sphereDistanceKm,
  squareDistanceToSegment,
} from '../geo/local-plane.js';
import { azimuthDeg, distanceKm, EARTH_RADIUS_KM, RADIANS_PER_DEGREE, wrapLonDeg } from '../geo/sphere.js';
import { type Contour, QUARTER_CIRCLE_KM, RADIAL_COUNT, RADIAL_EAST, RADIAL_NORTH } from './contour.js';

const SINE_OF_ONE_DEGREE = Math.sin(RADIANS_PER_DEGREE);
/** Keeps a shortcut clear of rounding. */
const SAFETY_KM = 0.01;

/** Distance to the polygon's edge on any bearing. */
function edgeDistanceKm(contour: Contour, towardsDeg: number): number {
  const degree = Math.floor(towardsDeg) | 0;
  const before = planeRadius(contour.radialKm(degree));
  const after = planeRadius(contour.radialKm(degree + 1));
  const past = (towardsDeg - degree) * RADIANS_PER_DEGREE;
  const spread = before * Math.sin(past) + after * Math.sin(RADIANS_PER_DEGREE - past);
  return spread > 0 ? sphereDistanceKm((before * after * SINE_OF_ONE_DEGREE) / spread) : 0;
}

/** The first and last of the radials of `other` between which lies all that is within `reachKm` of `own`'s site. */
function radialsFacing(own: Contour, other: Contour, reachKm: number): [first: number, last: number] {
  const apartRad = distanceKm(own.site, other.site) / EARTH_RADIUS_KM;
  const reachRad = (reachKm + SAFETY_KM) / EARTH_RADIUS_KM;
  if (reachRad >= Math.min(apartRad, Math.PI - apartRad)) return [0, RADIAL_COUNT];
  const halfDeg = Math.asin(Math.sin(reachRad) / Math.sin(apartRad)) / RADIANS_PER_DEGREE;
  const towardsDeg = RADIAL_COUNT + azimuthDeg(other.site, own.site);
  return [Math.floor(towardsDeg - halfDeg), Math.ceil(towardsDeg + halfDeg)];
}

/**
 * How far `other`'s outline reaches into `own`, along the bearings from `own`'s site; negative when it stays outside.
 * Between two radials `own` is a triangle, so an edge enters it only if a corner or a crossing of a radial does.
 */
function deepestIntrusionKm(own: Contour, other: Contour, reachKm: number): number {
  // Not the plane of `own`'s radials: tracing one of those on demand would overwrite the last corner.
  const plane = new LocalPlane(own.site);
  const [first, last] = radialsFacing(own, other, reachKm);
  const corners = other.cornerVectors(first, last);
  const reachSquared = reachKm < QUARTER_CIRCLE_KM ? planeRadius(reachKm) ** 2 : Number.POSITIVE_INFINITY;
  let deepestKm = Number.NEGATIVE_INFINITY;
  let visible = plane.project(corners, 3 * (first % RADIAL_COUNT));
  for (let corner = first + 1; corner <= last; corner++) {
    const { x: x1, y: y1 } = plane;
    const startVisible = visible;
    visible = plane.project(corners, 3 * (corner % RADIAL_COUNT));
    const { x: x2, y: y2 } = plane;
    if (!startVisible || !visible || squareDistanceToSegment(x1, y1, x2, y2) > reachSquared) continue;
    const toDeg = bearingDeg(x2, y2);
    const fromDeg = toDeg + wrapLonDeg(bearingDeg(x1, y1) - toDeg);
    deepestKm = Math.max(deepestKm, edgeDistanceKm(own, toDeg) - sphereDistanceKm(Math.sqrt(x2 * x2 + y2 * y2)));
    for (let degree = Math.ceil(Math.min(fromDeg, toDeg)); degree <= Math.max(fromDeg, toDeg); degree++) {
      const radial = (degree + 2 * RADIAL_COUNT) % RADIAL_COUNT;
      const hit = rayHit(RADIAL_EAST[radial], RADIAL_NORTH[radial], x1, y1, x2, y2);
      if (hit >= 0) deepestKm = Math.max(deepestKm, own.radialKm(radial) - sphereDistanceKm(hit));
    }
  }
  return deepestKm;
}

export interface Overlap {
  readonly distanceKm: number;
  /** More than `distanceKm` exactly when the contours overlap. */
  readonly requiredKm: number;
  /** The contours come closest, or overlap, away from the line between the sites. */
  readonly offLine: boolean;
}

/**
 * The distance required is the sum of the two contours on the line between the sites. Where that is met, it is the
 * present distance plus the deepest overlap on any other bearing, if that is more.
 *
 * Parts of `other` beyond `reachKm` from `own`'s site are passed over. At `own`'s largest radius or more, that changes
 * no verdict.
 */
export function contourOverlap(own: Contour, other: Contour, reachKm: number): Overlap {
  const apartKm = distanceKm(own.site, other.site);
  const onLineKm =
    edgeDistanceKm(own, azimuthDeg(own.site, other.site)) + edgeDistanceKm(other, azimuthDeg(other.site, own.site));
  if (onLineKm > apartKm) return { distanceKm: apartKm, requiredKm: onLineKm, offLine: false };
  // What lies beyond this stays farther from `own` than the two do on the line.
  const mattersKm = own.largestRadiusKm() + (apartKm - onLineKm) + SAFETY_KM;
  const offLineKm = apartKm + deepestIntrusionKm(own, other, Math.min(reachKm, mattersKm));
  return { distanceKm: apartKm, requiredKm: Math.max(onLineKm, offLineKm), offLine: offLineKm > onLineKm };
}
