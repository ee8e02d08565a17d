/** Annex N ¶3: protection of federal travelers information stations. */

import { azimuthDeg, distanceKm } from '../geo/sphere.js';
import { type Rules, TIS_RULES, type TisTest } from '../study/rule-settings.js';
import type { Tis } from '../study/study.js';
import type { Finding } from './finding.js';
import { groundNotes, type Site } from './site.js';
import { channelSteps } from './spacing.js';

export interface TisRule extends TisTest {
  readonly rule: string;
}

/** The test between a broadcaster and a TIS whose channels are `steps` apart, if they are near enough to have one. */
export function tisRuleApart(rules: Rules, steps: number): TisRule | undefined {
  if (steps >= TIS_RULES.length) return undefined;
  const test = [rules.tis.co, rules.tis.adj1, rules.tis.adj2, rules.tis.adj3][steps];
  return { ...test, rule: TIS_RULES[steps] };
}

/** The same between a channel and the frequency of the protected TIS. */
export function tisRuleOn(rules: Rules, khz: number): TisRule | undefined {
  return tisRuleApart(rules, channelSteps(khz, rules.tis.khz));
}

/** The contour is measured on the exact bearing from the site to the TIS. */
export function tisRequiredKm(site: Site, { levelMvm, bufferKm }: TisTest, tis: Tis): number {
  return site.contour(levelMvm).distanceKm(azimuthDeg(site.point, tis)) + bufferKm;
}

export function tisFinding(site: Site, khz: number, rule: TisRule, tis: Tis): Finding {
  const notes = groundNotes(site.contour(rule.levelMvm));
  if (tis.protectionAssumed) notes.push('protection-assumed');
  return {
    khz,
    rule: rule.rule,
    protectedId: tis.id,
    protectedName: tis.name,
    protectedSite: { latDeg: tis.latDeg, lonDeg: tis.lonDeg },
    distanceKm: distanceKm(site.point, tis),
    requiredKm: tisRequiredKm(site, rule, tis),
    notes,
  };
}
