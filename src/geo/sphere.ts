/** Great-circle geometry on the sphere of 47 CFR 73.190. */

export const KM_PER_DEGREE = 111.18;
export const RADIANS_PER_DEGREE = Math.PI / 180;
export const EARTH_RADIUS_KM = KM_PER_DEGREE / RADIANS_PER_DEGREE;

/** Degrees, north and east positive. */
export interface Point {
  readonly latDeg: number;
  readonly lonDeg: number;
}

export type Vector = readonly [x: number, y: number, z: number];

/** The same meridian, or difference of meridians, in [-180, 180]. */
export function wrapLonDeg(lonDeg: number): number {
  return lonDeg - 360 * Math.round(lonDeg / 360);
}

export function distanceKm(from: Point, to: Point): number {
  const sinLat = Math.sin(((to.latDeg - from.latDeg) * RADIANS_PER_DEGREE) / 2);
  const sinLon = Math.sin(((to.lonDeg - from.lonDeg) * RADIANS_PER_DEGREE) / 2);
  const cosines = Math.cos(from.latDeg * RADIANS_PER_DEGREE) * Math.cos(to.latDeg * RADIANS_PER_DEGREE);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(sinLat * sinLat + cosines * sinLon * sinLon)));
}

/** Initial bearing, clockwise from true north, in [0, 360). */
export function azimuthDeg(from: Point, to: Point): number {
  const lat1 = from.latDeg * RADIANS_PER_DEGREE;
  const lat2 = to.latDeg * RADIANS_PER_DEGREE;
  const dLon = (to.lonDeg - from.lonDeg) * RADIANS_PER_DEGREE;
  const east = Math.sin(dLon) * Math.cos(lat2);
  const north = Math.cos(lat1) * Math.sin(lat2) - Math.sin(lat1) * Math.cos(lat2) * Math.cos(dLon);
  return (Math.atan2(east, north) / RADIANS_PER_DEGREE + 360) % 360;
}

export function destination(from: Point, bearingDeg: number, rangeKm: number): Point {
  const lat = from.latDeg * RADIANS_PER_DEGREE;
  const bearing = bearingDeg * RADIANS_PER_DEGREE;
  const arc = rangeKm / EARTH_RADIUS_KM;
  const sinLat = Math.sin(lat) * Math.cos(arc) + Math.cos(lat) * Math.sin(arc) * Math.cos(bearing);
  const dLon = Math.atan2(Math.sin(bearing) * Math.sin(arc) * Math.cos(lat), Math.cos(arc) - Math.sin(lat) * sinLat);
  return {
    latDeg: Math.asin(Math.max(-1, Math.min(1, sinLat))) / RADIANS_PER_DEGREE,
    lonDeg: wrapLonDeg(from.lonDeg + dLon / RADIANS_PER_DEGREE),
  };
}

export function unitVector(point: Point): Vector {
  const lat = point.latDeg * RADIANS_PER_DEGREE;
  const lon = point.lonDeg * RADIANS_PER_DEGREE;
  return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Latitude and longitude limits that hold every point within `radiusKm`. Longitudes may run past ±180. */
export function boundingBox(
  centre: Point,
  radiusKm: number,
): [west: number, south: number, east: number, north: number] {
  const dLat = radiusKm / KM_PER_DEGREE;
  const reachesPole = Math.abs(centre.latDeg) + dLat >= 90;
  const ratio = Math.sin(dLat * RADIANS_PER_DEGREE) / Math.cos(centre.latDeg * RADIANS_PER_DEGREE);
  const dLon = reachesPole ? 180 : Math.asin(Math.min(1, ratio)) / RADIANS_PER_DEGREE;
  return [centre.lonDeg - dLon, centre.latDeg - dLat, centre.lonDeg + dLon, centre.latDeg + dLat];
}
