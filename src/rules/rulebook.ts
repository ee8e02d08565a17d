import type { Point } from '../geo/sphere.js';
import type { Contour } from '../groundwave/contour.js';
import { type Ground, MappedGround } from '../groundwave/ground.js';
import type { Candidate, Station, Study } from '../study/study.js';
import type { Finding } from './finding.js';
import { harmonicFinding, hasHarmonicOn, serviceContour, serviceReachKm } from './harmonic.js';
import { Site } from './site.js';
import { stationSpacingFinding } from './spacing.js';
import { tisFinding, tisRuleOn } from './tis.js';
import { type TreatyZone, treatyZones, zoneFindings } from './treaty.js';

/** A site's contours take some hundreds of kilobytes. */
const MOST_SITES_REMEMBERED = 200;

interface Memory {
  readonly sites: Map<Point, Site>;
  readonly harmonics: Map<Site, Map<Station, Finding>>;
}

/** A study's rules, ready to apply to any site: its ground, its zones and its stations' contours. */
export class Rulebook {
  readonly ground: Ground;
  readonly zones: readonly TreatyZone[];
  private readonly serviceContours: Map<Station, Contour>;
  private readonly serviceReachesKm: Map<Station, number>;
  private memory?: Memory;

  /** `twin` lends its ground and its contours. Its study must have the same ones. */
  constructor(
    readonly study: Study,
    twin?: Rulebook,
  ) {
    this.ground = twin?.ground ?? new MappedGround(study.conductivity, study.rules.assumedLandSigmaMsm);
    this.serviceContours = twin?.serviceContours ?? new Map();
    this.serviceReachesKm = twin?.serviceReachesKm ?? new Map();
    this.memory = twin?.memory;
    this.zones = treatyZones(study.rules);
  }

  /** For twins that audit the same candidates over and over. They must also have the same field and harmonic rule. */
  rememberSites(): void {
    this.memory ??= { sites: new Map(), harmonics: new Map() };
  }

  /** A Model I facility at the point (¶3a). */
  site(point: Point): Site {
    const { memory } = this;
    const site = memory?.sites.get(point) ?? new Site(this.ground, point, this.study.rules.candidateFieldMvm);
    if (memory && !memory.sites.has(point) && memory.sites.size < MOST_SITES_REMEMBERED) {
      memory.sites.set(point, site);
      memory.harmonics.set(site, new Map());
    }
    return site;
  }

  serviceContour(station: Station): Contour {
    const contour = this.serviceContours.get(station) ?? serviceContour(this.ground, this.study.rules, station);
    this.serviceContours.set(station, contour);
    return contour;
  }

  serviceReachKm(station: Station): number {
    const reachKm = this.serviceReachesKm.get(station) ?? serviceReachKm(this.study.rules, station);
    this.serviceReachesKm.set(station, reachKm);
    return reachKm;
  }

  /** Whether its service contour is surely shorter than this on every radial. It is traced only if that is in doubt. */
  serviceEndsWithin(station: Station, rangeKm: number): boolean {
    return this.serviceReachKm(station) < rangeKm || this.serviceContour(station).largestRadiusKm() < rangeKm;
  }

  harmonicFinding(site: Site, station: Station): Finding {
    const known = this.memory?.harmonics.get(site);
    const own = site.contour(this.study.rules.harmonic.candidateLevelMvm);
    const finding =
      known?.get(station) ?? harmonicFinding(own, station, this.serviceContour(station), Number.POSITIVE_INFINITY);
    known?.set(station, finding);
    return finding;
  }

  /**
   * Every rule against every TIS, station and zone, passed or not, by plain loops with no shortcut. A caller that has
   * applied ¶4 itself gives those findings as `harmonics`.
   */
  everyFinding(site: Site, khz: number, harmonics?: ReadonlyMap<Station, Finding>): Finding[] {
    const { rules, tis, stations } = this.study;
    const findings: Finding[] = [];
    const tisRule = tisRuleOn(rules, khz);
    if (tisRule) for (const each of tis) findings.push(tisFinding(site, khz, tisRule, each));
    for (const station of stations) {
      const spacing = stationSpacingFinding(rules, site.point, khz, station);
      if (spacing) findings.push(spacing);
      if (!hasHarmonicOn(station, khz)) continue;
      const harmonic = harmonics ? harmonics.get(station) : this.harmonicFinding(site, station);
      if (harmonic) findings.push(harmonic);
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
