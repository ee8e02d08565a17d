/** Annex N ¶5 and 47 CFR 73.14: least distances to existing stations, and between allotments. */

import { distanceKm, type Point } from '../geo/sphere.js';
import { CHANNEL_STEP_KHZ, isAboveStandardBand, type Rules, type Spacing } from '../study/rule-settings.js';
import type { Candidate, Station } from '../study/study.js';
import type { Finding } from './finding.js';
import { zoneContains } from './zones.js';

export function channelSteps(khzA: number, khzB: number): number {
  return Math.round(Math.abs(khzA - khzB) / CHANNEL_STEP_KHZ);
}

/** The distance for channels `steps` apart, outside any zone. Undefined when they are too far apart to have one. */
export function spacingKm(spacing: Spacing, steps: number): number | undefined {
  return steps > 2 ? undefined : [spacing.coKm, spacing.adj1Km, spacing.adj2Km][steps];
}

/** Which zones with a co-channel spacing of their own hold a point. Kept, since every pair asks again. */
const memberships = new WeakMap<Rules, WeakMap<Point, number[]>>();

export function spacingZonesAt(rules: Rules, point: Point): readonly number[] {
  if (rules.zones.length === 0) return [];
  const known = memberships.get(rules) ?? new WeakMap<Point, number[]>();
  memberships.set(rules, known);
  const zones =
    known.get(point) ??
    rules.zones.flatMap((zone, i) => (zone.coChannelKm !== undefined && zoneContains(zone, point) ? [i] : []));
  known.set(point, zones);
  return zones;
}

/** The last zone that holds both sites sets their co-channel spacing. */
export function lastSharedZone(zonesA: readonly number[], zonesB: readonly number[]): number | undefined {
  for (let i = zonesA.length - 1; i >= 0; i--) if (zonesB.includes(zonesA[i])) return zonesA[i];
  return undefined;
}

function spacingFinding(
  rules: Rules,
  rule: 'station-spacing' | 'allotment-spacing',
  spacing: Spacing,
  point: Point,
  khz: number,
  other: Candidate | Station,
  otherKhz: number,
): Finding | undefined {
  const steps = channelSteps(khz, otherKhz);
  const requiredKm = spacingKm(spacing, steps);
  if (requiredKm === undefined) return undefined;
  const shared = steps === 0 ? lastSharedZone(spacingZonesAt(rules, point), spacingZonesAt(rules, other)) : undefined;
  const zone = shared === undefined ? undefined : rules.zones[shared];
  return {
    khz,
    rule,
    protectedId: other.id,
    protectedName: other.call,
    protectedSite: { latDeg: other.latDeg, lonDeg: other.lonDeg },
    distanceKm: distanceKm(point, other),
    requiredKm: zone?.coChannelKm ?? requiredKm,
    notes: zone ? [`zone:${zone.name}`] : [],
  };
}

export function isIncumbent(station: Station): boolean {
  return isAboveStandardBand(station.khz);
}

export function isProtected(rules: Rules, station: Station): boolean {
  return rules.protectIncumbents || !isIncumbent(station);
}

/** Licensed pairs across the borders stand closer than those at home, so stations abroad have figures of their own. */
export function spacingFrom(rules: Rules, station: Station): Spacing {
  return (station.foreign && rules.foreignStationSpacing) ?? rules.stationSpacing;
}

export function stationSpacingFinding(rules: Rules, point: Point, khz: number, station: Station): Finding | undefined {
  if (!isProtected(rules, station)) return undefined;
  return spacingFinding(rules, 'station-spacing', spacingFrom(rules, station), point, khz, station, station.khz);
}

export function allotmentSpacingFinding(
  rules: Rules,
  point: Point,
  khz: number,
  other: Candidate,
  otherKhz: number,
): Finding | undefined {
  return spacingFinding(rules, 'allotment-spacing', rules.allotmentSpacing, point, khz, other, otherKhz);
}
