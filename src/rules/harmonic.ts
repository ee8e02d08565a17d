/** Annex N ¶4: second harmonics of stations on 810 to 850 kHz. */

import { arrayPatterns, type Pattern } from '../groundwave/antenna.js';
import { Contour, farthestReachKm, RADIAL_COUNT } from '../groundwave/contour.js';
import type { Ground } from '../groundwave/ground.js';
import { contourOverlap } from '../groundwave/overlap.js';
import { Radials } from '../groundwave/radials.js';
import type { Rules } from '../study/rule-settings.js';
import type { Station } from '../study/study.js';
import type { Finding } from './finding.js';
import { groundNotes } from './site.js';

export function hasHarmonicOn(station: Station, khz: number): boolean {
  return station.daytime && 2 * station.khz === khz;
}

export function fieldIsEstimated(station: Station): boolean {
  return !station.array && station.fieldMvm === undefined;
}

/** A site that clears a guessed contour by less than this share of the distance rests on the guess. */
export const NARROW_SHARE = 0.25;

export function clearsNarrowly(finding: Partial<Record<'distanceKm' | 'requiredKm', number | null>>): boolean {
  const requiredKm = finding.requiredKm ?? 0;
  return (finding.distanceKm ?? 0) - requiredKm < NARROW_SHARE * requiredKm;
}

/** The pattern from its towers, else its filed field, else Model I efficiency. */
export function stationPattern(rules: Rules, station: Station): Pattern {
  if (station.array) return arrayPatterns(station.array).augmented;
  const fieldMvm = station.fieldMvm ?? rules.harmonic.estimatedFieldMvm * Math.sqrt(station.powerKw ?? 0);
  return () => fieldMvm;
}

export function serviceContour(ground: Ground, rules: Rules, station: Station): Contour {
  const pattern = stationPattern(rules, station);
  return new Contour(new Radials(ground, station), station.khz, pattern, rules.harmonic.stationLevelMvm);
}

/** No radial of its service contour is longer. It asks nothing of the ground, which for an island means the coastline. */
export function serviceReachKm(rules: Rules, station: Station): number {
  const pattern = stationPattern(rules, station);
  let peakMvm = pattern(0);
  if (station.array) for (let degree = 1; degree < RADIAL_COUNT; degree++) peakMvm = Math.max(peakMvm, pattern(degree));
  return peakMvm > 0 ? farthestReachKm(station.khz, peakMvm, rules.harmonic.stationLevelMvm) : 0;
}

/** See {@link contourOverlap} for `reachKm`. */
export function harmonicFinding(own: Contour, station: Station, service: Contour, reachKm: number): Finding {
  const { distanceKm, requiredKm, offLine } = contourOverlap(own, service, reachKm);
  return {
    khz: 2 * station.khz,
    rule: 'harmonic',
    protectedId: station.id,
    protectedName: station.call,
    protectedSite: { latDeg: station.latDeg, lonDeg: station.lonDeg },
    distanceKm,
    requiredKm,
    notes: [
      ...groundNotes(own, service),
      ...(fieldIsEstimated(station) ? ['field-estimated'] : []),
      ...(offLine ? ['off-line'] : []),
    ],
  };
}
