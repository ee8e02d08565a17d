/** The nearest point within the site tolerance at which a channel opens. */

import { azimuthDeg, destination, distanceKm, type Point } from '../geo/sphere.js';
import { unitedStates } from '../geo/states.js';
import type { Finding } from '../rules/finding.js';
import type { Site } from '../rules/site.js';
import type { Candidate } from '../study/study.js';
import { ChannelProbe, outOfReach, type Spot } from './channel-probe.js';
import type { NearbySite, SiteSearch } from './explanation.js';
import type { StandingPlan } from './standing-plan.js';

/** Circles out to the tolerance: 1 km apart at the FCC's 20 km. */
const RINGS = 20;
const FEWEST_BEARINGS = 36;
const REFINEMENTS = 10;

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
function nearestOpening(centre: Point, toleranceKm: number, openingAt: OpeningAt): Opening | undefined {
  const stepKm = toleranceKm / (RINGS * REFINEMENTS);
  const tryAt = (bearingDeg: number, steps: number): Opening | undefined =>
    openingAt(roundedDestination(centre, bearingDeg, Math.min(steps * stepKm, toleranceKm - ROUNDING_KM)));
  for (let ring = 1; ring <= RINGS; ring++) {
    const bearings = Math.max(FEWEST_BEARINGS, 4 * Math.ceil((Math.PI * ring) / 2));
    let nearest: Opening | undefined;
    let steps = ring * REFINEMENTS;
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

export function searchNearby(plan: StandingPlan, candidate: Candidate, closed: readonly ClosedChannel[]): SiteSearch {
  const { study, rulebook } = plan;
  const toleranceKm = study.rules.siteToleranceKm;
  const byRule = ({ obstacles }: ClosedChannel): Finding[] =>
    obstacles.filter(({ rule }) => rule !== 'allotment-spacing');
  const escapable = (findings: readonly Finding[]): boolean =>
    !findings.some((finding) => outOfReach(study, finding, toleranceKm));

  const search = (channels: readonly ClosedChannel[], mustBeClear: boolean): NearbySite | null => {
    if (channels.length === 0 || toleranceKm <= ROUNDING_KM) return null;
    const probes = channels.map((channel) => new ChannelProbe(plan, candidate, channel.khz, byRule(channel)));
    const found = nearestOpening(candidate, toleranceKm, (point) => {
      if (!unitedStates().isNear(point, 0)) return undefined;
      let site: Site | undefined;
      const spot: Spot = { point, site: () => (site ??= rulebook.site(point)) };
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
  };

  const clear = search(
    closed.filter(({ obstacles }) => escapable(obstacles)),
    true,
  );
  const legal = search(
    closed.filter((channel) => byRule(channel).length > 0 && escapable(byRule(channel))),
    false,
  );
  const nearest = legal && (!clear || legal.distanceKm < clear.distanceKm) ? legal : clear;
  return {
    toleranceKm,
    resolutionKm: toleranceKm / RINGS,
    refinedToKm: toleranceKm / (RINGS * REFINEMENTS),
    nearest,
    nearestClear: nearest?.clearOfAllotments ? nearest : clear,
  };
}
