/** A step of prices: a bound on a case, and the vertices that no packing can afford under it. */

import { membersOf } from './bits.js';
import type { Case } from './case.js';
import { CHANNELS, type Conflicts, channelOf, siteOf } from './conflicts.js';
import { demand, type Measures, type Prices } from './format.js';
import type { Limit } from './limits.js';
import { heaviestPacking } from './packing.js';
import type { Worth } from './worth.js';

export class Pricing {
  /** By vertex. They are kept from step to step only to save making them. */
  private readonly earned: Float64Array;
  private readonly charged: Float64Array;

  constructor(
    private readonly conflicts: Conflicts,
    private readonly worth: Worth,
    private readonly limits: readonly Limit[],
  ) {
    this.earned = new Float64Array(CHANNELS * conflicts.sites.length);
    this.charged = new Float64Array(this.earned.length);
  }

  /** Notes what the demands pay each vertex and the limits charge it. Gives what they allow a packing in return. */
  private post({ demands }: Case, prices: Prices): bigint {
    const [earned, charged] = [this.earned.fill(0), this.charged.fill(0)];
    const onGroups = new Map<string, bigint>();
    let allowed = 0n;
    for (const [which, price] of prices.demands) {
      demand(which < demands.length, `There is no demand ${which} here.`);
      for (const vertex of demands[which]) earned[vertex] += price;
      allowed -= BigInt(price);
    }
    for (const [which, price] of prices.limits) {
      demand(which < this.limits.length, `There is no limit ${which} yet.`);
      const { vertices, coefficients, most, group } = this.limits[which];
      for (let i = 0; i < vertices.length; i++) charged[vertices[i]] += price * coefficients[i];
      allowed += BigInt(price) * BigInt(most);
      if (!group) continue;
      // Summed by its sites, in case a group has been given two numbers.
      const paid = (onGroups.get(group.key) ?? 0n) + BigInt(price);
      onGroups.set(group.key, paid);
      const isFair = paid <= BigInt(group.people) * BigInt(prices.scales[0]);
      demand(isFair, `The price of group ${which} is more than its people.`);
    }
    return allowed;
  }

  /** The reduced worth of each of `sites` on a channel, by site. */
  private reducedOn(channel: number, sites: readonly number[], [onWorth, onChannel, onSite]: Prices['scales']) {
    const { bySite, startChannels } = this.worth;
    const reduced = new Float64Array(bySite.length);
    for (const site of sites) {
      const vertex = CHANNELS * site + channel;
      const started = startChannels[site];
      const forStart = started === undefined ? 0 : onSite + (started === channel ? onChannel : 0);
      const own = onWorth * bySite[site] + forStart + this.earned[vertex];
      demand(own <= Number.MAX_SAFE_INTEGER, 'Its numbers are too large to add exactly.');
      // A charge too large to be exact is taken as less than it is, which can only weaken the bound.
      reduced[site] = own - Math.min(this.charged[vertex], Number.MAX_SAFE_INTEGER);
    }
    return reduced;
  }

  apply(top: Case, floors: Measures, prices: Prices): void {
    const allowed = this.post(top, prices);
    if (top.hasFailed) return;
    const [rows] = this.conflicts.rows;
    const channels = top.sitesOn.map((bits, channel) => {
      const sites = membersOf(bits);
      const reduced = this.reducedOn(channel, sites, prices.scales);
      return { sites, reduced, heaviest: BigInt(heaviestPacking(rows, sites, reduced)) };
    });
    const target = floors.reduce((sum, floor, measure) => sum + floor * BigInt(prices.scales[measure]), 0n);
    const room = channels.reduce((sum, { heaviest }) => sum + heaviest, allowed) - target;
    top.hasFailed = room < 0n;
    if (top.hasFailed) return;

    // These two round only beyond 2^53, where no reduced worth and no packing lies.
    const least = Number(-room);
    const named = prices.drop.filter(top.has);
    const dropped = channels.flatMap(({ sites, reduced, heaviest }, channel) => {
      const claimed = named.flatMap((vertex) => (channelOf(vertex) === channel ? siteOf(vertex) : []));
      const unsure = claimed.filter((site) => reduced[site] >= least);
      const holds = unsure.length === 0 || heaviestPacking(rows, sites, reduced, unsure) < Number(heaviest - room);
      demand(holds, `It drops a vertex of channel ${channel} that its prices leave room for.`);
      // A packing with a vertex whose reduced worth is below zero falls short of the heaviest by that much.
      return [...sites.filter((site) => reduced[site] < least), ...unsure].map((site) => CHANNELS * site + channel);
    });
    top.drop(dropped);
  }
}
