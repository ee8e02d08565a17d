/** Laying two contours over each other is the dearest of the rules, so the report does it only where it can matter. */

import { distanceKm, type Point } from '../../geo/sphere.js';
import { farthestReachKm } from '../../groundwave/contour.js';
import { hasHarmonicOn } from '../../rules/harmonic.js';
import type { Rulebook } from '../../rules/rulebook.js';
import type { Station } from '../../study/study.js';

/** For a study, the stations on half a channel's frequency that a site may clear by less than `spareKm`, or not at all. */
export function nearHarmonics(rulebook: Rulebook): (site: Point, khz: number, spareKm: number) => Station[] {
  const { rules, stations } = rulebook.study;
  const byChannel = new Map(rules.channelsKhz.map((khz) => [khz, stations.filter((each) => hasHarmonicOn(each, khz))]));
  return (site, khz, spareKm) => {
    const ownKm = farthestReachKm(khz, rules.candidateFieldMvm, rules.harmonic.candidateLevelMvm);
    return (byChannel.get(khz) ?? []).filter(
      (station) => distanceKm(site, station) - ownKm - rulebook.serviceContour(station).largestRadiusKm() <= spareKm,
    );
  };
}
