/** The border and treaty areas that hold a site. */

import { citationOf } from '../explain/sources.js';
import type { Point } from '../geo/sphere.js';
import type { Rulebook } from '../rules/rulebook.js';
import { zoneFindings } from '../rules/treaty.js';
import { borderDistanceKm, zoneContains } from '../rules/zones.js';
import { BAND_KHZ } from '../study/rule-settings.js';

/** A border or Region 2 area (¶1), or a zone of the study that closes a channel. */
export interface TreatyArea {
  readonly rule: string;
  readonly name: string;
  readonly citation: string;
  /** From the border, and how far the area reaches from it. Null for an area drawn as a polygon. */
  readonly distanceKm: number | null;
  readonly withinKm: number | null;
  /** The channels of the band that it closes to broadcasters. */
  readonly closedKhz: readonly number[];
}

export function isBuiltIn({ rule }: Pick<TreatyArea, 'rule'>): boolean {
  return ['canada', 'mexico', 'region2'].includes(rule);
}

export function areasAt({ zones }: Rulebook, point: Point): TreatyArea[] {
  return zones.flatMap((zone) => {
    if (!zoneContains(zone, point)) return [];
    const closedKhz = zoneFindings(zone, point, BAND_KHZ, 'withinKm' in zone ? zone.withinKm : undefined).map(
      ({ khz }) => khz,
    );
    if (closedKhz.length === 0 && !isBuiltIn(zone)) return [];
    return {
      rule: zone.rule,
      name: zone.name,
      citation: citationOf(zone.rule),
      distanceKm: 'border' in zone ? borderDistanceKm(zone.border, point, zone.withinKm) : null,
      withinKm: 'border' in zone ? zone.withinKm : null,
      closedKhz,
    };
  });
}
