/** The nearest point within the site tolerance at which a channel opens. */

import { azimuthDeg, distanceKm } from '../geo/sphere.js';
import type { Finding } from '../rules/finding.js';
import { FINE_STEPS, OpenGround, REFINING_STEPS } from '../rules/open-ground.js';
import type { Site } from '../rules/site.js';
import type { Candidate } from '../study/study.js';
import { ChannelProbe, outOfReach, type Spot } from './channel-probe.js';
import type { NearbySite, SiteSearch } from './explanation.js';
import { rivalOf, type StandingPlan } from './standing-plan.js';

const COARSE_STEPS = FINE_STEPS / 2;
/** The fine search costs four times the coarse one, which is too much where contours meet over the sea. */
const MOST_WIDE_TRACES_BEFORE_FINE = 60;
/** Nor is it spent on a channel that every coarse point missed by more than this share of the tolerance. */
const NEAR_MISS_SHARE = 0.25;

/** A channel that is closed at the candidate's own site, and all that closes it. */
export interface ClosedChannel {
  readonly khz: number;
  readonly obstacles: readonly Finding[];
}

function nearer(a: NearbySite | null, b: NearbySite | null): NearbySite | null {
  return a && (!b || a.distanceKm <= b.distanceKm) ? a : b;
}

/** The nearest point at which one of the probes' channels passes the rules and, if need be, the allotments. */
function nearestSite(
  plan: StandingPlan,
  candidate: Candidate,
  probes: readonly ChannelProbe[],
  { ground, mustBeClear }: { ground: OpenGround; mustBeClear: boolean },
): NearbySite | null {
  if (probes.length === 0) return null;
  const opening = ground.nearest((point) => {
    let site: Site | undefined;
    const spot: Spot = { point, site: () => (site ??= plan.rulebook.site(point)) };
    const isClear = (khz: number): boolean => plan.blockers({ candidate, khz }, point).length === 0;
    return probes.find((probe) => (!mustBeClear || isClear(probe.khz)) && probe.allowsAt(spot))?.khz;
  });
  if (!opening) return null;
  const { point, found: khz } = opening;
  const blockers = plan.blockers({ candidate, khz }, point);
  return {
    ...point,
    distanceKm: distanceKm(candidate, point),
    azimuthDeg: azimuthDeg(candidate, point),
    khz,
    clearOfAllotments: blockers.length === 0,
    blockedBy: blockers.map((other) => ({
      ...rivalOf(other.candidate),
      rank: plan.rankOf(other.candidate),
      khz: other.khz,
    })),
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
  const search = (steps: number, probes: readonly ChannelProbe[]): void => {
    if (probes.length === 0) return;
    const ground = new OpenGround(candidate, toleranceKm, steps);
    const among = (list: readonly ChannelProbe[]): ChannelProbe[] => list.filter((probe) => probes.includes(probe));
    nearestClear = nearer(nearestSite(plan, candidate, among(toClear), { ground, mustBeClear: true }), nearestClear);
    const legal = nearestSite(plan, candidate, among(toMakeLegal), { ground, mustBeClear: false });
    if (legal?.clearOfAllotments) nearestClear = nearer(nearestClear, legal);
    nearest = nearer(nearestClear, nearer(legal, nearest));
  };

  const probes = [...new Set([...toClear, ...toMakeLegal])];
  search(COARSE_STEPS, probes);
  const cheap = probes.reduce((sum, { wideTraces }) => sum + wideTraces, 0) <= MOST_WIDE_TRACES_BEFORE_FINE;
  const promising = probes.filter(({ closestMissKm = 0 }) => cheap && closestMissKm <= NEAR_MISS_SHARE * toleranceKm);
  search(FINE_STEPS, promising);
  const resolutionKm = toleranceKm / (promising.length === probes.length ? FINE_STEPS : COARSE_STEPS);
  return { toleranceKm, resolutionKm, refinedToKm: toleranceKm / REFINING_STEPS, nearest, nearestClear };
}
