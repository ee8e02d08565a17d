/** Adds to a rule's finding its citation, the contours behind its distance, and what it assumes. */

import { azimuthDeg, type Point } from '../geo/sphere.js';
import type { Contour } from '../groundwave/contour.js';
import { exemption, type Finding, marginKm } from '../rules/finding.js';
import { isTisRule, protectedStation } from '../rules/parties.js';
import type { Rulebook } from '../rules/rulebook.js';
import type { Site } from '../rules/site.js';
import { tisRuleOn } from '../rules/tis.js';
import type { Study } from '../study/study.js';
import type { ContourPath, Evidence, Lift } from './explanation.js';
import { assumptionsOf, citationOf } from './sources.js';

function pathOf(of: ContourPath['of'], contour: Contour, towards: Point): ContourPath {
  const bearingDeg = azimuthDeg(contour.site, towards);
  return {
    of,
    levelMvm: contour.levelMvm,
    azimuthDeg: bearingDeg,
    contourKm: contour.distanceKm(bearingDeg),
    ground: contour.groundAlong(bearingDeg),
  };
}

/** `allotted` is the allotment that the finding protects, if it protects one. */
export function evidenceOf(
  rulebook: Rulebook,
  site: Site,
  finding: Finding,
  allotted?: { readonly khz: number; readonly rank: number | null },
): Evidence {
  const { study } = rulebook;
  const { rules } = study;
  const { rule, protectedSite } = finding;
  const station = protectedStation(study, finding, site.point);
  const tisRule = isTisRule(rule) ? tisRuleOn(rules, finding.khz) : undefined;
  const contours: ContourPath[] = [];
  if (tisRule && protectedSite) contours.push(pathOf('site', site.contour(tisRule.levelMvm), protectedSite));
  if (rule === 'harmonic' && station) {
    contours.push(
      pathOf('site', site.contour(rules.harmonic.candidateLevelMvm), station),
      pathOf('station', rulebook.serviceContour(station), site.point),
    );
  }
  return {
    rule,
    citation: citationOf(rule, station),
    protectedId: finding.protectedId || null,
    protectedName: finding.protectedName || null,
    protectedKhz: (tisRule ? rules.tis.khz : (station?.khz ?? allotted?.khz)) ?? null,
    protectedSite: protectedSite ?? null,
    protectedRank: allotted?.rank ?? null,
    distanceKm: finding.distanceKm ?? null,
    requiredKm: finding.requiredKm ?? null,
    marginKm: marginKm(finding) ?? null,
    bufferKm: tisRule?.bufferKm ?? null,
    contours,
    notes: finding.notes,
    assumptions: assumptionsOf(rules, finding, station),
  };
}

/** The what-if or the waiver that frees candidate `id` of a finding. */
export function liftOf(study: Study, id: string, finding: Finding): Lift | undefined {
  if (!exemption(study, id, finding)) return undefined;
  if (study.without.includes(finding.rule)) return { by: 'what-if', reason: null };
  const waiver = study.waivers.find((each) => exemption({ ...study, waivers: [each] }, id, finding));
  return { by: 'waiver', reason: waiver?.reason ?? null };
}
