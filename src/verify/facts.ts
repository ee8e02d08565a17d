/** What a certificate has shown so far, and the answers that follow from it. */

import { type Bits, bitsOf, emptyBits, hasBit, setBit } from './bits.js';
import type { Measures } from './format.js';

export const NO_FLOORS: Measures = [0n, 0n, 0n];

/** The packings that hold each of some sites, and whose measures are at least the floors. */
export interface Supposition {
  readonly holds: readonly number[];
  readonly floors: Measures;
}

export class Facts {
  private readonly witnesses: Bits[] = [];
  /** None of those packings holds any of `excluded`. Without that, there is no such packing. */
  private readonly refusals: (Supposition & { readonly excluded?: Bits })[] = [];

  constructor(private readonly siteCount: number) {}

  addWitness(sites: readonly number[]): void {
    this.witnesses.push(bitsOf(sites, this.siteCount));
  }

  addExcluded(given: Supposition, excluded: Bits): void {
    this.refusals.push({ ...given, excluded });
  }

  addImpossible(given: Supposition): void {
    this.refusals.push(given);
  }

  isWitnessed(sites: readonly number[]): boolean {
    return this.witnesses.some((witness) => sites.every((site) => hasBit(witness, site)));
  }

  /** The sites that no such packing holds, as far as is known, and whether there is known to be none at all. */
  ask({ holds, floors }: Supposition): { readonly excluded: Bits; readonly isImpossible: boolean } {
    const held = bitsOf(holds, this.siteCount);
    const isMissing = (site: number): boolean => !hasBit(held, site);
    const excluded = emptyBits(this.siteCount);
    for (const fact of this.refusals) {
      if (fact.floors.some((floor, measure) => floor > floors[measure])) continue;
      const missing = fact.holds.findLast(isMissing);
      if (fact.excluded) {
        if (missing === undefined) for (let at = 0; at < excluded.length; at++) excluded[at] |= fact.excluded[at];
      } else if (missing === undefined) return { excluded: excluded.fill(-1), isImpossible: true };
      // To hold the one site that is missing would make the fact apply.
      else if (missing === fact.holds.find(isMissing)) setBit(excluded, missing);
    }
    return { excluded, isImpossible: holds.some((site) => hasBit(excluded, site)) };
  }
}
