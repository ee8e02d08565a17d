import type { Point } from '../geo/sphere.js';
import type { Contour } from '../groundwave/contour.js';
import { type Ground, MappedGround } from '../groundwave/ground.js';
import type { Candidate, Station, Study } from '../study/study.js';
import type { Finding } from './finding.js';
import { harmonicFinding, hasHarmonicOn, serviceContour } from './harmonic.js';
import { Site } from './site.js';
import { stationSpacingFinding } from './spacing.js';
import { tisFinding, tisRuleOn } from './tis.js';
import { type TreatyZone, treatyZones, zoneFindings } from './treaty.js';

/** A study's rules, ready to apply to any site: its ground, its zones and its stations' contours. */
export class Rulebook {
  readonly ground: Ground;
  readonly zones: readonly TreatyZone[];
  private readonly serviceContours: Map<Station, Contour>;

  /** `twin` lends its ground and its contours. Its study must have the same ones. */
  constructor(
    readonly study: Study,
    twin?: Rulebook,
  ) {
    this.ground = twin?.ground ?? new MappedGround(study.conductivity, study.rules.assumedLandSigmaMsm);
    this.serviceContours = twin?.serviceContours ?? new Map();
    this.zones = treatyZones(study.rules);
  }

  /** A Model I facility at the point (¶3a). */
  site(point: Point): Site {
    return new Site(this.ground, point, this.study.rules.candidateFieldMvm);
  }

  serviceContour(station: Station): Contour {
    const contour = this.serviceContours.get(station) ?? serviceContour(this.ground, this.study.rules, station);
    this.serviceContours.set(station, contour);
    return contour;
  }

  /** Every rule against every TIS, station and zone, passed or not, by plain loops with no shortcut. */
  everyFinding(site: Site, khz: number): Finding[] {
    const { rules, tis, stations } = this.study;
    const findings: Finding[] = [];
    const tisRule = tisRuleOn(rules, khz);
    if (tisRule) for (const each of tis) findings.push(tisFinding(site, khz, tisRule, each));
    for (const station of stations) {
      const spacing = stationSpacingFinding(rules, site.point, khz, station);
      if (spacing) findings.push(spacing);
      if (!hasHarmonicOn(station, khz)) continue;
      const own = site.contour(rules.harmonic.candidateLevelMvm);
      findings.push(harmonicFinding(own, station, this.serviceContour(station), Number.POSITIVE_INFINITY));
    }
    for (const zone of this.zones) findings.push(...zoneFindings(zone, site.point, [khz]));
    return findings;
  }
}

const rulebooks = new WeakMap<Study, Rulebook>();

/** A study never changes, so its map is indexed once. */
export function rulebookOf(study: Study, twin?: Rulebook): Rulebook {
  const rulebook = rulebooks.get(study) ?? new Rulebook(study, twin);
  rulebooks.set(study, rulebook);
  return rulebook;
}

/** The candidate's own `channels` column. */
export function channelListFindings(candidate: Candidate, channelsKhz: readonly number[]): Finding[] {
  return channelsKhz
    .filter((khz) => candidate.channelsKhz && !candidate.channelsKhz.includes(khz))
    .map((khz) => ({ khz, rule: 'channels', protectedId: '', notes: [] }));
}
