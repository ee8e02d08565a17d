/**
 * What is too far away to be worth asking a rule about. To skip wrongly could only leave a vertex open or a clash out,
 * which weakens a bound, and the table itself is audited without these.
 */

import { distanceKm, dot, EARTH_RADIUS_KM, type Point, unitVector, type Vector } from '../geo/sphere.js';
import { farthestReachKm } from '../groundwave/contour.js';
import { hasHarmonicOn } from '../rules/harmonic.js';
import { Rulebook, rulebookOf } from '../rules/rulebook.js';
import type { Site } from '../rules/site.js';
import { spacingKm } from '../rules/spacing.js';
import { tisRuleOn } from '../rules/tis.js';
import { BAND_KHZ, type Rules } from '../study/rule-settings.js';
import type { Study } from '../study/study.js';

/** Far more than any rounding. */
const SPARE_KM = 1;

/** Two points whose unit vectors have a smaller dot product are more than `km` apart. */
const leastCosine = (km: number): number => Math.cos(Math.min(Math.PI, (km + SPARE_KM) / EARTH_RADIUS_KM));

const withVector = <T extends Point>(item: T): { item: T; vector: Vector } => ({ item, vector: unitVector(item) });

/** For allotments whose channels are `offset` apart. Infinity when no distance is asked of them. */
export function leastCosineToClash({ allotmentSpacing, zones }: Rules, offset: number): number {
  const km = spacingKm(allotmentSpacing, offset);
  if (km === undefined) return Number.POSITIVE_INFINITY;
  return leastCosine(Math.max(km, ...zones.map(({ coChannelKm = 0 }) => (offset === 0 ? coChannelKm : 0))));
}

/** Gives each site the study's rules, less the TIS and the harmonics that its contours cannot reach. */
export function localRulebooks(study: Study): (site: Site) => Rulebook {
  const { rules } = study;
  const whole = rulebookOf(study);
  const tisKm = BAND_KHZ.map((khz) => {
    const rule = tisRuleOn(rules, khz);
    return rule ? farthestReachKm(BAND_KHZ[0], rules.candidateFieldMvm, rule.levelMvm) + rule.bufferKm : 0;
  });
  const tisCosine = leastCosine(Math.max(...tisKm));
  const allTis = study.tis.map(withVector);
  const spaced = study.stations.filter(({ khz }) => !BAND_KHZ.includes(2 * khz));
  const harmonics = study.stations.filter((station) => rules.channelsKhz.some((khz) => hasHarmonicOn(station, khz)));
  return (site) => {
    const from = unitVector(site.point);
    const ownKm = harmonics.length > 0 ? site.contour(rules.harmonic.candidateLevelMvm).largestRadiusKm() : 0;
    const tis = allTis.filter(({ vector }) => dot(from, vector) >= tisCosine).map(({ item }) => item);
    const met = harmonics.filter(
      (each) => !whole.serviceEndsWithin(each, distanceKm(site.point, each) - ownKm - SPARE_KM),
    );
    return new Rulebook({ ...study, tis, stations: [...spaced, ...met] }, whole);
  };
}
