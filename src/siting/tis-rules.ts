/** 47 CFR 90.242: the distances that a new TIS must keep, each as a test towards one party. */

import type { StandingPlan } from '../explain/standing-plan.js';
import { azimuthDeg, destination, distanceKm, type Point } from '../geo/sphere.js';
import type { Pattern } from '../groundwave/antenna.js';
import { Contour, farthestReachKm, RADIAL_COUNT } from '../groundwave/contour.js';
import { Radials } from '../groundwave/radials.js';
import { tooNear } from '../rules/finding.js';
import { fieldIsEstimated, stationPattern } from '../rules/harmonic.js';
import { groundNotes } from '../rules/site.js';
import { channelSteps } from '../rules/spacing.js';
import { type TisRule, tisRuleApart } from '../rules/tis.js';
import { geomagneticLatDeg, largestVerticalFactor, medianFieldMvm } from '../service/skywave.js';
import { isAboveStandardBand, type Rules } from '../study/rule-settings.js';
import { DEFAULT_SERVICE } from '../study/service-settings.js';
import { stationsOnAir } from '../study/stations/on-air.js';
import type { OnAir, OnAirStation, Study } from '../study/study.js';
import { everyTis } from '../study/tis.js';
import type { TisProposal } from '../study/tis-proposals.js';

export interface Party extends Point {
  readonly kind: 'allotment' | 'station' | 'tis' | 'proposal';
  readonly id: string;
  /** Of a TIS, its name. */
  readonly call: string;
  readonly khz: number;
  /** Only for an allotment that the plan could move but not give up. */
  readonly promise?: 'guaranteed' | 'required';
}

/** The party's contour, on the exact bearing to the site, and `bufferKm` more. */
export interface TisTest {
  readonly party: Party;
  readonly rule: string;
  /** Zero for a rule that has no contour. */
  readonly levelMvm: number;
  readonly bufferKm: number;
  /** It asks for no more than this on any bearing. */
  readonly mostKm: number;
  contourKm(towards: Point): number;
  /** Only for a groundwave. */
  groundwave?(): Contour;
  /** What it takes for granted. */
  notes(): readonly string[];
}

/** What the rules ask of a TIS, wherever it stands. */
export type TisKind = Pick<TisProposal, 'licensee' | 'antenna' | 'night'>;

export function requiredKm(test: TisTest, site: Point): number {
  return test.contourKm(site) + test.bufferKm;
}

/** 47 CFR 2.106, footnote G127, and 90.242(a). */
export type Allocation = 'primary' | 'co-primary-if-federal' | 'secondary';

export function allocationOn(khz: number): Allocation {
  if (khz === 530) return 'primary';
  return khz === 1610 ? 'co-primary-if-federal' : 'secondary';
}

/** 90.242(b)(5) to (7). Undefined for two TIS of one licensee. */
export function tisSpacingKm({ newTis }: Rules, a: TisKind, b: TisKind): number | undefined {
  const nameOf = ({ licensee = '' }: TisKind): string => licensee.trim().replace(/\s+/g, ' ').toLowerCase();
  if (a.licensee && b.licensee && nameOf(a) !== '' && nameOf(a) === nameOf(b)) return undefined;
  const cables = Number(a.antenna === 'cable') + Number(b.antenna === 'cable');
  return [newTis.spacingKm, newTis.oneCableKm, newTis.bothCablesKm][cables];
}

export function spacingTest(party: Party, bufferKm: number): TisTest {
  return { party, rule: 'tis-spacing', levelMvm: 0, bufferKm, mostKm: bufferKm, contourKm: () => 0, notes: () => [] };
}

interface Radiation {
  readonly pattern: Pattern;
  readonly peakMvm: number;
  readonly notes: readonly string[];
}

/** Allotments and the stations of the expanded band are Model I. Others have the field that ¶4 would give them. */
function radiationOf(rules: Rules, station?: OnAirStation): Radiation {
  const modelI = { pattern: () => rules.candidateFieldMvm, peakMvm: rules.candidateFieldMvm };
  if (!station || isAboveStandardBand(station.khz)) return { ...modelI, notes: [] };
  const estimated = fieldIsEstimated(station);
  if (estimated && !station.powerKw) return { ...modelI, notes: ['power-not-given'] };
  const pattern = stationPattern(rules, station);
  const fieldsMvm = Array.from({ length: station.array ? RADIAL_COUNT : 1 }, (_, degree) => pattern(degree));
  const notes = [estimated && 'field-estimated', station.directional && !station.array && 'pattern-not-given'];
  return { pattern, peakMvm: Math.max(...fieldsMvm), notes: notes.filter((note) => note !== false) };
}

