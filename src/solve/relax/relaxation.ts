/**
 * Column generation by channel. For any prices on cliques across channels, the sum of the prices and of each channel's
 * best packing at those prices is an upper bound. It is summed in whole numbers, so rounding cannot make it false.
 */

import { hasBit } from '../graph/bits.js';
import { growClique } from '../graph/cliques.js';
import { ascending, type Model, sumOf } from '../graph/model.js';
import { kernelOf } from '../packing/kernel.js';
import type { Random } from '../random.js';
import type { Guide } from '../search/guide.js';
import type { Work } from '../work.js';
import { type Column, type Row, solveMaster } from './master.js';
import { type Priced, provePacking, searchPackings } from './pricing.js';
import { overloadedCliques } from './separation.js';

/** Plain data, so that any worker can go on from it. */
export interface RelaxationState {
  rows: Row[];
  columns: Column[][];
  round: number;
  /** For each channel, the round until which a quick proof is not worth trying again. */
  hardUntil: number[];
}

/** The channels priced once. Values are in `1 / grid` of a weight. */
export interface Pricing {
  readonly grid: number;
  readonly reduced: Float64Array;
  readonly priceSum: number;
  readonly channels: Priced[];
  /** What the columns known before this pricing came to. */
  readonly before: number;
}

/** A row's stiffness, as a share of its vertices' weight. */
const STIFFNESS = 0.15;
const FINEST_GRID = 256;
const QUICK_PROOF_WORK = 2e6;
/** Rounds after which what has gone unused is dropped, and a channel that was hard to prove is tried again. */
const ROUNDS = { row: 15, column: 30, hard: 8 };

export function emptyRelaxation(channelCount: number): RelaxationState {
  const columns = Array.from({ length: channelCount }, () => [
    { vertices: [], value: 0, share: 1, lastUsed: 0, rows: [] },
  ]);
  return { rows: [], columns, round: 0, hardUntil: columns.map(() => 0) };
}

export function total({ priceSum, channels, grid }: Pricing, part: 'best' | 'bound'): number {
  return channels.reduce((sum, channel) => sum + channel[part], priceSum) / grid;
}

/** Prices take steps finer than the weights, as far as exact sums allow. Finer still would slow the proofs. */
function gridFor(weights: Float64Array): number {
  const heaviest = weights.reduce((a, b) => Math.max(a, b), 1);
  return Math.min(FINEST_GRID, 2 ** Math.max(0, Math.floor(Math.log2(2 ** 37 / heaviest))));
}

export class Relaxation {
  /** The fractional plan, and the vertices that have a share in it. */
  readonly shares: Float64Array;
  support: number[] = [];
  private readonly grid: number;
  private rowsOf = new Map<number, number[]>();

  /** Takes `state` over. Columns lose the vertices that are not `available`. */
  constructor(
    readonly model: Model,
    readonly weights: Float64Array,
    readonly available: Int32Array,
    readonly state: RelaxationState,
    private readonly random: Random,
    private readonly work: Work,
  ) {
    this.shares = new Float64Array(model.size);
    this.grid = gridFor(weights);
    state.columns = state.columns.map((pool) =>
      pool.map((column) => {
        const vertices = column.vertices.filter((vertex) => hasBit(available, vertex));
        return { ...column, vertices, value: sumOf(weights, vertices) };
      }),
    );
    // A clique within one channel says nothing that the channel's packings do not.
    state.rows = state.rows.filter(({ vertices }) => {
      const channels = vertices.filter((vertex) => hasBit(available, vertex)).map((vertex) => model.channelOf(vertex));
      return channels.some((channel) => channel !== channels[0]);
    });
    this.index();
  }

  private index(): void {
    const { rows, columns } = this.state;
    this.rowsOf = new Map();
    rows.forEach(({ vertices }, r) => {
      for (const vertex of vertices) this.rowsOf.get(vertex)?.push(r) ?? this.rowsOf.set(vertex, [r]);
      this.work.spent += 40 * vertices.length;
    });
    for (const pool of columns) for (const column of pool) column.rows = this.rowsLoadedBy(column.vertices);
  }

  private rowsLoadedBy(vertices: readonly number[]): number[] {
    const loaded: number[] = [];
    for (const vertex of vertices) for (const r of this.rowsOf.get(vertex) ?? []) loaded.push(r);
    this.work.spent += 50 * vertices.length;
    return loaded;
  }

