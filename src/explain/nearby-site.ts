/** The nearest point within the site tolerance at which a channel opens. */

import { azimuthDeg, destination, distanceKm, type Point } from '../geo/sphere.js';
import { unitedStates } from '../geo/states.js';
import type { Finding } from '../rules/finding.js';
import type { Site } from '../rules/site.js';
import type { Candidate } from '../study/study.js';
import { ChannelProbe, outOfReach, type Spot } from './channel-probe.js';
import type { NearbySite, SiteSearch } from './explanation.js';
import type { StandingPlan } from './standing-plan.js';

/** Circles out to the tolerance: 2 km and 1 km apart at the FCC's 20 km. */
const COARSE_RINGS = 10;
const FINE_RINGS = 20;
const FEWEST_BEARINGS = 24;
/** A point found is brought nearer in steps of this share of the tolerance. */
const STEPS = 200;
/** The fine search costs four times the coarse one, which is too much where contours meet over the sea. */
const MOST_WIDE_TRACES_BEFORE_FINE = 60;
/** Nor is it spent on a channel that every coarse point missed by more than this share of the tolerance. */
const NEAR_MISS_SHARE = 0.25;

/** Points are rounded before they are tried, so that the coordinates reported are the ones that passed. */
const DECIMALS = 4;
/** More than that rounding can move a point. */
const ROUNDING_KM = 0.01;

/** A channel that is closed at the candidate's own site, and all that closes it. */
export interface ClosedChannel {
  readonly khz: number;
  readonly obstacles: readonly Finding[];
}

interface Opening {
  readonly point: Point;
  readonly khz: number;
}

type OpeningAt = (point: Point) => Opening | undefined;

function roundedDestination(from: Point, bearingDeg: number, rangeKm: number): Point {
  const { latDeg, lonDeg } = destination(from, bearingDeg, rangeKm);
  return { latDeg: Number(latDeg.toFixed(DECIMALS)), lonDeg: Number(lonDeg.toFixed(DECIMALS)) };
}

/** Walks outward ring by ring. On the first ring with an opening, each bearing that has one is followed back in. */
function nearestOpening(centre: Point, toleranceKm: number, rings: number, openingAt: OpeningAt): Opening | undefined {
  const stepKm = toleranceKm / STEPS;
  const tryAt = (bearingDeg: number, steps: number): Opening | undefined =>
    openingAt(roundedDestination(centre, bearingDeg, Math.min(steps * stepKm, toleranceKm - ROUNDING_KM)));
  for (let ring = 1; ring <= rings; ring++) {
    const bearings = Math.max(FEWEST_BEARINGS, 4 * Math.ceil((Math.PI * ring) / 2));
    let nearest: Opening | undefined;
    let steps = (ring * STEPS) / rings;
    for (let i = 0; i < bearings; i++) {
      for (; steps > 0; steps--) {
        const opening = tryAt((360 * i) / bearings, steps);
        if (!opening) break;
        nearest = opening;
      }
    }
    if (nearest) return nearest;
  }
  return undefined;
}

function nearer(a: NearbySite | null, b: NearbySite | null): NearbySite | null {
  return a && (!b || a.distanceKm <= b.distanceKm) ? a : b;
}

/** The nearest point at which one of the probes' channels passes the rules and, if need be, the allotments. */
function nearestSite(
  plan: StandingPlan,
  candidate: Candidate,
  probes: readonly ChannelProbe[],
  { rings, mustBeClear }: { rings: number; mustBeClear: boolean },
): NearbySite | null {
  const toleranceKm = plan.study.rules.siteToleranceKm;
  if (probes.length === 0 || toleranceKm <= ROUNDING_KM) return null;
  const found = nearestOpening(candidate, toleranceKm, rings, (point) => {
    if (!unitedStates().isNear(point, 0)) return undefined;
    let site: Site | undefined;
    const spot: Spot = { point, site: () => (site ??= plan.rulebook.site(point)) };
    const isClear = (khz: number): boolean => plan.blockers({ candidate, khz }, point).length === 0;
    const open = probes.find((probe) => (!mustBeClear || isClear(probe.khz)) && probe.allowsAt(spot));
    return open && { point, khz: open.khz };
  });
  if (!found) return null;
  const { point, khz } = found;
  const blockers = plan.blockers({ candidate, khz }, point);
  return {
    ...point,
    distanceKm: distanceKm(candidate, point),
    azimuthDeg: azimuthDeg(candidate, point),
    khz,
    clearOfAllotments: blockers.length === 0,
    blockedBy: blockers.map((other) => ({ id: other.candidate.id, call: other.candidate.call, khz: other.khz })),
  };
}

export function searchNearby(plan: StandingPlan, candidate: Candidate, closed: readonly ClosedChannel[]): SiteSearch {
  const toleranceKm = plan.study.rules.siteToleranceKm;
  const escapable = (finding: Finding): boolean => !outOfReach(plan.study, finding, toleranceKm);
  const toClear: ChannelProbe[] = [];
  const toMakeLegal: ChannelProbe[] = [];
  for (const { khz, obstacles } of closed) {
    const byRule = obstacles.filter(({ rule }) => rule !== 'allotment-spacing');
    const probe = new ChannelProbe(plan, candidate, khz, byRule);
    if (obstacles.every(escapable)) toClear.push(probe);
    if (byRule.length > 0 && byRule.every(escapable)) toMakeLegal.push(probe);
  }

  let nearest: NearbySite | null = null;
  let nearestClear: NearbySite | null = null;
  const search = (rings: number, probes: readonly ChannelProbe[]): void => {
    const among = (list: readonly ChannelProbe[]): ChannelProbe[] => list.filter((probe) => probes.includes(probe));
    nearestClear = nearer(nearestSite(plan, candidate, among(toClear), { rings, mustBeClear: true }), nearestClear);
    const legal = nearestSite(plan, candidate, among(toMakeLegal), { rings, mustBeClear: false });
    if (legal?.clearOfAllotments) nearestClear = nearer(nearestClear, legal);
    nearest = nearer(nearestClear, nearer(legal, nearest));
  };

  const probes = [...new Set([...toClear, ...toMakeLegal])];
  search(COARSE_RINGS, probes);
  const cheap = probes.reduce((sum, { wideTraces }) => sum + wideTraces, 0) <= MOST_WIDE_TRACES_BEFORE_FINE;
  const promising = probes.filter(({ closestMissKm = 0 }) => cheap && closestMissKm <= NEAR_MISS_SHARE * toleranceKm);
  search(FINE_RINGS, promising);
  const resolutionKm = toleranceKm / (promising.length === probes.length ? FINE_RINGS : COARSE_RINGS);
  return { toleranceKm, resolutionKm, refinedToKm: toleranceKm / STEPS, nearest, nearestClear };
}