/** One contour of one broadcaster. It serves up to three channels of a site, so its last distance is kept. */
class Reach {
  private contour?: Contour;
  private lastSite?: Point;
  private lastKm = 0;

  constructor(
    readonly mostKm: number,
    private readonly trace: () => Contour,
  ) {}

  readonly groundwave = (): Contour => {
    this.contour ??= this.trace();
    return this.contour;
  };

  readonly contourKm = (towards: Point): number => {
    if (towards !== this.lastSite) {
      const contour = this.groundwave();
      this.lastKm = contour.distanceKm(azimuthDeg(contour.site, towards));
      this.lastSite = towards;
    }
    return this.lastKm;
  };
}

class Broadcaster {
  private radiation?: Radiation;
  private radials?: Radials;
  private readonly reaches = new Map<number, Reach>();

  constructor(
    private readonly plan: StandingPlan,
    readonly party: Party,
    private readonly station?: OnAirStation,
  ) {}

  private reachOf(levelMvm: number, { pattern, peakMvm }: Radiation): Reach {
    const { party, plan } = this;
    const reach =
      this.reaches.get(levelMvm) ??
      new Reach(farthestReachKm(party.khz, peakMvm, levelMvm), () => {
        this.radials ??= new Radials(plan.rulebook.ground, party);
        return new Contour(this.radials, party.khz, pattern, levelMvm);
      });
    this.reaches.set(levelMvm, reach);
    return reach;
  }

  /** 90.242(a)(2)(i), and Annex N ¶3c and ¶3d. */
  testOf(tisRule: TisRule, steps: number): TisTest {
    const { party, station } = this;
    const { rules } = this.plan.study;
    const { rule, bufferKm } = tisRule;
    this.radiation ??= radiationOf(rules, station);
    const levelMvm = station?.classA && steps <= 1 ? rules.newTis.classALevelMvm : tisRule.levelMvm;
    const { mostKm, contourKm, groundwave } = this.reachOf(levelMvm, this.radiation);
    const own = this.radiation.notes;
    const notes = (): string[] => [...groundNotes(groundwave()), ...own];
    return { party, rule, levelMvm, bufferKm, mostKm: mostKm + bufferKm, contourKm, groundwave, notes };
  }
}

const FARTHEST_SKYWAVE_KM = 10_000;
const SKYWAVE_STEP_KM = 100;
const SKYWAVE_PRECISION_KM = 0.001;

/** A skywave is weak near its tower too, so its contour is sought from outside. Zero when it has none. */
function outermostKm(isInside: (rangeKm: number) => boolean, fromKm: number): number {
  let insideKm = fromKm;
  while (insideKm > 0 && !isInside(insideKm)) insideKm -= SKYWAVE_STEP_KM;
  if (insideKm <= 0) return 0;
  for (let stepKm = SKYWAVE_STEP_KM / 2; stepKm > SKYWAVE_PRECISION_KM; stepKm /= 2) {
    if (isInside(insideKm + stepKm)) insideKm += stepKm;
  }
  return insideKm;
}

/** 90.242(a)(2)(i), by the 50 % field of 73.190. A pattern's vertical section is taken as that of one tower. */
function skywaveTest({ rules, service = DEFAULT_SERVICE }: Study, station: OnAirStation): TisTest {
  const { skywave, towerHeightDeg } = service;
  const { pattern, peakMvm, notes } = radiationOf(rules, station);
  const levelMvm = rules.newTis.skywaveLevelMvm;
  const reaches = (rangeKm: number, magneticLatDeg: number, fieldMvm: number): boolean =>
    medianFieldMvm(
      skywave,
      rangeKm,
      magneticLatDeg,
      fieldMvm * largestVerticalFactor(skywave, towerHeightDeg, rangeKm),
    ) >= levelMvm;
  // No path loses less than one along the geomagnetic equator.
  const mostKm = outermostKm((rangeKm) => reaches(rangeKm, 0, peakMvm), FARTHEST_SKYWAVE_KM) + SKYWAVE_STEP_KM;
  const contourKm = (towards: Point): number => {
    const bearingDeg = azimuthDeg(station, towards);
    const fieldMvm = pattern(bearingDeg);
    const halfWay = (rangeKm: number): Point => destination(station, bearingDeg, rangeKm / 2);
    return outermostKm((rangeKm) => reaches(rangeKm, geomagneticLatDeg(skywave, halfWay(rangeKm)), fieldMvm), mostKm);
  };
  return { party: partyOf(station), rule: 'tis-skywave', levelMvm, bufferKm: 0, mostKm, contourKm, notes: () => notes };
}

