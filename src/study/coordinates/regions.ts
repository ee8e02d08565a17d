/** Rough frames, enough to tell a slip in a coordinate from a site that is meant. */

import type { Point } from '../../geo/sphere.js';

export type Box = readonly [west: number, south: number, east: number, north: number];

/** The 48 states, Alaska, Hawaii, and Puerto Rico with the Virgin Islands. */
export const US_BOXES: readonly Box[] = [
  [-125.5, 24, -66.5, 49.5],
  [-180, 51, -129.5, 71.5],
  [-161, 18.5, -154.5, 22.5],
  [-68, 17.5, -64.4, 18.7],
];
/** The one part of Region 2's United States that lies in east longitude. */
export const WESTERN_ALEUTIANS: Box = [172, 51, 180, 53.5];
export const CANADA_TO_PANAMA: Box = [-141, 7, -52, 75];
export const NORTH_AMERICA: readonly Box[] = [CANADA_TO_PANAMA, ...US_BOXES, WESTERN_ALEUTIANS];
export const AMERICAS: Box = [-180, -56, -25, 84];
/** Guam with the Northern Marianas, and American Samoa. */
export const REGION_3_BOXES: readonly Box[] = [
  [144, 13, 146.5, 21],
  [-171.5, -15, -168, -10.5],
];

export function within({ latDeg, lonDeg }: Point, boxes: readonly Box[]): boolean {
  return boxes.some(
    ([west, south, east, north]) => lonDeg >= west && lonDeg <= east && latDeg >= south && latDeg <= north,
  );
}
