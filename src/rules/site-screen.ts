/** The rules of {@link Rulebook.everyFinding}, asked only of what is near enough to matter. */

import { distanceKm, dot, EARTH_RADIUS_KM, type Point, unitVector, type Vector } from '../geo/sphere.js';
import { farthestReachKm } from '../groundwave/contour.js';
import type { Candidate, Station, Tis } from '../study/study.js';
import { exemption, type Finding, precludes, tooNear } from './finding.js';
import { harmonicFinding, hasHarmonicOn } from './harmonic.js';
import { channelListFindings, type Rulebook } from './rulebook.js';
import type { Site } from './site.js';
import { channelSteps, isProtected, spacingFrom, spacingKm, stationSpacingFinding } from './spacing.js';
import { type TisRule, tisFinding, tisRequiredKm, tisRuleOn } from './tis.js';
import { zoneFindings } from './treaty.js';

/** Keeps a shortcut clear of the rounding in a dot product. */
const SAFETY_KM = 0.01;

/** Something protected, and the distance beyond which it cannot preclude. */
interface Target<T> {
  readonly item: T;
  readonly vector: Vector;
  readonly leastCosine: number;
}

function cosineOf(rangeKm: number): number {
  return Math.cos(Math.min(Math.PI, (rangeKm + SAFETY_KM) / EARTH_RADIUS_KM));
}

function target<T extends Point>(item: T, reachKm: number): Target<T> {
  return { item, vector: unitVector(item), leastCosine: cosineOf(reachKm) };
}

function inReach<T>(targets: readonly Target<T>[], from: Vector): T[] {
  const items: T[] = [];
  for (const { item, vector, leastCosine } of targets) if (dot(from, vector) >= leastCosine) items.push(item);
  return items;
}

interface ChannelTargets {
  readonly khz: number;
  readonly tisRule?: TisRule;
  readonly tis: readonly Target<Tis>[];
  readonly spaced: readonly Target<Station>[];
  readonly harmonics: readonly Target<Station>[];
}

export class SiteScreen {
  private readonly channels: readonly ChannelTargets[];

  /** ¶4 is applied only to the stations that `harmonicCounts`. */
  constructor(
    private readonly rulebook: Rulebook,
    private readonly harmonicCounts: (station: Station) => boolean = () => true,
  ) {
    this.channels = rulebook.study.rules.channelsKhz.map((khz) => this.targetsOn(khz));
  }

  private targetsOn(khz: number): ChannelTargets {
    const { rules, tis, stations } = this.rulebook.study;
    const ownReachKm = (levelMvm: number): number => farthestReachKm(khz, rules.candidateFieldMvm, levelMvm);
    const widestZoneKm = Math.max(0, ...rules.zones.map((zone) => zone.coChannelKm ?? 0));
    const tisRule = tisRuleOn(rules, khz);
    return {
      khz,
      tisRule,
      tis: tisRule ? tis.map((each) => target(each, ownReachKm(tisRule.levelMvm) + tisRule.bufferKm)) : [],
      spaced: stations.flatMap((station) => {
        const steps = channelSteps(khz, station.khz);
        const requiredKm = spacingKm(spacingFrom(rules, station), steps);
        if (requiredKm === undefined || !isProtected(rules, station)) return [];
        return [target(station, Math.max(requiredKm, steps === 0 ? widestZoneKm : 0))];
      }),
      harmonics: stations
        .filter((station) => hasHarmonicOn(station, khz) && this.harmonicCounts(station))
        .map((station) =>
          target(station, this.rulebook.serviceReachKm(station) + ownReachKm(rules.harmonic.candidateLevelMvm)),
        ),
    };
  }

  /** Every finding that precludes one of `channelsKhz` for a candidate at `site`, after what-ifs and waivers. */
  preclusions(candidate: Candidate, site: Site, channelsKhz = this.rulebook.study.rules.channelsKhz): Finding[] {
    const { study, zones } = this.rulebook;
    const from = unitVector(site.point);
    const findings = channelListFindings(candidate, channelsKhz);
    for (const { khz, tisRule, tis, spaced, harmonics } of this.channels) {
      if (!channelsKhz.includes(khz)) continue;
      for (const each of inReach(tis, from)) {
        if (!tisRule || !tooNear(distanceKm(site.point, each), tisRequiredKm(site, tisRule, each))) continue;
        findings.push(tisFinding(site, khz, tisRule, each));
      }
      for (const station of inReach(spaced, from)) {
        const spacing = stationSpacingFinding(study.rules, site.point, khz, station);
        if (spacing) findings.push(spacing);
      }
      for (const station of inReach(harmonics, from)) {
        const own = site.contour(study.rules.harmonic.candidateLevelMvm);
        if (this.rulebook.serviceEndsWithin(station, distanceKm(site.point, station) - own.largestRadiusKm())) continue;
        findings.push(harmonicFinding(own, station, this.rulebook.serviceContour(station), own.largestRadiusKm()));
      }
    }
    for (const zone of zones) {
      findings.push(...zoneFindings(zone, site.point, channelsKhz, 'withinKm' in zone ? zone.withinKm : undefined));
    }
    return findings.filter((finding) => precludes(finding) && !exemption(study, candidate.id, finding));
  }
}
