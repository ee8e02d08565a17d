/** What is known of a supposed packing: which vertices it may use, and which sets it has a vertex of. */

import { type Bits, clearBit, emptyBits, hasBit, setBit } from './bits.js';
import { CHANNELS, type Conflicts, channelOf, clashingOn, siteOf } from './conflicts.js';

export class Case {
  private constructor(
    private readonly conflicts: Conflicts,
    /** For each channel, the sites that may have it. */
    readonly sitesOn: readonly Bits[],
    /** What is left of each. */
    readonly demands: (readonly number[])[],
    public hasFailed: boolean,
  ) {}

  static of(conflicts: Conflicts, vertices: readonly number[]): Case {
    const sitesOn = Array.from({ length: CHANNELS }, () => emptyBits(conflicts.sites.length));
    for (const vertex of vertices) setBit(sitesOn[channelOf(vertex)], siteOf(vertex));
    return new Case(conflicts, sitesOn, [], false);
  }

  copy(): Case {
    const sitesOn = this.sitesOn.map((sites) => sites.slice());
    return new Case(this.conflicts, sitesOn, [...this.demands], this.hasFailed);
  }

  readonly has = (vertex: number): boolean => hasBit(this.sitesOn[channelOf(vertex)], siteOf(vertex));

  /** The sites that have a vertex left. */
  get sites(): Bits {
    return this.sitesOn.reduce((some, more) => some.map((word, at) => word | more[at]));
  }

  drop(vertices: readonly number[]): void {
    for (const vertex of vertices) clearBit(this.sitesOn[channelOf(vertex)], siteOf(vertex));
    this.narrow();
  }

  dropSites(gone: Bits): void {
    for (const sites of this.sitesOn) for (let word = 0; word < sites.length; word++) sites[word] &= ~gone[word];
    this.narrow();
  }

  addDemands(sets: readonly (readonly number[])[]): void {
    for (const set of sets) this.enforce(this.demands.length, set);
    this.narrow();
  }

  /** A demand has more to say only when it has lost a vertex. */
  private narrow(): void {
    for (let again = true; again && !this.hasFailed; ) {
      again = false;
      this.demands.forEach((set, which) => {
        if (set.every(this.has)) return;
        this.enforce(which, set);
        again = true;
      });
    }
  }

  /** A packing that has a vertex of some set has nothing else that clashes with all of that set. */
  private enforce(which: number, set: readonly number[]): void {
    const left = set.filter(this.has);
    this.demands[which] = left;
    this.hasFailed ||= left.length === 0;
    if (this.hasFailed) return;
    this.sitesOn.forEach((sites, channel) => {
      const rows = left.map((vertex) => clashingOn(this.conflicts, vertex, channel));
      for (let word = 0; word < sites.length; word++) {
        let clashing = sites[word];
        for (let i = 0; i < rows.length && clashing !== 0; i++) clashing &= rows[i][word];
        sites[word] &= ~clashing;
      }
    });
    // Each clashes with itself, but is no other.
    for (const vertex of left) setBit(this.sitesOn[channelOf(vertex)], siteOf(vertex));
  }
}
