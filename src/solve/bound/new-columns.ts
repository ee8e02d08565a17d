/** Each channel's answer to the master's duals: its best packing, proven where that is quick, and else a good one. */

import type { Context } from '../context.js';
import { ascending, sumOf } from '../model/model.js';
import { searchPackings } from './packing-search.js';
import type { Pricing } from './pricing.js';
import type { ColumnState } from './state.js';

/** A large kernel has cost so much to make that its proof may take longer too. */
const QUICK_PROOF_WORK = { least: 5e7, perPair: 150 };
/** For so many rounds, a channel that was hard to prove is only searched. */
const HARD_ROUNDS = 8;

/** Better packings than the state has join its columns. */
export class NewColumns {
  /** What the columns known before came to. */
  readonly before: number;

  constructor(
    private readonly context: Context,
    private readonly state: ColumnState,
    readonly pricing: Pricing,
  ) {
    pricing.channels.forEach((priced, channel) => {
      const weights = state.columns[channel].map(({ vertices }) => sumOf(pricing.reduced, vertices));
      priced.best = Math.max(...weights);
    });
    this.before = pricing.estimate;
    pricing.channels.forEach(({ kernel }, channel) => {
      if (state.round >= state.hardUntil[channel]) {
        const { least, perPair } = QUICK_PROOF_WORK;
        if (this.prove(channel, least + perPair * kernel.vertices.length ** 2)) return;
        state.hardUntil[channel] = state.round + HARD_ROUNDS;
      }
      this.search(channel);
    });
  }

  private add(channel: number, sites: readonly number[]): void {
    const { model, objective } = this.context;
    const vertices = ascending(sites.map((site) => channel * model.stride + site));
    const pool = this.state.columns[channel];
    const isSame = (other: readonly number[]): boolean =>
      other.length === vertices.length && other.every((vertex, i) => vertex === vertices[i]);
    if (pool.some((column) => isSame(column.vertices))) return;
    pool.push({ vertices, value: sumOf(objective.values, vertices), share: 0, lastUsed: this.state.round });
  }

  private prove(channel: number, workLimit: number): boolean {
    const priced = this.pricing.channels[channel];
    const toBeat = priced.best;
    const sites = this.pricing.prove(channel, workLimit);
    if (sites && priced.best > toBeat) this.add(channel, sites);
    return sites !== undefined;
  }

  private search(channel: number): void {
    const { model, random, work } = this.context;
    const priced = this.pricing.channels[channel];
    const toBeat = priced.best;
    const weights = this.pricing.weightsOn(channel);
    const known = this.state.columns[channel]
      .map(({ vertices }) => vertices.map((vertex) => vertex % model.stride))
      .sort((a, b) => sumOf(weights, b) - sumOf(weights, a));
    for (const sites of searchPackings(model.graphs[0], priced.kernel, known, random, work)) {
      if (sumOf(weights, sites) > toBeat) this.add(channel, sites);
      priced.best = Math.max(priced.best, sumOf(weights, sites));
    }
  }

  /**
   * Proves the channels that were only searched, smallest first, for as long as the bound may still come out under
   * `toBeat`. False when a proof ran out of work.
   */
  certify(toBeat: number, workLimit: number): boolean {
    const { pricing } = this;
    const sizeOf = (channel: number): number => pricing.channels[channel].kernel.vertices.length;
    return [...pricing.channels.keys()]
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .every(
        (channel) => pricing.channels[channel].isProven || pricing.estimate >= toBeat || this.prove(channel, workLimit),
      );
  }
}
