/** Which pairs of candidates are too near each other, and for which channel offsets. */

import { EARTH_RADIUS_KM, unitVector } from '../geo/sphere.js';
import { lowestBit } from '../solve/model/bits.js';
import { type Conflicts, OFFSETS } from '../solve/problem.js';
import { BAND_KHZ, CHANNEL_STEP_KHZ } from '../study/rule-settings.js';
import type { Study } from '../study/study.js';
import { exemption, precludes } from './finding.js';
import { allotmentSpacingFinding, lastSharedZone, spacingKm, spacingZonesAt } from './spacing.js';

/** A dot product this near a limit cannot be trusted to decide it. */
const DOUBT = 1e-12;

function cosineOf(distanceKm: number): number {
  return Math.cos(Math.min(Math.PI, distanceKm / EARTH_RADIUS_KM));
}

export class PairScreen {
  private readonly vectors: Float64Array;
  /** The spacing for each offset, and each zone's co-channel spacing, as the cosine of the arc. */
  private readonly limits: Float64Array;
  private readonly zoneLimits: Float64Array;
  /** For each candidate, the zones with a spacing of their own that hold it. */
  private readonly zones: (readonly number[])[];
  /** 1 for a candidate with a waiver of spacing. */
  private readonly waived: Uint8Array;
  private readonly wordCosines = new Float64Array(32);

  constructor(private readonly study: Study) {
    const { candidates, rules, waivers } = study;
    const waivedIds = new Set(waivers.filter(({ rule }) => rule === 'allotment-spacing').map(({ id }) => id));
    this.vectors = new Float64Array(3 * candidates.length);
    for (const [i, candidate] of candidates.entries()) this.vectors.set(unitVector(candidate), 3 * i);
    this.zones = candidates.map((candidate) => spacingZonesAt(rules, candidate));
    this.waived = Uint8Array.from(candidates, ({ id }) => Number(waivedIds.has(id)));
    this.limits = Float64Array.from({ length: OFFSETS }, (_, offset) =>
      cosineOf(spacingKm(rules.allotmentSpacing, offset) ?? 0),
    );
    this.zoneLimits = Float64Array.from(rules.zones, (zone) => cosineOf(zone.coChannelKm ?? 0));
  }

  /** Fills the row of candidate `a`, 32 pairs at a time. One dot product settles most; the rule itself the rest. */
  fillRow({ planes, wordsPerRow }: Conflicts, a: number): void {
    if (this.study.without.includes('allotment-spacing')) return;
    const { vectors, limits, zoneLimits, zones, waived } = this;
    const x = vectors[3 * a];
    const y = vectors[3 * a + 1];
    const z = vectors[3 * a + 2];
    const zoned = zones[a].length > 0;
    const farthest = Math.min(...limits, ...zones[a].map((zone) => zoneLimits[zone])) - DOUBT;
    const cosines = this.wordCosines;
    for (let word = 0; word < wordsPerRow; word++) {
      const first = 32 * word;
      const count = Math.min(32, waived.length - first);
      // No branch here: candidates come in rank order, so whether the next is near cannot be predicted.
      let near = 0;
      for (let bit = 0, at = 3 * first; bit < count; bit++, at += 3) {
        const cosine = x * vectors[at] + y * vectors[at + 1] + z * vectors[at + 2];
        cosines[bit] = cosine;
        near |= +(cosine >= farthest) << bit;
      }
      if (word === a >> 5) near &= ~(1 << a);
      for (let offset = 0; offset < OFFSETS && near !== 0; offset++) {
        let clashes = 0;
        for (let rest = near; rest !== 0; rest &= rest - 1) {
          const bit = lowestBit(rest);
          const b = first + bit;
          const zone = zoned && offset === 0 ? lastSharedZone(zones[a], zones[b]) : undefined;
          const within = cosines[bit] - (zone === undefined ? limits[offset] : zoneLimits[zone]);
          const doubtful = Math.abs(within) <= DOUBT || (waived[a] | waived[b]) !== 0;
          clashes |= +(doubtful ? this.byRule(a, b, offset) : within > 0) << bit;
        }
        if (clashes !== 0) planes[offset][a * wordsPerRow + word] = clashes;
        // Spacings shrink as channels move apart, except that a zone may set any co-channel spacing.
        if (offset > 0 || !zoned) near = clashes;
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
