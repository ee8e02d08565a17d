/** Column generation by channel: the master sets prices, and each channel answers with its best packing at those. */

import type { Context } from '../context.js';
import { hasBit } from '../graph/bits.js';
import { growClique } from '../graph/cliques.js';
import { ascending, sumOf } from '../graph/model.js';
import { groupLimit, overcountedGroups } from '../limits/group-limits.js';
import { atMostOne, isDemand, type Limit } from '../limits/limit.js';
import { localCuts, seedsOf } from '../limits/local-cuts.js';
import { overloadedCliques } from '../limits/overloads.js';
import { allowance, type Prices, reducedValues, scaleFor, wholePrices } from '../limits/prices.js';
import { packExactly } from '../packing/exact.js';
import { type Kernel, kernelOf } from '../packing/kernel.js';
import type { Guide } from '../search/guide.js';
import type { TreeNode } from '../tree/node.js';
import { type Column, type Row, solveMaster } from './master.js';
import { searchPackings } from './packing-search.js';

/** Plain data, so that any worker can go on from it. */
export interface RelaxationState {
  rows: Row[];
  columns: Column[][];
  round: number;
  /** For each channel, the round until which a quick proof is not worth trying again. */
  hardUntil: number[];
}

export interface Priced {
  readonly kernel: Kernel;
  /** The weight of the best packing that is known. */
  readonly best: number;
  /** The same once that is proven, and till then infinity. */
  readonly bound: number;
}

/** The channels priced once, on the scale of the prices. */
export interface Pricing {
  readonly prices: Prices;
  readonly channels: Priced[];
  /** What the columns known before this pricing came to. */
  readonly before: number;
}

/** A row's stiffness, as a share of its vertices' value. */
const STIFFNESS = { plain: 0.1, withRequired: 0.2 };
/** A demand's price may have to rise to many times a vertex's value. */
const DEMAND_STIFFNESS = 2.4;
/** Finer prices would slow the proofs. */
const FINEST_SCALE = 4096;
const QUICK_PROOF_WORK = 5e7;
const LEAST_LOAD = 1.03;
const MOST_NEW_GROUPS = 500;
/** Rounds after which what has gone unused is dropped, and a channel that was hard to prove is tried again. */
const ROUNDS = { row: 15, column: 30, hard: 8 };

export function emptyRelaxation(channelCount: number): RelaxationState {
  const columns = Array.from({ length: channelCount }, () => [{ vertices: [], value: 0, share: 1, lastUsed: 0 }]);
  return { rows: [], columns, round: 0, hardUntil: columns.map(() => 0) };
}

/** What the bound would be if no channel had a better packing than is known. */
export function estimateOf({ prices, channels }: Pricing): number {
  return channels.reduce((sum, { best }) => sum + best, Number(allowance(prices))) / prices.scale;
}

export class Relaxation {
  /** The fractional plan, and the vertices that have a share in it. */
  readonly shares: Float64Array;
  support: number[] = [];
  readonly available: Int32Array;
  private readonly scale: number;
  private readonly stiffness: number;

  /** Takes `state` over. Columns lose the vertices that are not available. */
  constructor(
    readonly context: Context,
    { available, demands }: Pick<TreeNode, 'available' | 'demands'>,
    readonly state: RelaxationState,
  ) {
    const { model, scoring } = context;
    this.available = available;
    this.stiffness = scoring.required.length > 0 ? STIFFNESS.withRequired : STIFFNESS.plain;
    this.shares = new Float64Array(model.size);
    this.scale = scaleFor(scoring.values, FINEST_SCALE, 37);
    state.columns = state.columns.map((pool) =>
      pool.map((column) => {
        const vertices = column.vertices.filter((vertex) => hasBit(available, vertex));
        return { ...column, vertices, value: sumOf(scoring.values, vertices) };
      }),
    );
    state.rows = state.rows.filter(({ limit }) =>
      isDemand(limit) ? demands.some(({ key }) => key === limit.key) : this.saysMoreThanPackings(limit),
    );
    this.addRows(demands, () => DEMAND_STIFFNESS * this.typicalValue);
  }

  private get typicalValue(): number {
    const { values } = this.context.scoring;
    const vertices = this.state.columns.flatMap((pool) => pool.at(-1)?.vertices ?? []);
    return Math.max(1, sumOf(values, vertices) / (vertices.length || 1));
  }

