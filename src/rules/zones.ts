import { type BorderName, borderLines } from '../geo/atlas.js';
import { LineSet } from '../geo/lines.js';
import { polygonsContain } from '../geo/polygon.js';
import type { Point } from '../geo/sphere.js';
import type { ZoneShape } from '../study/rule-settings.js';
import { tooNear } from './finding.js';

const borders = new Map<BorderName, LineSet>();

/** Infinity when the border is beyond `limitKm`. */
export function borderDistanceKm(name: BorderName, point: Point, limitKm?: number): number {
  const border = borders.get(name) ?? new LineSet(borderLines(name));
  borders.set(name, border);
  return border.distanceKm(point, limitKm);
}

export function zoneContains(zone: ZoneShape, point: Point): boolean {
  if ('polygons' in zone) return polygonsContain(zone.polygons, point);
  return tooNear(borderDistanceKm(zone.border, point, zone.withinKm), zone.withinKm);
}
