/** Each channel's answer to the master's prices: its best packing, proven where that is quick, and else a good one. */

import type { Context } from '../../context.js';
import { ascending, sumOf } from '../../model/model.js';
import { packExactly } from '../../packing/exact.js';
import { type Kernel, kernelOf } from '../../packing/kernel.js';
import { allowance, boundOf, type Prices, reducedValues } from '../safe-bound.js';
import { searchPackings } from './packing-search.js';
import type { RelaxationState } from './state.js';

interface Priced {
  readonly kernel: Kernel;
  /** The weight of the best packing that is known, on the scale of the prices. */
  best: number;
  isProven: boolean;
}

/** A large kernel has cost so much to make that its proof may take longer too. */
const QUICK_PROOF_WORK = { least: 5e7, perPair: 150 };
/** For so many rounds, a channel that was hard to prove is only searched. */
const HARD_ROUNDS = 8;

/** The channels priced once. Better packings join the state's columns. */
export class Pricing {
  /** What the columns known before came to. */
  readonly before: number;
  private readonly channels: Priced[];
  private readonly reduced: Float64Array;

  constructor(
    private readonly context: Context,
    private readonly state: RelaxationState,
    available: Int32Array,
    readonly prices: Prices,
  ) {
    const { model, scoring, work } = context;
    this.reduced = reducedValues(scoring.values, prices, work);
    this.channels = state.columns.map((pool, channel) => ({
      kernel: kernelOf(model.graphs[0], this.weightsOn(channel), model.onChannel(available, channel), work),
      best: pool.reduce(
        (most, { vertices }) => Math.max(most, sumOf(this.reduced, vertices)),
        Number.NEGATIVE_INFINITY,
      ),
      isProven: false,
    }));
    this.before = this.estimate;
    this.channels.forEach(({ kernel }, channel) => {
      if (state.round >= state.hardUntil[channel]) {
        if (this.prove(channel, QUICK_PROOF_WORK.least + QUICK_PROOF_WORK.perPair * kernel.vertices.length ** 2))
          return;
        state.hardUntil[channel] = state.round + HARD_ROUNDS;
      }
      this.search(channel);
    });
  }

  /** What the bound would be if no channel had a better packing than is known. */
  get estimate(): number {
    return this.channels.reduce((sum, { best }) => sum + best, Number(allowance(this.prices))) / this.prices.scale;
  }

  /** Infinity until every channel is proven. */
  get bound(): number {
    const packings = this.channels.map(({ best, isProven }) => (isProven ? best : Number.POSITIVE_INFINITY));
    return boundOf(this.prices, packings);
  }

  /** The vertices that no neighbour dominates. */
  get kernel(): number[] {
    const { stride } = this.context.model;
    return this.channels.flatMap(({ kernel }, channel) => kernel.vertices.map((site) => channel * stride + site));
  }

  private weightsOn(channel: number): Float64Array {
    return this.reduced.subarray(channel * this.context.model.stride);
  }

  private addColumn(channel: number, sites: readonly number[]): void {
    const { model, scoring } = this.context;
    const vertices = ascending(sites.map((site) => channel * model.stride + site));
    const pool = this.state.columns[channel];
    const isSame = (other: readonly number[]): boolean =>
      other.length === vertices.length && other.every((vertex, i) => vertex === vertices[i]);
    if (pool.some((column) => isSame(column.vertices))) return;
    pool.push({ vertices, value: sumOf(scoring.values, vertices), share: 0, lastUsed: this.state.round });
  }

  private prove(channel: number, workLimit: number): boolean {
    const priced = this.channels[channel];
    const packing = packExactly(priced.kernel, workLimit, this.context.work);
    if (!packing) return false;
    const sites = packing.vertices.map((k) => priced.kernel.vertices[k]);
    if (packing.weight > priced.best) this.addColumn(channel, sites);
    priced.best = packing.weight;
    priced.isProven = true;
    return true;
  }

  private search(channel: number): void {
    const { model, random, work } = this.context;
    const priced = this.channels[channel];
    const toBeat = priced.best;
    const weights = this.weightsOn(channel);
    const known = this.state.columns[channel]
      .map(({ vertices }) => vertices.map((vertex) => vertex % model.stride))
      .sort((a, b) => sumOf(weights, b) - sumOf(weights, a));
    for (const sites of searchPackings(model.graphs[0], priced.kernel, known, random, work)) {
      if (sumOf(weights, sites) > toBeat) this.addColumn(channel, sites);
      priced.best = Math.max(priced.best, sumOf(weights, sites));
    }
  }

  /**
   * Proves the channels that were only searched, smallest first, for as long as the bound may still come out under
   * `goal`. False when a proof ran out of work.
   */
  certify(goal: number, workLimit: number): boolean {
    const { channels } = this;
    const sizeOf = (channel: number): number => channels[channel].kernel.vertices.length;
    return [...channels.keys()]
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .every((channel) => channels[channel].isProven || this.estimate >= goal || this.prove(channel, workLimit));
  }
}
