/** Where around a new station's site each channel is open. */

import { ChannelProbe, outOfReach, type Spot } from '../explain/channel-probe.js';
import type { ChannelCase } from '../explain/channels.js';
import type { StandingPlan } from '../explain/standing-plan.js';
import type { Polygon } from '../geo/polygon.js';
import { distanceKm, type Point } from '../geo/sphere.js';
import type { OpenGround } from '../rules/open-ground.js';
import type { Site } from '../rules/site.js';
import type { Candidate } from '../study/study.js';
import { cellsBetween, outlinesOf } from './outlines.js';

export interface NearestPoint extends Point {
  readonly distanceKm: number;
}

export interface Surroundings {
  /** Where the channel is open and the community covered by day: the site itself, if it is so there. */
  readonly nearest: NearestPoint | null;
  /** The cells of the search whose four corners are such points. */
  readonly openAreas: readonly Polygon[];
}

/** Every channel is asked of one point before the next, so that a point's contours are traced once and then dropped. */
export function searchAround(
  plan: StandingPlan,
  candidate: Candidate,
  cases: readonly ChannelCase[],
  ground: OpenGround,
  covers: (spot: Spot) => boolean,
): Surroundings[] {
  const probes = cases.map((each) => {
    const obstacles = each.obstacles();
    if (obstacles.some((finding) => outOfReach(plan.study, finding, ground.withinKm))) return undefined;
    const byRule = obstacles.filter(({ rule }) => rule !== 'allotment-spacing');
    return new ChannelProbe(plan, candidate, each.khz, byRule);
  });
  const openAmong = (some: readonly (ChannelProbe | undefined)[], point: Point): boolean[] => {
    let site: Site | undefined;
    let covered: boolean | undefined;
    const spot: Spot = { point, site: () => (site ??= plan.rulebook.site(point)) };
    const isCovered = (): boolean => (covered ??= covers(spot));
    return some.map(
      (probe) =>
        probe !== undefined &&
        plan.blockers({ candidate, khz: probe.khz }, point).length === 0 &&
        isCovered() &&
        probe.allowsAt(spot),
    );
  };
  const nodes = ground.nodesOnLand();
  const openAt = new Map(nodes.map(({ point }) => [point, openAmong(probes, point)]));
  const siteCovers = covers({ point: candidate, site: () => plan.site(candidate) });
  return probes.map((probe, channel) => {
    if (!probe) return { nearest: null, openAreas: [] };
    const isOpen = (point: Point): boolean => openAt.get(point)?.[channel] ?? openAmong([probe], point)[0];
    const open = new Uint8Array(ground.lattice.size);
    for (const { node, point } of nodes) open[node] = Number(isOpen(point));
    const here = siteCovers && cases[channel].obstacles().length === 0;
    const point = here ? candidate : ground.nearest(isOpen)?.point;
    return {
      nearest: point ? { latDeg: point.latDeg, lonDeg: point.lonDeg, distanceKm: distanceKm(candidate, point) } : null,
      openAreas: outlinesOf(ground.lattice, cellsBetween(ground.lattice, open)),
    };
  });
}
