import { compareText } from '../common/wording.js';
import type { Point } from '../geo/sphere.js';
import { STATION_RULES, TIS_RULES } from '../study/rule-settings.js';
import type { Study, Waiver } from '../study/study.js';

/** What one rule says of one site on one channel. The screen, the audit and `explain` all read these. */
export interface Finding {
  readonly khz: number;
  readonly rule: string;
  /** The TIS, station, allotment, border or zone that the rule protects. */
  readonly protectedId: string;
  /** A call sign or name to go with the id. */
  readonly protectedName?: string;
  readonly protectedSite?: Point;
  /** Both are absent when the rule is not about a distance; such a finding always precludes. */
  readonly distanceKm?: number;
  readonly requiredKm?: number;
  readonly notes: readonly string[];
}

/** A finding about the candidate `id`. */
export interface CandidateFinding extends Finding {
  readonly id: string;
}

/** A micrometre: floating-point error must not fail a site that is at exactly the required distance. */
const ARITHMETIC_SLACK_KM = 1e-9;

export function tooNear(distanceKm: number, requiredKm: number): boolean {
  return distanceKm < requiredKm - ARITHMETIC_SLACK_KM;
}

export function precludes({ distanceKm, requiredKm }: Finding): boolean {
  return distanceKm === undefined || requiredKm === undefined || tooNear(distanceKm, requiredKm);
}

/** Negative when the finding precludes. */
export function marginKm({ distanceKm, requiredKm }: Finding): number | undefined {
  return distanceKm === undefined || requiredKm === undefined ? undefined : distanceKm - requiredKm;
}

const sortingMarginKm = (finding: Finding): number => marginKm(finding) ?? -Number.MAX_VALUE;

/** Smallest margin first. Ids break ties, so that the order of input rows does not matter. */
export function worstFirst(a: Finding, b: Finding): number {
  return sortingMarginKm(a) - sortingMarginKm(b) || compareText(a.protectedId, b.protectedId);
}

export function byChannelAndRule(a: Finding, b: Finding): number {
  return a.khz - b.khz || (a.rule === b.rule ? worstFirst(a, b) : compareText(a.rule, b.rule));
}

/** One finding for each channel and rule, by channel and then rule. */
export function worstOfEachRule(findings: readonly Finding[]): Finding[] {
  return findings
    .toSorted(byChannelAndRule)
    .filter((finding, i, all) => i === 0 || finding.khz !== all[i - 1].khz || finding.rule !== all[i - 1].rule);
}

function lifts({ id: holder, rule, khz, protectedId: towards }: Waiver, id: string, finding: Finding): boolean {
  if (rule !== finding.rule && !(rule === 'tis' && TIS_RULES.some((each) => each === finding.rule))) return false;
  if (khz !== undefined && khz !== finding.khz) return false;
  const joins = (from: string, to: string | undefined): boolean => holder === from && (towards ?? to) === to;
  // Spacing between allotments binds both or neither, so only ids count: they read the same from either side.
  if (rule === 'allotment-spacing') return joins(id, finding.protectedId) || joins(finding.protectedId, id);
  return joins(id, finding.protectedId) || (STATION_RULES.includes(rule) && joins(id, finding.protectedName));
}

/** The note that says why a finding does not bind a candidate: a what-if or a waiver. Undefined when it does bind. */
export function exemption(study: Study, id: string, finding: Finding): string | undefined {
  if (study.without.includes(finding.rule)) return `without:${finding.rule}`;
  for (const waiver of study.waivers) if (lifts(waiver, id, finding)) return `waived:${finding.rule}`;
  return undefined;
}
