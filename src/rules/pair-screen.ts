/** Which pairs of candidates are too near each other, and for which channel offsets. */

import { EARTH_RADIUS_KM, unitVector } from '../geo/sphere.js';
import { type Conflicts, markConflict, OFFSETS } from '../solve/problem.js';
import { BAND_KHZ, CHANNEL_STEP_KHZ } from '../study/rule-settings.js';
import type { Study } from '../study/study.js';
import { exemption, precludes } from './finding.js';
import { allotmentSpacingFinding, spacingKm, spacingZonesAt } from './spacing.js';

/** A dot product this near a limit cannot be trusted to decide it. */
const DOUBT = 1e-12;

export class PairScreen {
  private readonly vectors: Float64Array;
  private readonly limits: number[];
  /** 1 for a candidate in a zone with its own spacing. */
  private readonly zoned: Uint8Array;
  /** 1 for a candidate with a waiver of spacing. */
  private readonly waived: Uint8Array;

  constructor(private readonly study: Study) {
    const { candidates, rules, waivers } = study;
    const waivedIds = new Set(waivers.filter(({ rule }) => rule === 'allotment-spacing').map(({ id }) => id));
    this.vectors = Float64Array.from(candidates.flatMap(unitVector));
    this.zoned = Uint8Array.from(candidates, (candidate) => Number(spacingZonesAt(rules, candidate).length > 0));
    this.waived = Uint8Array.from(candidates, ({ id }) => Number(waivedIds.has(id)));
    this.limits = Array.from({ length: OFFSETS }, (_, offset) =>
      Math.cos(Math.min(Math.PI, (spacingKm(rules.allotmentSpacing, offset) ?? 0) / EARTH_RADIUS_KM)),
    );
  }

  /** Fills the row of candidate `a`. One dot product settles most pairs; the rule itself settles the rest. */
  fillRow(conflicts: Conflicts, a: number): void {
    if (this.study.without.includes('allotment-spacing')) return;
    const { vectors, limits, zoned, waived } = this;
    const [x, y, z] = vectors.subarray(3 * a, 3 * a + 3);
    const farthest = zoned[a] ? -2 : Math.min(...limits) - DOUBT;
    for (let b = 0; b < zoned.length; b++) {
      const cosine = x * vectors[3 * b] + y * vectors[3 * b + 1] + z * vectors[3 * b + 2];
      if (cosine < farthest || b === a) continue;
      const special = (zoned[a] & zoned[b]) | waived[a] | waived[b];
      for (let offset = 0; offset < OFFSETS; offset++) {
        const beyond = cosine - limits[offset];
        if (special || Math.abs(beyond) < DOUBT ? this.byRule(a, b, offset) : beyond > 0) {
          markConflict(conflicts, a, b, offset);
        }
      }
    }
  }

  /** Always asked in the same order, so that both rows of a pair agree. */
  private byRule(a: number, b: number, offset: number): boolean {
    const { study } = this;
    const first = study.candidates[Math.min(a, b)];
    const second = study.candidates[Math.max(a, b)];
    const khz = BAND_KHZ[0];
    const finding = allotmentSpacingFinding(study.rules, first, khz, second, khz + offset * CHANNEL_STEP_KHZ);
    return finding !== undefined && precludes(finding) && !exemption(study, first.id, finding);
  }
}
