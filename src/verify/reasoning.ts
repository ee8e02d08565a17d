/**
 * Follows a certificate's steps. It supposes a plan worth more than the bound, and at each step knows which vertices that
 * plan could have, and which sets it must have a vertex of. When every such supposition has failed, the bound holds.
 */

import { CHANNELS, type Conflicts, channelOf, clash, siteOf } from './conflicts.js';
import { demand, type PriceList, type Step } from './format.js';
import { emptyRows, heaviestPacking, setBit } from './packing.js';
import type { Worth } from './worth.js';

interface Supposition {
  /** They rise. */
  vertices: readonly number[];
  readonly demands: readonly (readonly number[])[];
  hasFailed: boolean;
}

interface Limit {
  readonly vertices: readonly number[];
  readonly coefficients: readonly number[];
  readonly most: number;
  /** For a group. Its limit may be passed, but each site after the first counts these people again. */
  readonly people?: number;
}

/** Past it, a check might run out of memory. */
const MOST_IN_A_LIMIT = 40_000;

export class Reasoning {
  private readonly limits: Limit[] = [];
  /** The last is the one at hand. The others wait for their turn. */
  private readonly suppositions: Supposition[] = [];

  /** `required` are the numbers of the sites that a plan must have. `bound` includes the pins. */
  constructor(
    private readonly conflicts: Conflicts,
    private readonly worth: Worth,
    required: readonly number[],
    private readonly bound: bigint,
  ) {
    this.suppose(
      conflicts.open,
      required.map((site) => this.verticesAt(site)),
    );
  }

  get isComplete(): boolean {
    return this.suppositions.length === 0;
  }

  private verticesAt(site: number): number[] {
    return Array.from({ length: CHANNELS }, (_, channel) => CHANNELS * site + channel);
  }

  /** A plan that has a vertex of some set has nothing else that clashes with all of that set. */
  private suppose(given: readonly number[], demands: Supposition['demands']): void {
    let vertices = given;
    let hasFailed = false;
    for (let before = Number.POSITIVE_INFINITY; vertices.length < before && !hasFailed; ) {
      before = vertices.length;
      const possible = new Set(vertices);
      for (const set of demands) {
        const left = set.filter((vertex) => possible.has(vertex));
        hasFailed ||= left.length === 0;
        vertices = vertices.filter(
          (other) => !left.every((vertex) => vertex !== other && clash(this.conflicts, vertex, other)),
        );
      }
    }
    this.suppositions.push({ vertices, demands, hasFailed });
  }

  private addLimit(limit: Limit): void {
    const { vertices, coefficients, most } = limit;
    demand(vertices.length <= MOST_IN_A_LIMIT, `A limit may have ${MOST_IN_A_LIMIT} vertices at most.`);
    const rows = emptyRows(vertices.length);
    vertices.forEach((a, i) => {
      for (let j = 0; j < vertices.length; j++) if (clash(this.conflicts, a, vertices[j])) setBit(rows[i], j);
    });
    const heaviest = heaviestPacking(rows, [...vertices.keys()], coefficients);
    demand(heaviest <= most, `The limit is false: it says ${most} at most, but a plan can have ${heaviest}.`);
    this.limits.push(limit);
  }

  private addGroup(sites: readonly number[]): void {
    const people = this.worth.groups.get(sites.join());
    demand(people !== undefined, 'The group is false: nobody is reached by just those sites.');
    const vertices = sites.flatMap((site) => this.verticesAt(site));
    this.limits.push({ vertices, coefficients: vertices.map(() => 1), most: 1, people });
  }

  /** What each vertex is worth less its prices, and what the limits and the demands allow at those. */
  private priced({ demands }: Supposition, scale: number, onLimits: PriceList, onDemands: PriceList) {
    const { bySite } = this.worth;
    const earned = Float64Array.from(
      { length: CHANNELS * bySite.length },
      (_, vertex) => scale * bySite[siteOf(vertex)],
    );
    const charged = new Float64Array(earned.length);
    const onGroups = new Map<string, bigint>();
    let allowed = 0n;
    for (const [which, price] of onDemands) {
      demand(which < demands.length, `There is no demand ${which} here.`);
      for (const vertex of demands[which]) earned[vertex] += price;
      allowed -= BigInt(price);
    }
    for (const [which, price] of onLimits) {
      demand(which < this.limits.length, `There is no limit ${which} yet.`);
      const { vertices, coefficients, most, people } = this.limits[which];
      for (let i = 0; i < vertices.length; i++) charged[vertices[i]] += price * coefficients[i];
      allowed += BigInt(price) * BigInt(most);
      if (people === undefined) continue;
      // Summed by its sites, in case a group has been given two numbers.
      const paid = (onGroups.get(vertices.join()) ?? 0n) + BigInt(price);
      onGroups.set(vertices.join(), paid);
      demand(paid <= BigInt(people) * BigInt(scale), `The price of group ${which} is more than its people.`);
    }
    demand(earned.every(Number.isSafeInteger), 'Its numbers are too large to add exactly.');
    // A charge too large to be exact is taken as less than it is, which can only weaken the bound.
    return { reduced: earned.map((own, vertex) => own - Math.min(charged[vertex], Number.MAX_SAFE_INTEGER)), allowed };
  }

  private applyPrices(supposition: Supposition, scale: number, onLimits: PriceList, onDemands: PriceList): void {
    const { reduced, allowed } = this.priced(supposition, scale, onLimits, onDemands);
    let most = allowed;
    for (let channel = 0; channel < CHANNELS; channel++) {
      const sites = supposition.vertices.filter((vertex) => channelOf(vertex) === channel).map(siteOf);
      const weights = this.worth.bySite.map((_, site) => reduced[CHANNELS * site + channel]);
      most += BigInt(heaviestPacking(this.conflicts.rows[0], sites, weights));
    }
    const room = most - (this.bound + 1n - this.worth.pinned) * BigInt(scale);
    supposition.hasFailed ||= room < 0n;
    // A plan with a vertex whose reduced worth is below zero falls short of `most` by that much.
    supposition.vertices = supposition.vertices.filter((vertex) => -reduced[vertex] <= room);
  }

  follow(step: Step): void {
    const supposition = this.suppositions.at(-1);
    demand(supposition !== undefined, 'The proof has ended already.');
    if (step.step === 'limit') this.addLimit(step);
    else if (step.step === 'group') this.addGroup(step.sites);
    else if (step.step === 'prices') this.applyPrices(supposition, step.scale, step.limits, step.demands);
    else if (step.step === 'end') {
      demand(supposition.hasFailed, 'The branch ends here, but its prices leave room for a plan above the bound.');
      this.suppositions.pop();
    } else this.split(supposition, step.vertices);
  }

  /** First the plans with none of `set`, then those with some. */
  private split({ vertices, demands, hasFailed }: Supposition, set: readonly number[]): void {
    const members = new Set(set);
    this.suppositions.pop();
    this.suppose(vertices, [...demands, set]);
    this.suppose(
      vertices.filter((vertex) => !members.has(vertex)),
      demands,
    );
    for (const half of this.suppositions.slice(-2)) half.hasFailed ||= hasFailed;
  }
}
