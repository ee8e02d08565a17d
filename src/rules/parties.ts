/** From a finding back to the station or TIS that it protects. */

import type { Point } from '../geo/sphere.js';
import { TIS_RULES } from '../study/rule-settings.js';
import type { Station, Study, Tis } from '../study/study.js';
import type { Finding } from './finding.js';
import { hasHarmonicOn } from './harmonic.js';
import { stationSpacingFinding } from './spacing.js';

export function isTisRule(rule: string): boolean {
  return TIS_RULES.some((name) => name === rule);
}

export function protectedTis({ tis }: Study, { rule, protectedId }: Finding): Tis | undefined {
  return isTisRule(rule) ? tis.find(({ id }) => id === protectedId) : undefined;
}

/** One id may have several sites and, with a permit, two frequencies. `point` is where the finding was made. */
export function protectedStation({ stations, rules }: Study, finding: Finding, point: Point): Station | undefined {
  const { rule, khz, protectedId, protectedSite, requiredKm } = finding;
  if (rule !== 'harmonic' && rule !== 'station-spacing') return undefined;
  return stations.find((station) => {
    if (station.id !== protectedId) return false;
    if (station.latDeg !== protectedSite?.latDeg || station.lonDeg !== protectedSite.lonDeg) return false;
    if (rule === 'harmonic') return hasHarmonicOn(station, khz);
    return stationSpacingFinding(rules, point, khz, station)?.requiredKm === requiredKm;
  });
}