  /** A limit within one channel does not. */
  private saysMoreThanPackings({ vertices, excessCost }: Limit): boolean {
    const { model } = this.context;
    const isAvailable = (vertex: number): boolean => hasBit(this.available, vertex);
    const [first = 0, last = 0] = [vertices.find(isAvailable), vertices.findLast(isAvailable)];
    return excessCost !== undefined || model.channelOf(first) !== model.channelOf(last);
  }

  private addRows(limits: readonly Limit[], stiffnessOf: (limit: Limit, i: number) => number): void {
    const { rows, round } = this.state;
    const known = new Set(rows.map(({ limit }) => limit.key));
    limits.forEach((limit, i) => {
      if (known.has(limit.key)) return;
      known.add(limit.key);
      rows.push({ limit, stiffness: stiffnessOf(limit, i), multiplier: 0, price: 0, load: 0, lastUsed: round });
    });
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

  private prove(channel: number, priced: Priced, limit: number): Priced {
    const { kernel } = priced;
    const packing = packExactly(kernel, limit, this.context.work);
    if (!packing) return priced;
    if (packing.weight > priced.best)
      this.addColumn(
        channel,
        packing.vertices.map((k) => kernel.vertices[k]),
      );
    return { kernel, best: packing.weight, bound: packing.weight };
  }

  /** Looks for better columns: by a quick proof where that works, else by search. */
  price(): Pricing {
    const { model, scoring, random, work } = this.context;
    const { state } = this;
    const limits = state.rows.map(({ limit }) => limit);
    const prices = wholePrices(
      limits,
      state.rows.map(({ price }) => price),
      this.scale,
    );
    const reduced = reducedValues(scoring.values, prices);
    work.spent += prices.limits.reduce((sum, { vertices }) => sum + 4 * vertices.length, 4 * model.size);
    let before = Number(allowance(prices));
    const channels = state.columns.map((pool, channel): Priced => {
      const base = channel * model.stride;
      const weights = reduced.subarray(base);
      const kernel = kernelOf(model.graphs[0], weights, model.onChannel(this.available, channel), work);
      const known = pool
        .map(({ vertices }) => ({ vertices, profit: sumOf(reduced, vertices) }))
        .sort((a, b) => b.profit - a.profit);
      before += known[0].profit;
      let priced: Priced = { kernel, best: known[0].profit, bound: Number.POSITIVE_INFINITY };
      if (state.round >= state.hardUntil[channel]) {
        // Making a large kernel has cost so much already that its proof may take longer too.
        priced = this.prove(channel, priced, QUICK_PROOF_WORK + 150 * kernel.vertices.length ** 2);
        if (priced.bound === priced.best) return priced;
        state.hardUntil[channel] = state.round + ROUNDS.hard;
      }
      const packings = known.map(({ vertices }) => vertices.map((vertex) => vertex - base));
      let { best } = priced;
      for (const sites of searchPackings(model.graphs[0], kernel, packings, random, work)) {
        if (sumOf(weights, sites) > known[0].profit) this.addColumn(channel, sites);
        best = Math.max(best, sumOf(weights, sites));
      }
      return { ...priced, best };
    });
    return { prices, channels, before: before / this.scale };
  }

  /**
   * Proves the channels that `price` only searched, smallest first, for as long as the bound may still come out under
   * `goal`. False when a proof ran out of its `limit`.
   */
  certify(pricing: Pricing, goal: number, limit: number): boolean {
    const { channels } = pricing;
    const sizeOf = (channel: number): number => channels[channel].kernel.vertices.length;
    for (const channel of [...channels.keys()].sort((a, b) => sizeOf(a) - sizeOf(b))) {
      if (estimateOf(pricing) >= goal) return true;
      if (channels[channel].bound === channels[channel].best) continue;
      channels[channel] = this.prove(channel, channels[channel], limit);
      if (channels[channel].bound !== channels[channel].best) return false;
    }
    return true;
  }

  /** Solves the master. */
  mix(): void {
    const { rows, columns, round } = this.state;
    solveMaster(rows, columns, this.context.work);
    for (const row of rows) if (row.price > 0) row.lastUsed = round;
    for (const vertex of this.support) this.shares[vertex] = 0;
    this.support = [];
    for (const column of columns.flat()) {
      if (column.share <= 0) continue;
      column.lastUsed = round;
      for (const vertex of column.vertices) {
        if (this.shares[vertex] === 0) this.support.push(vertex);
        this.shares[vertex] += column.share;
      }
    }
  }

  /** For each vertex, the heaviest load on a known clique of it. Rows are soft, so some are overloaded already. */
  private knownLoads(): Float64Array {
    const loads = new Float64Array(this.shares.length);
    for (const { limit, load } of this.state.rows) {
      if (limit.most !== 1 || limit.excessCost !== undefined || load < 1) continue;
      for (const vertex of limit.vertices) loads[vertex] = Math.max(loads[vertex], load);
    }
    return loads;
  }

  private forgetUnused(): void {
    const { state } = this;
    const isInUse = ({ limit, lastUsed, multiplier, stiffness }: Row): boolean =>
      isDemand(limit) || state.round - lastUsed < ROUNDS.row || multiplier > stiffness / 15;
    state.rows = state.rows.filter(isInUse);
    state.columns = state.columns.map((pool) => pool.filter((column) => state.round - column.lastUsed < ROUNDS.column));
  }

  /** Solves the master, adds the cliques that it overloads, and solves it again. Returns their overload in all. */
  balance(): number {
    const { model, scoring, work } = this.context;
    const { values, groups } = scoring;
    this.state.round++;
    this.mix();
    const { support, shares } = this;
    const loads = this.knownLoads();
    const toBeat = (vertex: number): number => Math.max(LEAST_LOAD, loads[vertex] + 0.02);
    const overloads = overloadedCliques(model, { support, shares, toBeat, acrossOnly: true }, work);
    this.forgetUnused();
    const cliques = overloads.map(({ vertices: [first, second, ...others] }) =>
      atMostOne(growClique(model, [second, first, ...others], model.available, work)),
    );
    const lighterOfPair = ({ vertices: [first, second] }: (typeof overloads)[number]): number =>
      Math.max(1, Math.min(values[first], values[second]));
    this.addRows(cliques, (_, i) => this.stiffness * lighterOfPair(overloads[i]));
    if (groups) {
      const overcounted = overcountedGroups(groups, support, shares).slice(0, MOST_NEW_GROUPS + this.state.rows.length);
      this.addRows(
        overcounted.map((group) => groupLimit(model, groups, group)),
        ({ excessCost = 1 }) => excessCost,
      );
    }
    if (overloads.length > 5 || groups) this.mix();
    return overloads.reduce((sum, { load }) => sum + load - 1, 0);
  }

  /** Adds local cuts. Returns their number. */
  cut(workLimit: number): number {
    const { context, support, shares, state } = this;
    const seeds = seedsOf(
      context,
      state.rows.map(({ limit }) => limit),
      state.rows.map(({ price }) => price),
      shares,
    );
    const query = { support, shares, seeds, workLimit, regionSize: 50, acrossPull: 3, within: this.available };
    const cuts = localCuts(context, query);
    // As stiff, for a given shift of the fractional plan, as two cliques.
    this.addRows(cuts, ({ vertices, coefficients }) => {
      let mass = 0;
      let value = 0;
      vertices.forEach((vertex, i) => {
        mass += shares[vertex] * coefficients[i] ** 2;
        value += shares[vertex] * coefficients[i] ** 2 * context.scoring.values[vertex];
      });
      return (2 * this.stiffness * Math.max(1, value / mass)) / mass;
    });
    return cuts.length;
  }

  guide({ channels }: Pricing): Guide {
    const { stride } = this.context.model;
    return {
      packings: this.state.columns.map((pool) => pool.map(({ vertices, share }) => ({ vertices, share }))),
      support: this.support,
      kernel: channels.flatMap(({ kernel }, channel) => kernel.vertices.map((site) => channel * stride + site)),
    };
  }

  /** The fractional plan's value. */
  get value(): number {
    const { columns, rows } = this.state;
    const givenBack = rows.reduce((sum, { limit, load }) => sum + (limit.excessCost ?? 0) * Math.max(0, load - 1), 0);
    return columns.flat().reduce((sum, column) => sum + column.share * column.value, -givenBack);
  }

  /** The fractional plan's number of vertices. */
  get vertexCount(): number {
    return sumOf(this.shares, this.support);
  }
}
