/** Asks of many points near one site whether a channel is open there. */

import type { Point } from '../geo/sphere.js';
import { type Finding, marginKm, precludes } from '../rules/finding.js';
import { harmonicFinding } from '../rules/harmonic.js';
import { isTisRule, protectedStation, protectedTis } from '../rules/parties.js';
import type { Site } from '../rules/site.js';
import { stationSpacingFinding } from '../rules/spacing.js';
import { tisFinding, tisRuleOn } from '../rules/tis.js';
import { zoneFindings } from '../rules/treaty.js';
import type { Candidate, Study } from '../study/study.js';
import type { StandingPlan } from './standing-plan.js';

/** A point, and its contours for the rules that need them. */
export interface Spot {
  readonly point: Point;
  site(): Site;
}

/** One rule towards one protected party, asked again somewhere else. */
interface Retest {
  /** 0 needs no contour, 1 a few radials, 2 many. */
  readonly cost: number;
  findingAt(spot: Spot): Finding | undefined;
}

/** Whether no move of `toleranceKm` can escape a finding. A contour can change by more than the site moves. */
export function outOfReach({ rules }: Study, finding: Finding, toleranceKm: number): boolean {
  const { rule } = finding;
  if (rule === 'channels' || rule === 'pin' || rule === 'not-a-channel') return true;
  if (rule === 'harmonic' || isTisRule(rule)) return false;
  const spaced = rule === 'station-spacing' || rule === 'allotment-spacing';
  if (spaced && rules.zones.some(({ coChannelKm }) => coChannelKm !== undefined)) return false;
  return (marginKm(finding) ?? 0) < -toleranceKm;
}

/**
 * What closes a channel at one point usually closes it at the next. So the obstacles met so far are asked first, the
 * cheapest and then the latest to bind, and the whole screen runs only where they all pass.
 */
export class ChannelProbe {
  /** How often a contour had to be traced on many radials: a measure of work that is the same on every machine. */
  wideTraces = 0;
  /** The least by which a point tried has fallen short; zero once one has passed. */
  closestMissKm?: number;
  private readonly retests: Retest[] = [];

  constructor(
    private readonly plan: StandingPlan,
    private readonly candidate: Candidate,
    readonly khz: number,
    obstacles: readonly Finding[],
  ) {
    this.remember(obstacles, candidate);
  }

  private retestOf(finding: Finding, foundAt: Point): Retest | undefined {
    const { khz } = this;
    const { study, rulebook } = this.plan;
    const { rules } = study;
    const tis = protectedTis(study, finding);
    const tisRule = tisRuleOn(rules, khz);
    if (tis && tisRule) return { cost: 1, findingAt: (spot) => tisFinding(spot.site(), khz, tisRule, tis) };
    const station = protectedStation(study, finding, foundAt);
    if (station && finding.rule === 'harmonic') {
      const service = rulebook.serviceContour(station);
      const findingAt = (spot: Spot): Finding => {
        const found = harmonicFinding(
          spot.site().contour(rules.harmonic.candidateLevelMvm),
          station,
          service,
          Infinity,
        );
        if (found.notes.includes('off-line') || !precludes(found)) this.wideTraces++;
        return found;
      };
      return { cost: finding.notes.includes('off-line') ? 2 : 1, findingAt };
    }
    if (station) return { cost: 0, findingAt: ({ point }) => stationSpacingFinding(rules, point, khz, station) };
    const zone = rulebook.zones.find(({ rule, name }) => rule === finding.rule && name === finding.protectedId);
    return zone && { cost: 0, findingAt: ({ point }) => zoneFindings(zone, point, [khz])[0] };
  }

  private remember(findings: readonly Finding[], foundAt: Point): void {
    this.retests.push(...findings.flatMap((finding) => this.retestOf(finding, foundAt) ?? []));
    this.retests.sort((a, b) => a.cost - b.cost);
  }

  /** Whether the rules allow the channel there, other allotments aside. */
  allowsAt(spot: Spot): boolean {
    const { plan, candidate, retests } = this;
    for (const [at, retest] of retests.entries()) {
      const finding = retest.findingAt(spot);
      if (!plan.binds(candidate, finding)) continue;
      this.closestMissKm = Math.min(this.closestMissKm ?? Infinity, -(marginKm(finding) ?? 0));
      const firstAsCheap = retests.findIndex(({ cost }) => cost === retest.cost);
      retests.splice(firstAsCheap, 0, ...retests.splice(at, 1));
      return false;
    }
    this.closestMissKm = 0;
    const findings = plan.preclusions(candidate, this.khz, spot.site());
    this.remember(findings, spot.point);
    return findings.length === 0;
  }
}
