/** The other side of Annex N: whether a new federal TIS keeps the ¶3 distances from broadcasters. */

import { refuse } from '../common/problem-log.js';
import { compareText } from '../common/wording.js';
import { evidenceOf } from '../explain/evidence.js';
import type { Assumption, ContourPath } from '../explain/explanation.js';
import { citationOf } from '../explain/sources.js';
import { StandingPlan } from '../explain/standing-plan.js';
import type { Point } from '../geo/sphere.js';
import { unitedStates } from '../geo/states.js';
import { caveats } from '../planning/caveats.js';
import { marginKm, precludes } from '../rules/finding.js';
import type { Rulebook } from '../rules/rulebook.js';
import { isIncumbent } from '../rules/spacing.js';
import { tisFinding, tisRuleOn } from '../rules/tis.js';
import { zoneFindings } from '../rules/treaty.js';
import { borderDistanceKm, zoneContains } from '../rules/zones.js';
import type { PlanEntry, Study, Tis } from '../study/study.js';

interface Broadcaster extends Point {
  readonly kind: 'allotment' | 'station';
  readonly id: string;
  readonly call: string;
  readonly khz: number;
  /** Only for an allotment that the plan could move but not give up. */
  readonly promise?: 'guaranteed' | 'required';
}

/** One broadcaster against the proposed TIS. */
export interface TisSpacing extends Broadcaster {
  readonly rule: string;
  readonly citation: string;
  readonly distanceKm: number;
  readonly requiredKm: number;
  /** Negative when they conflict. */
  readonly marginKm: number;
  readonly bufferKm: number;
  /** The broadcaster's, on the exact bearing to the TIS. */
  readonly contour: ContourPath;
  readonly assumptions: readonly Assumption[];
}

/** A border or Region 2 area (¶1), or a zone of the study that closes the channel. */
export interface TisArea {
  readonly rule: string;
  readonly name: string;
  readonly citation: string;
  /** From the border, and how far the area reaches from it. Null for an area drawn as a polygon. */
  readonly distanceKm: number | null;
  readonly withinKm: number | null;
  /** The study allots no broadcaster this channel here. */
  readonly closedToAllotments: boolean;
}

export interface NewTisCheck {
  readonly study: string;
  readonly site: Point;
  readonly khz: number;
  /** What every broadcaster's contour is drawn for, at 1 km. */
  readonly fieldMvm: number;
  /** No conflict. An area does not decide this, since ¶1 says only that the channel may be unavailable. */
  readonly clear: boolean;
  /** How many were on a channel that ¶3 tests. `allotments` is null without a plan. */
  readonly tested: { readonly allotments: number | null; readonly stations: number };
  /** Each list is smallest margin first. */
  readonly conflicts: readonly TisSpacing[];
  /** Would be conflicts, but for a what-if. */
  readonly lifted: readonly TisSpacing[];
  readonly nearestPassing: readonly TisSpacing[];
  readonly areas: readonly TisArea[];
  readonly caveats: readonly string[];
  readonly warnings: readonly string[];
}

export interface NewTisOptions {
  /** Those to whom the plan guarantees a channel. */
  readonly guaranteedIds?: readonly string[];
  /** What is already known to be doubtful about the plan, to be carried in the result. */
  readonly warnings?: readonly string[];
}

const PASSING_LISTED = 5;
/** The outline of the country is coarse, and misses small islands. */
const COAST_TOLERANCE_KM = 50;

/** A site on the wrong side of the world conflicts with nothing, so a slip must not pass for a yes. */
function doubtsAbout({ latDeg, lonDeg }: Point): string[] {
  if (!(Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180)) {
    refuse({}, `${latDeg}, ${lonDeg} is not a latitude and a longitude.`, 'Give degrees, north and east positive.');
  }
  const inCountry = (point: Point): boolean => unitedStates().isNear(point, COAST_TOLERANCE_KM);
  if (inCountry({ latDeg, lonDeg })) return [];
  if (lonDeg > 0 && inCountry({ latDeg, lonDeg: -lonDeg })) {
    const cure = 'West longitudes are negative: add a minus sign, or a W.';
    refuse({}, `The longitude ${lonDeg} is east of Greenwich, on the other side of the world.`, cure);
  }
  if (lonDeg > 0 && lonDeg <= 90 && inCountry({ latDeg: lonDeg, lonDeg: -Math.abs(latDeg) })) {
    refuse({}, `The latitude and longitude ${latDeg}, ${lonDeg} seem to be swapped.`, 'Exchange the two values.');
  }
  return [`The site is more than ${COAST_TOLERANCE_KM} km outside the United States. Check the coordinates.`];
}

