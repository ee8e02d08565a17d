/** Annex N ¶1: the Canadian, Mexican and Region 2 agreements, and a planner's own zones. */

import { rectangle } from '../geo/polygon.js';
import type { Point } from '../geo/sphere.js';
import { BAND_KHZ, type Rules, type Zone } from '../study/rule-settings.js';
import type { Finding } from './finding.js';
import { borderDistanceKm, zoneContains } from './zones.js';

export type TreatyZone = Zone & {
  readonly rule: string;
  readonly noNoteKhz?: readonly number[];
};

/**
 * The built-in zones, then the study's. The Region 2 areas are boxes that take in their keys and coastal waters, so
 * that a tower on a pier is not lost to a coarse coastline.
 */
export function treatyZones({ canada, mexico, region2, zones }: Rules): TreatyZone[] {
  const area = (name: string, allowedKhz: readonly number[], ...box: [number, number, number, number]): TreatyZone => ({
    rule: 'region2',
    name,
    allowedKhz,
    polygons: [rectangle(...box)],
  });
  const floridaSouthDeg = Math.min(24, region2.southFloridaLatDeg);
  return [
    {
      ...canada,
      rule: 'canada',
      name: 'canada',
      border: 'canada',
      note: 'notify-canada',
      noNoteKhz: canada.noNoticeKhz,
    },
    { ...mexico, rule: 'mexico', name: 'mexico', border: 'mexico', note: 'coordinate-mexico' },
    // A polygon does not hold its northern edge, so a site exactly on the latitude is not south of it.
    area('south-florida', region2.southFloridaKhz, -87.6, floridaSouthDeg, -79.5, region2.southFloridaLatDeg),
    area('puerto-rico', region2.puertoRicoKhz, -68.1, 17.5, -65.15, 18.8),
    area('virgin-islands', region2.virginIslandsKhz, -65.15, 17.5, -64.4, 18.8),
    ...zones.map((zone) => ({ ...zone, rule: zone.name })),
  ];
}

/** One finding for each of `channelsKhz` that the zone closes. A border is reported from `limitKm` inward. */
export function zoneFindings(
  zone: TreatyZone,
  point: Point,
  channelsKhz: readonly number[],
  limitKm?: number,
): Finding[] {
  const { rule, name: protectedId, allowedKhz = BAND_KHZ } = zone;
  const closedKhz = channelsKhz.filter((khz) => !allowedKhz.includes(khz));
  if (closedKhz.length === 0) return [];
  if ('polygons' in zone) {
    return zoneContains(zone, point) ? closedKhz.map((khz) => ({ khz, rule, protectedId, notes: [] })) : [];
  }
  const distanceKm = borderDistanceKm(zone.border, point, limitKm);
  if (!Number.isFinite(distanceKm)) return [];
  return closedKhz.map((khz) => ({ khz, rule, protectedId, distanceKm, requiredKm: zone.withinKm, notes: [] }));
}

/** What an allotment here must carry: `notify-canada`, `coordinate-mexico`, or a zone's own note. */
export function treatyNotes(zones: readonly TreatyZone[], point: Point, khz: number): string[] {
  return zones.flatMap((zone) =>
    zone.note && !zone.noNoteKhz?.includes(khz) && zoneContains(zone, point) ? [zone.note] : [],
  );
}
