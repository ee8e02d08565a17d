/** The distances that a plan keeps with least to spare. */

import { distanceKm } from '../../geo/sphere.js';
import { farthestReachKm } from '../../groundwave/contour.js';
import type { Plan } from '../../planning/plan.js';
import type { Allotment } from '../../rules/audit.js';
import { type Finding, marginKm, precludes } from '../../rules/finding.js';
import { hasHarmonicOn } from '../../rules/harmonic.js';
import { isTisRule } from '../../rules/parties.js';
import { Rulebook, rulebookOf } from '../../rules/rulebook.js';
import { allotmentSpacingFinding } from '../../rules/spacing.js';
import type { Candidate, Station } from '../../study/study.js';

export interface Margin {
  readonly candidate: Candidate;
  readonly finding: Finding;
  readonly spareKm: number;
  /** Those of the one or two allotments that it is about. */
  readonly channelsKhz: readonly number[];
}

function leastSpareFirst(a: Margin, b: Margin): number {
  return a.spareKm - b.spareKm;
}

/** Laying two contours over each other is the dearest of the rules, and their radii show where it cannot matter. */
function mayComeWithin(rulebook: Rulebook, { candidate, khz }: Allotment, station: Station, spareKm: number): boolean {
  const { candidateFieldMvm, harmonic } = rulebook.study.rules;
  const ownKm = farthestReachKm(khz, candidateFieldMvm, harmonic.candidateLevelMvm);
  return !rulebook.serviceEndsWithin(station, distanceKm(candidate, station) - ownKm - spareKm);
}

/** The `most` tightest of every channel, together, tightest first. A pair of allotments stands once. */
export function tightestMargins({ study, allotments }: Plan, most: number): Margin[] {
  const { rules, without } = study;
  const byChannel = new Map(rules.channelsKhz.map((khz): [number, Margin[]] => [khz, []]));
  const loosestKm = (khz: number): number => byChannel.get(khz)?.[most - 1]?.spareKm ?? Infinity;
  const offer = ({ candidate, khz }: Allotment, finding: Finding | undefined, otherKhz = khz): void => {
    if (!finding || precludes(finding) || without.includes(finding.rule)) return;
    const spareKm = marginKm(finding) as number;
    if (spareKm >= Math.max(loosestKm(khz), loosestKm(otherKhz))) return;
    const margin = { candidate, finding, spareKm, channelsKhz: [...new Set([khz, otherKhz])] };
    for (const each of margin.channelsKhz) {
      byChannel.set(each, [...(byChannel.get(each) ?? []), margin].sort(leastSpareFirst).slice(0, most));
    }
  };

  for (const [i, one] of (without.includes('allotment-spacing') ? [] : allotments).entries()) {
    for (const other of allotments.slice(i + 1)) {
      offer(one, allotmentSpacingFinding(rules, one.candidate, one.khz, other.candidate, other.khz), other.khz);
    }
  }
  const rulebook = rulebookOf(study);
  for (const allotment of allotments) {
    const { candidate, khz, tightest } = allotment;
    // The audit found the tightest under each rule. Where that one is too loose to count, so are the rest.
    const counts = (applies: (rule: string) => boolean): boolean =>
      tightest.some((finding) => applies(finding.rule) && (marginKm(finding) as number) < loosestKm(khz));
    const tis = counts(isTisRule) ? study.tis : [];
    const [spaced, harmonics] = ['station-spacing', 'harmonic'].map((name) => counts((rule) => rule === name));
    const stations = study.stations.filter((each) =>
      hasHarmonicOn(each, khz) ? harmonics && mayComeWithin(rulebook, allotment, each, loosestKm(khz)) : spaced,
    );
    const findings = new Rulebook({ ...study, tis, stations }, rulebook).everyFinding(rulebook.site(candidate), khz);
    for (const finding of findings) offer(allotment, finding);
  }
  return [...new Set([...byChannel.values()].flat())].sort(leastSpareFirst);
}
