import { type Point, wrapLonDeg } from './sphere.js';

/** `[longitude, latitude]` pairs in degrees, as in GeoJSON, with the first repeated at the end. */
export type Ring = readonly (readonly number[])[];

/** An outer ring, then its holes. Edges are straight in longitude and latitude (RFC 7946); winding is ignored. */
export type Polygon = readonly Ring[];

function ringContains(ring: Ring, point: Point): boolean {
  // A ray due north; differences of longitude make it indifferent to the 180° meridian.
  let inside = false;
  let dLonA = wrapLonDeg(ring[0][0] - point.lonDeg);
  for (let i = 1; i < ring.length; i++) {
    const dLonB = wrapLonDeg(ring[i][0] - point.lonDeg);
    if (dLonA > 0 !== dLonB > 0 && Math.abs(dLonA - dLonB) < 180) {
      const latDeg = ring[i - 1][1] + ((ring[i][1] - ring[i - 1][1]) * dLonA) / (dLonA - dLonB);
      if (latDeg > point.latDeg) inside = !inside;
    }
    dLonA = dLonB;
  }
  return inside;
}

export function polygonsContain(polygons: readonly Polygon[], point: Point): boolean {
  return polygons.some(
    (rings) => ringContains(rings[0], point) && !rings.some((ring, i) => i > 0 && ringContains(ring, point)),
  );
}

export function rectangle(westDeg: number, southDeg: number, eastDeg: number, northDeg: number): Polygon {
  return [
    [
      [westDeg, southDeg],
      [eastDeg, southDeg],
      [eastDeg, northDeg],
      [westDeg, northDeg],
      [westDeg, southDeg],
    ],
  ];
}
