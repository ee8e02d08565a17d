/** Checks a plan against the Study by plain loops, with none of the screen's verdicts or the solver's state. */

import { distanceKm } from '../geo/sphere.js';
import type { Candidate, PlanEntry, Station, Study } from '../study/study.js';
import { type CandidateFinding, exemption, type Finding, marginKm, precludes, worstFirst } from './finding.js';
import { clearsNarrowly, hasHarmonicOn, NARROW_SHARE } from './harmonic.js';
import { channelListFindings, type Rulebook, rulebookOf } from './rulebook.js';
import { groundNotes, type Site } from './site.js';
import { allotmentSpacingFinding } from './spacing.js';
import { treatyNotes } from './treaty.js';

export interface Allotment {
  readonly candidate: Candidate;
  readonly khz: number;
}

export interface AuditedAllotment extends Allotment {
  /** Treaty notices, assumptions, and the what-ifs and waivers that it depends on. */
  readonly notes: readonly string[];
  /** Of the distances that it keeps, the one with least to spare under each rule. */
  readonly tightest: readonly Finding[];
}

export interface Audit {
  /** Empty when the plan is legal. A pair of allotments is listed once. */
  readonly violations: readonly CandidateFinding[];
  readonly allotments: readonly AuditedAllotment[];
}

function restsOnEstimate(finding: Finding): boolean {
  return finding.notes.includes('field-estimated') && clearsNarrowly(finding);
}

/** Far more than any rounding. */
const SPARE_KM = 1;

/**
 * ¶4 never requires more than the sum of the two contours' longest radials. A station that is clear of that sum, not
 * narrowly, and by more than a nearer one is, can be neither a violation, nor a note, nor the tightest.
 */
export function harmonicsThatCount(rulebook: Rulebook, site: Site, khz: number): Map<Station, Finding> {
  const { rules, stations } = rulebook.study;
  const nearestFirst = stations
    .filter((station) => hasHarmonicOn(station, khz))
    .map((station) => ({ station, apartKm: distanceKm(site.point, station) }))
    .sort((a, b) => a.apartKm - b.apartKm);
  const own = site.contour(rules.harmonic.candidateLevelMvm);
  const findings = new Map<Station, Finding>();
  let leastMarginKm = Number.POSITIVE_INFINITY;
  for (const { station, apartKm } of nearestFirst) {
    const harmlessKm = Math.min(apartKm / (1 + NARROW_SHARE), apartKm - leastMarginKm) - SPARE_KM;
    if (harmlessKm > 0 && rulebook.serviceEndsWithin(station, harmlessKm - own.largestRadiusKm())) continue;
    const finding = rulebook.harmonicFinding(site, station);
    findings.set(station, finding);
    if (!precludes(finding)) leastMarginKm = Math.min(leastMarginKm, marginKm(finding) as number);
  }
  return findings;
}

/** Sorts a plan's rows into allotments and rows that cannot be one. */
export function matchEntries(study: Study, plan: readonly PlanEntry[]): [Allotment[], CandidateFinding[]] {
  const byId = new Map(study.candidates.map((candidate) => [candidate.id, candidate]));
  const allotments = new Map<string, Allotment>();
  const faults: CandidateFinding[] = [];
  for (const { id, khz } of plan) {
    const candidate = byId.get(id);
    const fault = (rule: string): number => faults.push({ id, khz, rule, protectedId: '', notes: [] });
    if (!candidate) fault('unknown-id');
    else if (!study.rules.channelsKhz.includes(khz)) fault('not-a-channel');
    else if (allotments.has(id)) fault('duplicate-id');
    else allotments.set(id, { candidate, khz });
  }
  return [[...allotments.values()], faults];
}

function brokenPins(study: Study, allotments: readonly Allotment[]): CandidateFinding[] {
  const givenKhz = new Map(allotments.map(({ candidate, khz }) => [candidate.id, khz]));
  return study.candidates.flatMap(({ id, pinKhz }) =>
    pinKhz === undefined || pinKhz === givenKhz.get(id)
      ? []
      : [{ id, khz: givenKhz.get(id) ?? pinKhz, rule: 'pin', protectedId: '', notes: [`pinned-to-${pinKhz}`] }],
  );
}

/** The `khz` of a violation that is about having no channel. */
export const NO_CHANNEL_KHZ = 0;

function requiredLeftOut(study: Study, allotments: readonly Allotment[]): CandidateFinding[] {
  const allotted = new Set(allotments.map(({ candidate }) => candidate));
  return study.candidates
    .filter((candidate) => candidate.required && !allotted.has(candidate))
    .map(({ id }) => ({ id, khz: NO_CHANNEL_KHZ, rule: 'required', protectedId: '', notes: ['has-no-channel'] }));
}

export function audit(study: Study, plan: readonly PlanEntry[]): Audit {
  const rulebook = rulebookOf(study);
  const [matched, violations] = matchEntries(study, plan);
  const allotments = matched.map(({ candidate, khz }, index): AuditedAllotment => {
    const site = rulebook.site(candidate);
    const notes = new Set([
      ...treatyNotes(rulebook.zones, candidate, khz),
      ...groundNotes(site.contour(study.rules.harmonic.candidateLevelMvm)),
    ]);
    const tightest = new Map<string, Finding>();
    const judge = (finding: Finding, report: boolean): void => {
      if (precludes(finding)) {
        const note = exemption(study, candidate.id, finding);
        if (note) notes.add(note);
        else if (report) violations.push({ id: candidate.id, ...finding });
        return;
      }
      if (study.without.includes(finding.rule)) return;
      if (restsOnEstimate(finding)) notes.add('field-estimated');
      if (worstFirst(finding, tightest.get(finding.rule) ?? finding) <= 0) tightest.set(finding.rule, finding);
    };
    for (const finding of channelListFindings(candidate, [khz])) judge(finding, true);
    for (const finding of rulebook.everyFinding(site, khz, harmonicsThatCount(rulebook, site, khz)))
      judge(finding, true);
    matched.forEach((other, otherIndex) => {
      const finding =
        otherIndex !== index && allotmentSpacingFinding(study.rules, candidate, khz, other.candidate, other.khz);
      if (finding) judge(finding, index < otherIndex);
    });
    return { candidate, khz, notes: [...notes].sort(), tightest: [...tightest.values()].sort(worstFirst) };
  });
  return { violations: violations.concat(brokenPins(study, matched), requiredLeftOut(study, matched)), allotments };
}
