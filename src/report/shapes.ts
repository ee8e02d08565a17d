/** Contours as RFC 7946 geometry, for GeoJSON and KML alike. */

import { type Point, wrapLonDeg } from '../geo/sphere.js';
import { contourPoints } from '../groundwave/contour.js';

export type Position = [lonDeg: number, latDeg: number];

export type ContourGeometry =
  | { readonly type: 'Polygon'; readonly coordinates: Position[][] }
  | { readonly type: 'MultiPolygon'; readonly coordinates: Position[][][] };

/** Five decimals: about a metre. Adding zero turns -0 into 0. */
function roundDeg(degrees: number): number {
  return Math.round(degrees * 1e5) / 1e5 + 0;
}

function closed(corners: readonly Position[]): Position[] {
  const ring = [...corners, corners[0]];
  return ring.filter(([lonDeg, latDeg], i) => i === 0 || lonDeg !== ring[i - 1][0] || latDeg !== ring[i - 1][1]);
}

/** The stretches of a ring between its crossings of 180°, each from the meridian to the meridian. */
function cutAtAntimeridian(corners: readonly Position[]): Position[][] {
  const stretches: Position[][] = [[]];
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % corners.length];
    const stretch = stretches[stretches.length - 1];
    stretch.push(from);
    if (Math.abs(to[0] - from[0]) <= 180) return;
    const meridianDeg = 180 * Math.sign(from[0]);
    const share = (meridianDeg - from[0]) / wrapLonDeg(to[0] - from[0]) || 0;
    const latDeg = roundDeg(from[1] + share * (to[1] - from[1]));
    stretch.push([meridianDeg, latDeg]);
    stretches.push([[-meridianDeg, latDeg]]);
  });
  const [first, ...others] = stretches;
  others.at(-1)?.push(...first);
  return others;
}

/** Degrees counterclockwise round the edge of the world map: up 180° E, then down 180° W. */
function alongEdgeDeg([lonDeg, latDeg]: Position): number {
  return lonDeg > 0 ? 90 + latDeg : 270 - latDeg;
}

/** Joins each stretch to the next along the edge. A jagged contour gives several rings on one side. */
function joinAlongEdge(stretches: readonly Position[][]): Position[][] {
  const unused = new Set(stretches);
  const rings: Position[][] = [];
  for (const first of unused) {
    const corners: Position[] = [];
    let stretch = first;
    while (unused.delete(stretch)) {
      corners.push(...stretch);
      const end = stretch[stretch.length - 1];
      const gapDeg = ([start]: Position[]): number => (alongEdgeDeg(start) - alongEdgeDeg(end) + 360) % 360;
      stretch = [first, ...unused].reduce((best, next) => (gapDeg(next) < gapDeg(best) ? next : best));
      // Only a contour that holds a pole goes on from the other side of the map.
      if (stretch[0][0] !== end[0]) corners.push([end[0], end[0] / 2], [-end[0], end[0] / 2]);
    }
    rings.push(closed(corners));
  }
  return rings.filter((ring) => ring.some(([lonDeg]) => Math.abs(lonDeg) < 180));
}

/**
 * The area inside `radiiKm`, which are evenly spaced clockwise from north. Rings run counterclockwise
 * (RFC 7946 §3.1.6), and a contour that crosses 180° is cut there into a MultiPolygon (§3.1.9).
 */
export function contourGeometry(site: Point, radiiKm: readonly number[]): ContourGeometry {
  const clockwise = contourPoints(site, radiiKm).map((p): Position => [roundDeg(p.lonDeg), roundDeg(p.latDeg)]);
  const corners = [clockwise[0], ...clockwise.slice(1).reverse()];
  const rings = joinAlongEdge(cutAtAntimeridian(corners));
  if (rings.length > 1) return { type: 'MultiPolygon', coordinates: rings.map((ring) => [ring]) };
  return { type: 'Polygon', coordinates: [rings[0] ?? [...corners, corners[0]]] };
}

const ringTexts = new WeakMap<readonly Position[], string>();

/** Writing out a ring's numbers is most of the work of a map file, so it is done once. */
export function ringJson(ring: readonly Position[]): string {
  const text = ringTexts.get(ring) ?? JSON.stringify(ring);
  ringTexts.set(ring, text);
  return text;
}

export function geometryJson({ type, coordinates }: ContourGeometry): string {
  const polygon = (rings: readonly Position[][]): string => `[${rings.map(ringJson)}]`;
  return `{"type":"${type}","coordinates":${type === 'Polygon' ? polygon(coordinates) : `[${coordinates.map(polygon)}]`}}`;
}