  private addColumn(channel: number, sites: readonly number[]): void {
    const vertices = ascending(sites.map((site) => channel * this.model.stride + site));
    const pool = this.state.columns[channel];
    const isSame = (other: readonly number[]): boolean =>
      other.length === vertices.length && other.every((vertex, i) => vertex === vertices[i]);
    if (pool.some((column) => isSame(column.vertices))) return;
    const value = sumOf(this.weights, vertices);
    pool.push({ vertices, value, share: 0, lastUsed: this.state.round, rows: this.rowsLoadedBy(vertices) });
  }

  /** Looks for better columns: by a quick proof where that works, else by search. */
  price(): Pricing {
    const { model, state, work, grid } = this;
    const reduced = this.weights.map((weight) => weight * grid);
    let priceSum = 0;
    for (const row of state.rows) {
      const price = Math.round(row.price * grid);
      if (price === 0) continue;
      priceSum += price;
      for (const vertex of row.vertices) reduced[vertex] -= price;
    }
    let before = priceSum;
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
        priced = this.prove(channel, priced, weights, QUICK_PROOF_WORK);
        if (priced.bound === priced.best) return priced;
        state.hardUntil[channel] = state.round + ROUNDS.hard;
      }
      const packings = known.map(({ vertices }) => vertices.map((vertex) => vertex - base));
      let { best } = priced;
      for (const sites of searchPackings(model.graphs[0], kernel, packings, this.random, work)) {
        if (sumOf(weights, sites) > known[0].profit) this.addColumn(channel, sites);
        best = Math.max(best, sumOf(weights, sites));
      }
      return { ...priced, best };
    });
    return { grid, reduced, priceSum, channels, before: before / grid };
  }

  private prove(channel: number, priced: Priced, weights: Float64Array, limit: number): Priced {
    const [proven, found] = provePacking(priced, weights, limit, this.work);
    if (proven.best > priced.best) this.addColumn(channel, found);
    return proven;
  }

  /**
   * Proves the channels that `price` only searched, smallest first, for as long as the bound may still come out under
   * `goal`. False when a proof ran out of its `limit`.
   */
  certify(pricing: Pricing, goal: number, limit: number): boolean {
    const { channels, reduced } = pricing;
    const sizeOf = (channel: number): number => channels[channel].kernel.vertices.length;
    for (const channel of [...channels.keys()].sort((a, b) => sizeOf(a) - sizeOf(b))) {
      if (total(pricing, 'best') >= goal) return true;
      if (channels[channel].bound === channels[channel].best) continue;
      channels[channel] = this.prove(channel, channels[channel], reduced.subarray(channel * this.model.stride), limit);
    }
    return channels.every(({ bound, best }) => bound === best);
  }

  private mix(): void {
    const { rows, columns, round } = this.state;
    solveMaster(rows, columns, this.work);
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

  /** Solves the master, adds the cliques that it overloads, and solves it again. Returns their overload in all. */
  balance(): number {
    const { model, state, work } = this;
    state.round++;
    this.mix();
    const knownLoad = (vertex: number): number =>
      Math.max(0, ...(this.rowsOf.get(vertex) ?? []).map((r) => state.rows[r].load));
    const overloads = overloadedCliques(model, this.support, this.shares, knownLoad, work);
    state.rows = state.rows.filter(
      (row) => state.round - row.lastUsed < ROUNDS.row || row.multiplier > row.stiffness / 15,
    );
    state.columns = state.columns.map((pool) => pool.filter((column) => state.round - column.lastUsed < ROUNDS.column));
    for (const overload of overloads) {
      const [first, second, ...others] = overload.vertices;
      const vertices = Int32Array.from(growClique(model, [second, first, ...others], model.available, work));
      const stiffness = STIFFNESS * Math.max(1, Math.min(this.weights[first], this.weights[second]));
      state.rows.push({ vertices, stiffness, multiplier: 0, price: 0, load: 0, lastUsed: state.round });
    }
    this.index();
    this.mix();
    return overloads.reduce((sum, { load }) => sum + load - 1, 0);
  }

  guide({ channels }: Pricing): Guide {
    const { stride } = this.model;
    return {
      packings: this.state.columns.map((pool) => pool.map(({ vertices, share }) => ({ vertices, share }))),
      kernel: channels.flatMap(({ kernel }, channel) => kernel.vertices.map((site) => channel * stride + site)),
    };
  }

  /** The fractional plan's value. */
  get value(): number {
    return this.state.columns.flat().reduce((sum, column) => sum + column.share * column.value, 0);
  }

  /** The fractional plan's number of vertices. */
  get vertexCount(): number {
    return sumOf(this.shares, this.support);
  }
}