/** ¶3a projects daytime operation, so a night site counts only when the study has no other for the station. */
function existingStations({ stations }: Study): Broadcaster[] {
  const inBand = stations.filter(isIncumbent);
  return inBand
    .filter(({ id, khz, daytime }) => daytime || !inBand.some((day) => day.daytime && day.id === id && day.khz === khz))
    .map(({ id, call, khz, latDeg, lonDeg }) => ({ kind: 'station', id, call, khz, latDeg, lonDeg }));
}

function allotments(plan: StandingPlan): Broadcaster[] {
  return plan.holders.map(({ candidate, khz }) => {
    const { id, call, latDeg, lonDeg } = candidate;
    const [promise] = plan.promisesTo(candidate);
    return { kind: 'allotment', id, call, khz, latDeg, lonDeg, ...(promise && { promise }) };
  });
}

/** Smallest margin first. A station with several sites is listed once, by its worst. */
function measure(rulebook: Rulebook, broadcasters: readonly Broadcaster[], tis: Tis): TisSpacing[] {
  const spacings = broadcasters.flatMap((broadcaster): TisSpacing[] => {
    const tisRule = tisRuleOn(rulebook.study.rules, broadcaster.khz);
    if (!tisRule) return [];
    const site = rulebook.site(broadcaster);
    const finding = tisFinding(site, broadcaster.khz, tisRule, tis);
    const { citation, contours, assumptions } = evidenceOf(rulebook, site, finding);
    const { rule, distanceKm = 0, requiredKm = 0 } = finding;
    const distances = { distanceKm, requiredKm, marginKm: marginKm(finding) ?? 0, bufferKm: tisRule.bufferKm };
    return [{ ...broadcaster, rule, citation, ...distances, contour: contours[0], assumptions }];
  });
  const same = (a: Broadcaster, b: Broadcaster): boolean => a.kind === b.kind && a.id === b.id && a.khz === b.khz;
  return spacings
    .sort((a, b) => a.marginKm - b.marginKm || compareText(a.id, b.id))
    .filter((spacing, i) => spacings.findIndex((other) => same(spacing, other)) === i);
}

function areasAt({ study, rulebook }: StandingPlan, point: Point): TisArea[] {
  return rulebook.zones.flatMap((zone) => {
    if (!zoneContains(zone, point)) return [];
    const closes = zoneFindings(zone, point, [study.rules.tis.khz]).length > 0;
    if (!closes && !['canada', 'mexico', 'region2'].includes(zone.rule)) return [];
    return {
      rule: zone.rule,
      name: zone.name,
      citation: citationOf(zone.rule),
      distanceKm: 'border' in zone ? borderDistanceKm(zone.border, point) : null,
      withinKm: 'border' in zone ? zone.withinKm : null,
      closedToAllotments: closes && !study.without.includes(zone.rule),
    };
  });
}

/**
 * Existing stations count even in a study that plans from a clean slate: they are on the air. Waivers do not count:
 * they free a candidate of the study's TIS, and say nothing of a new one. Throws InputError for a mistyped point.
 */
export function checkNewTis(
  study: Study,
  point: Point,
  entries?: readonly PlanEntry[],
  { guaranteedIds, warnings = [] }: NewTisOptions = {},
): NewTisCheck {
  const site = { latDeg: point.latDeg, lonDeg: point.lonDeg };
  const doubts = doubtsAbout(site);
  const plan = new StandingPlan(study, entries ?? [], guaranteedIds);
  const { khz } = study.rules.tis;
  const tis: Tis = { ...site, id: 'proposed', name: '', khz, protectionAssumed: false };
  const spacings = measure(plan.rulebook, [...allotments(plan), ...existingStations(study)], tis);
  const tooNear = (spacing: TisSpacing): boolean => precludes({ ...spacing, protectedId: tis.id, notes: [] });
  const switchedOff = ({ rule }: TisSpacing): boolean => study.without.includes(rule);
  const conflicts = spacings.filter((spacing) => tooNear(spacing) && !switchedOff(spacing));
  const count = (kind: Broadcaster['kind']): number => spacings.filter((spacing) => spacing.kind === kind).length;
  return {
    study: study.name,
    site,
    khz,
    fieldMvm: study.rules.candidateFieldMvm,
    clear: conflicts.length === 0,
    tested: { allotments: entries ? count('allotment') : null, stations: count('station') },
    conflicts,
    lifted: spacings.filter((spacing) => tooNear(spacing) && switchedOff(spacing)),
    nearestPassing: spacings.filter((spacing) => !tooNear(spacing)).slice(0, PASSING_LISTED),
    areas: areasAt(plan, site),
    caveats: caveats(study),
    warnings: [...doubts, ...warnings, ...(entries ? plan.warnings() : [])],
  };
}
