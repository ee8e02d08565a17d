/** Each channel's answer to the master's duals: its best packing, proven where that is quick, and else a good one. */

import type { Context } from '../context.js';
import { engine } from '../engine.js';
import { ascending, sumOf } from '../model/model.js';
import { searchPackings } from './packing-search.js';
import type { Pricing } from './pricing.js';
import type { ColumnState } from './state.js';

/** A large kernel has cost so much to make that its proof may take longer too. */
const QUICK_PROOF_WORK = { least: 5e7, perPair: 150 };
/** For so many rounds, a channel that was hard to prove is only searched. */
const HARD_ROUNDS = 8;
/** For each channel and round. The work grows with the square of a packing's size. */
const SPLICES = { most: 6, largestPacking: 500 };

/** Better packings than the state has join its columns. */
export class NewColumns {
  /** What the columns known before came to. */
  readonly before: number;

  constructor(
    private readonly context: Context,
    private readonly state: ColumnState,
    readonly pricing: Pricing,
  ) {
    const { reduced, channels } = pricing;
    const weights = state.columns.map((pool) => pool.map(({ vertices }) => sumOf(reduced, vertices)));
    channels.forEach((priced, channel) => {
      priced.best = Math.max(...weights[channel]);
    });
    this.before = pricing.estimate;
    channels.forEach((_, channel) => {
      const best = this.proveQuickly(channel) ?? this.search(channel);
      this.splice(channel, best, weights[channel]);
    });
  }

  private proveQuickly(channel: number): number[] | undefined {
    const { state } = this;
    if (state.round < state.hardUntil[channel]) return undefined;
    const { least, perPair } = QUICK_PROOF_WORK;
    const sites = this.prove(channel, least + perPair * this.pricing.channels[channel].kernel.vertices.length ** 2);
    if (!sites) state.hardUntil[channel] = state.round + HARD_ROUNDS;
    return sites;
  }

  /**
   * A packing spans the country, so the master can take little of a new one without upsetting other places. Mending the
   * columns that lose most, each with one stretch of it, lets it change one place at a time.
   */
  private splice(channel: number, best: readonly number[], weights: readonly number[]): void {
    const { model, work } = this.context;
    const pool = this.state.columns[channel];
    const lossOf = (c: number): number => pool[c].share * (this.pricing.channels[channel].best - weights[c]);
    const worst = [...weights.keys()]
      .filter((c) => lossOf(c) > 0)
      .sort((a, b) => lossOf(b) - lossOf(a))
      .slice(0, SPLICES.most);
    if (worst.length === 0 || best.length > SPLICES.largestPacking) return;
    const wasm = engine();
    const arrays = [
      wasm.open(model.graphs[0]),
      wasm.putFloats(this.pricing.weightsOn(channel)),
      wasm.putInts(best),
      wasm.putLists(worst.map((c) => pool[c].vertices.map((vertex) => vertex - channel * model.stride))),
    ] as const;
    const found = wasm.run(work, ({ splices }) => splices(model.siteCount, ...arrays));
    for (const sites of wasm.list(found)) this.add(channel, wasm.list(sites));
    work.spent += 200 * pool.length + 1500 * worst.length;
  }

  /** The sites rise. */
  private add(channel: number, sites: readonly number[]): void {
    const { model } = this.context;
    const vertices = sites.map((site) => channel * model.stride + site);
    const pool = this.state.columns[channel];
    const isSame = (other: readonly number[]): boolean =>
      other.length === vertices.length && other.every((vertex, i) => vertex === vertices[i]);
    if (pool.some((column) => isSame(column.vertices))) return;
    pool.push({ vertices, share: 0, lastUsed: this.state.round });
  }

  private prove(channel: number, workLimit: number): number[] | undefined {
    const priced = this.pricing.channels[channel];
    const toBeat = priced.best;
    const sites = this.pricing.prove(channel, workLimit);
    if (sites && priced.best > toBeat) this.add(channel, sites);
    return sites;
  }

  private search(channel: number): number[] {
    const { model, random, work } = this.context;
    const priced = this.pricing.channels[channel];
    const toBeat = priced.best;
    const weights = this.pricing.weightsOn(channel);
    const known = this.state.columns[channel]
      .map(({ vertices }) => vertices.map((vertex) => vertex % model.stride))
      .sort((a, b) => sumOf(weights, b) - sumOf(weights, a));
    const found = searchPackings(model.graphs[0], priced.kernel, known, random, work)
      .map(ascending)
      .sort((a, b) => sumOf(weights, b) - sumOf(weights, a));
    for (const sites of found) if (sumOf(weights, sites) > toBeat) this.add(channel, sites);
    priced.best = Math.max(toBeat, sumOf(weights, found[0]));
    return found[0];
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
