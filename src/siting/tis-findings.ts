/** What a test of 47 CFR 90.242 finds at a site, with all that is needed to defend it. */

import { compareText } from '../common/wording.js';
import type { Assumption, ContourPath } from '../explain/explanation.js';
import { assumptionsOf, citationOf } from '../explain/sources.js';
import { azimuthDeg, distanceKm, type Point } from '../geo/sphere.js';
import { tooNear } from '../rules/finding.js';
import { isAboveStandardBand, type Rules } from '../study/rule-settings.js';
import { type Party, requiredKm, type TisTest } from './tis-rules.js';

export interface Distances {
  readonly distanceKm: number;
  readonly requiredKm: number;
  /** Negative when they conflict. */
  readonly marginKm: number;
}

export interface Measure extends Distances {
  readonly test: TisTest;
}

/** One party against the proposed TIS. */
export interface TisFinding extends Party, Distances {
  readonly rule: string;
}

export interface TisSpacing extends TisFinding {
  readonly citation: string;
  readonly bufferKm: number;
  /** The party's, on the exact bearing to the TIS. A skywave's has no ground, and another TIS's is of no size. */
  readonly contour: ContourPath;
  readonly assumptions: readonly Assumption[];
}

export function measure(test: TisTest, site: Point, apartKm = distanceKm(test.party, site)): Measure {
  const leastKm = requiredKm(test, site);
  return { test, distanceKm: apartKm, requiredKm: leastKm, marginKm: apartKm - leastKm };
}

export function isConflict({ distanceKm, requiredKm }: Distances): boolean {
  return tooNear(distanceKm, requiredKm);
}

/** Ids break ties, so that the order of input rows does not matter. */
export function tightestFirst(a: Measure, b: Measure): number {
  return a.marginKm - b.marginKm || compareText(a.test.party.id, b.test.party.id);
}

/** Field by field: a long list keeps 100,000 of these, and spread objects take several times the room. */
export function findingOf({ test: { party, rule }, distanceKm, requiredKm, marginKm }: Measure): TisFinding {
  const { kind, id, call, khz, latDeg, lonDeg, promise } = party;
  const finding = { kind, id, call, khz, latDeg, lonDeg, rule, distanceKm, requiredKm, marginKm };
  return promise ? { ...finding, promise } : finding;
}

const CITATIONS: Readonly<Record<string, string>> = {
  'tis-co': '47 CFR 90.242(a)(2)(i)',
  'tis-adj1': '47 CFR 90.242(a)(2)(i)',
  'tis-adj2': '47 CFR 90.242(a)(2)(ii); Annex N ¶3d',
  'tis-adj3': '47 CFR 90.242(a)(2)(ii); Annex N ¶3d',
  'tis-skywave': '47 CFR 90.242(a)(2)(i)',
  'tis-spacing': '47 CFR 90.242(b)(5) to (7)',
};

export function tisCitation(rule: string): string {
  return CITATIONS[rule];
}

const OWN_ASSUMPTIONS: readonly Assumption[] = [
  {
    code: 'pattern-not-given',
    text: 'A directional station whose towers were not given is taken to radiate equally all round.',
  },
  {
    code: 'power-not-given',
    text: 'A station with neither a power nor a field is taken to be Model I. It may be stronger.',
  },
];

export function assumptionsBehind(rules: Rules, rule: string, notes: readonly string[]): Assumption[] {
  return [...assumptionsOf(rules, { rule, notes }), ...OWN_ASSUMPTIONS.filter(({ code }) => notes.includes(code))];
}

export function spacingOf(rules: Rules, found: Measure, site: Point, khz: number): TisSpacing {
  const { party, rule, levelMvm, bufferKm, groundwave, notes } = found.test;
  const bearingDeg = azimuthDeg(party, site);
  // Annex N itself speaks only of the expanded band against a TIS on 1610 kHz.
  const inAnnex = groundwave && khz === rules.tis.khz && isAboveStandardBand(party.khz);
  return {
    ...findingOf(found),
    citation: inAnnex ? citationOf(rule) : tisCitation(rule),
    bufferKm,
    contour: {
      of: isAboveStandardBand(party.khz) ? 'site' : 'station',
      levelMvm,
      azimuthDeg: bearingDeg,
      contourKm: found.test.contourKm(site),
      ground: groundwave?.().groundAlong(bearingDeg) ?? [],
    },
    assumptions: assumptionsBehind(rules, rule, notes()),
  };
}