function partyOf({ id, call, khz, latDeg, lonDeg }: OnAirStation): Party {
  return { kind: 'station', id, call, khz, latDeg, lonDeg };
}

/**
 * Existing stations count even in a study that plans from a clean slate: they are on the air. Waivers do not count:
 * they free a candidate of the study's TIS, and say nothing of a new one.
 */
export class TisRules {
  readonly onAir: OnAir;
  private readonly broadcastersByKhz = new Map<number, Broadcaster[]>();
  private readonly tests = new Map<string, readonly TisTest[]>();

  /** Throws InputError when a station near one of the channels cannot be read. */
  constructor(
    readonly plan: StandingPlan,
    channelsKhz: readonly number[],
  ) {
    const { study, holders } = plan;
    const near = new Map<number, boolean>();
    this.onAir = stationsOnAir(study, (theirKhz) => {
      const isNear =
        near.get(theirKhz) ?? channelsKhz.some((khz) => tisRuleApart(study.rules, channelSteps(khz, theirKhz)));
      near.set(theirKhz, isNear);
      return isNear;
    });
    const allotted = holders.map(({ candidate, khz }) => {
      const { id, call, latDeg, lonDeg } = candidate;
      const [promise] = plan.promisesTo(candidate);
      return new Broadcaster(plan, { kind: 'allotment', id, call, khz, latDeg, lonDeg, ...(promise && { promise }) });
    });
    for (const broadcaster of [
      ...allotted,
      ...this.onAir.byDay.map((each) => new Broadcaster(plan, partyOf(each), each)),
    ]) {
      const alike = this.broadcastersByKhz.get(broadcaster.party.khz) ?? [];
      this.broadcastersByKhz.set(broadcaster.party.khz, alike);
      alike.push(broadcaster);
    }
  }

  private kept(key: string, make: () => TisTest[]): readonly TisTest[] {
    const tests = this.tests.get(key) ?? make();
    this.tests.set(key, tests);
    return tests;
  }

  /** Towards every station and allotment within 30 kHz, by day. */
  groundwaveTests(khz: number): readonly TisTest[] {
    return this.kept(`day ${khz}`, () =>
      [...this.broadcastersByKhz].flatMap(([theirKhz, alike]) => {
        const steps = channelSteps(khz, theirKhz);
        const tisRule = tisRuleApart(this.plan.study.rules, steps);
        return tisRule ? alike.map((each) => each.testOf(tisRule, steps)) : [];
      }),
    );
  }

  /** Every test on a channel, what-ifs aside. */
  testsOn(khz: number, kind: TisKind): TisTest[] {
    const { study } = this.plan;
    const isOnChannel = (other: { khz: number }): boolean => channelSteps(khz, other.khz) === 0;
    const byNight = (): TisTest[] =>
      this.onAir.classAByNight.filter(isOnChannel).map((each) => skywaveTest(study, each));
    const spacings = everyTis(study)
      .filter(isOnChannel)
      .flatMap(({ id, name, khz, latDeg, lonDeg, licensee, cable }) => {
        const bufferKm = tisSpacingKm(study.rules, kind, { licensee, antenna: cable ? 'cable' : 'vertical' });
        return bufferKm === undefined
          ? []
          : spacingTest({ kind: 'tis', id, call: name, khz, latDeg, lonDeg }, bufferKm);
      });
    return [
      ...this.groundwaveTests(khz),
      ...(kind.night === false ? [] : this.kept(`night ${khz}`, byNight)),
      ...spacings,
    ];
  }

  /** Those that no what-if has switched off. */
  testsInForce(khz: number, kind: TisKind): TisTest[] {
    const { without } = this.plan.study;
    return this.testsOn(khz, kind).filter(({ rule }) => !without.includes(rule));
  }

  listsStationNear(khz: number): boolean {
    return this.groundwaveTests(khz).some(({ party }) => party.kind === 'station');
  }
}

export function conflictsAt(test: TisTest, site: Point): boolean {
  const apartKm = distanceKm(test.party, site);
  return apartKm < test.mostKm && tooNear(apartKm, requiredKm(test, site));
}
