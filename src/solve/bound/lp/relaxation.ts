/** The LP over vertices, with columns and limits brought in as they are needed. Unlike pricing by channel, it is exact. */

import type { Context } from '../../context.js';
import { growClique } from '../../cuts/cliques.js';
import { localCuts, seedsOf } from '../../cuts/local-cuts.js';
import { groupLimit, overcountedGroups } from '../../cuts/separator.js';
import { overloadedCliques } from '../../cuts/violated-cliques.js';
import type { Guide } from '../../heuristics/guide.js';
import { clearBit, hasBit, members } from '../../model/bits.js';
import { atMostOne, isDemand, type Limit } from '../../model/row.js';
import { packExactly } from '../../packing/exact.js';
import { kernelOf } from '../../packing/kernel.js';
import type { TreeNode } from '../../tree/node.js';
import { type Prices, reducedValues, scaleFor, surplus, wholePrices } from '../safe-bound.js';
import { type LpSolution, Program } from './program.js';
import { AT_LOWER, BASIC, type CuttingState, type LpColumn, newRow } from './state.js';

/** What the LP's prices prove, on their own scale. */
export interface Appraisal {
  readonly prices: Prices;
  readonly reduced: Float64Array;
  /** Each channel's best packing, or infinity. */
  readonly packings: readonly number[];
  /** Vertices that the prices leave a gain on. */
  readonly gaining: readonly number[];
}

const FINEST_SCALE = 2 ** 20;
const PACKING_WORK = 2e7;
const LEAST_LOAD = 1.01;
const LEAST_SHARE = 1e-6;
/** Up to so many available vertices, all are columns. */
const ALL_COLUMNS_UP_TO = 1500;
const MOST_NEW_GROUPS = 500;
const IDLE_ROUNDS = { row: 4, column: 6 };
/** Unlike pricing by channel, the LP also needs cuts within one channel. */
const REGIONS = { sizes: [30, 50], pulls: [1, 3] };
const GUIDE = { roundings: 4, kernel: 1200 };

export class LinearRelaxation {
  readonly shares: Float64Array;
  support: number[] = [];
  readonly available: Int32Array;
  value = Number.POSITIVE_INFINITY;
  program?: Program;
  private rowPrices: Float64Array = new Float64Array();
  private readonly scale: number;

  /** Takes `state` over. */
  constructor(
    readonly context: Context,
    { available, demands }: Pick<TreeNode, 'available' | 'demands'>,
    readonly state: CuttingState,
  ) {
    this.available = available.slice();
    this.shares = new Float64Array(context.model.size);
    this.scale = scaleFor(context.scoring.values, FINEST_SCALE, 44);
    state.rows = state.rows.filter(({ limit }) => !isDemand(limit) || demands.some(({ key }) => key === limit.key));
    this.addRows(demands);
    if (state.columns.length === 0) this.addColumns(this.appraise().gaining);
  }

  /** Returns how many were new. */
  addRows(limits: readonly Limit[]): number {
    const { rows } = this.state;
    const known = new Set(rows.map(({ limit }) => limit.key));
    const fresh = limits.filter(({ key }) => !known.has(key) && known.add(key));
    rows.push(...fresh.map(newRow));
    return fresh.length;
  }

  addColumns(vertices: readonly number[]): number {
    const { columns } = this.state;
    const known = new Set(columns.map(({ vertex }) => vertex));
    const fresh = vertices.filter((vertex) => !known.has(vertex));
    for (const vertex of fresh) columns.push({ vertex, status: AT_LOWER, idle: 0 });
    return fresh.length;
  }

  /** Only what is outside the basis can go, so that the basis stays whole. */
  private forgetUnused(): void {
    const { state, available } = this;
    const all = members(available);
    const keepsAll = all.length <= ALL_COLUMNS_UP_TO;
    const isInUse = ({ vertex, status, idle }: LpColumn): boolean =>
      status === BASIC || (hasBit(available, vertex) && (keepsAll || idle < IDLE_ROUNDS.column));
    state.columns = state.columns.filter(isInUse);
    state.rows = state.rows.filter(({ limit, idle }) => idle < IDLE_ROUNDS.row || isDemand(limit));
    if (keepsAll) this.addColumns(all);
  }

  solve(): LpSolution {
    const { scoring, work } = this.context;
    this.forgetUnused();
    const { columns, rows } = this.state;
    this.dispose();
    this.program = new Program(scoring.values, this.available, columns, rows, work);
    const solution = this.program.solve();
    for (const vertex of this.support) this.shares[vertex] = 0;
    this.support = [];
    columns.forEach((column, c) => {
      const isUsed = solution.shares[c] > LEAST_SHARE && hasBit(this.available, column.vertex);
      column.idle = isUsed || column.status !== AT_LOWER ? 0 : column.idle + 1;
      if (!isUsed) return;
      this.shares[column.vertex] = Math.min(1, solution.shares[c]);
      this.support.push(column.vertex);
    });
    for (const row of rows) row.idle = row.status === BASIC && row.excessStatus !== BASIC ? row.idle + 1 : 0;
    this.rowPrices = solution.prices;
    this.value = solution.value;
    return solution;
  }

  appraise(): Appraisal {
    const { model, scoring, work } = this.context;
    const prices = wholePrices(
      this.state.rows.map(({ limit }) => limit),
      this.rowPrices,
      this.scale,
    );
    const reduced = reducedValues(scoring.values, prices, work);
    const gaining: number[] = [];
    const packings = Array.from({ length: model.channelCount }, (_, channel) => {
      const base = channel * model.stride;
      const kernel = kernelOf(model.graphs[0], reduced.subarray(base), model.onChannel(this.available, channel), work);
      // Less than this is the rounding of the prices.
      const least = Math.min(this.scale / 1000, 1000);
      gaining.push(...kernel.vertices.map((site) => base + site).filter((vertex) => reduced[vertex] > least));
      return packExactly(kernel, PACKING_WORK, work)?.weight ?? Number.POSITIVE_INFINITY;
    });
    return { prices, reduced, packings, gaining };
  }

  /** Drops each vertex whose loss at these prices would take the bound under `cutoff`. True if there was one. */
  ruleOut({ prices, reduced, packings }: Appraisal, cutoff: number): boolean {
    const room = surplus(prices, packings, cutoff);
    const hopeless = members(this.available).filter((vertex) => reduced[vertex] < -room);
    for (const vertex of hopeless) clearBit(this.available, vertex);
    return hopeless.length > 0;
  }

  /** Adds the cliques and the groups that the fractional plan overloads. Returns their number. */
  addOverloaded(): number {
    const {
      model,
      scoring: { groups },
      work,
    } = this.context;
    const { support, shares } = this;
    const overloads = overloadedCliques(model, { support, shares, toBeat: () => LEAST_LOAD, acrossOnly: false }, work);
    const added = this.addRows(
      overloads.map(({ vertices }) => atMostOne(growClique(model, vertices, model.available, work))),
    );
    if (!groups) return added;
    const overcounted = overcountedGroups(groups, support, shares).slice(
      0,
      MOST_NEW_GROUPS + this.state.rows.length / 2,
    );
    return added + this.addRows(overcounted.map((group) => groupLimit(model, groups, group)));
  }

  /** Adds local cuts. Returns their number. */
  cut(workLimit: number): number {
    const { context, support, shares } = this;
    const seeds = seedsOf(
      context,
      this.state.rows.map(({ limit }) => limit),
      this.rowPrices,
      shares,
    );
    const region = { regionSize: context.random.pick(REGIONS.sizes), acrossPull: context.random.pick(REGIONS.pulls) };
    return this.addRows(localCuts(context, { support, shares, seeds, workLimit, ...region, within: this.available }));
  }

  /** The fractional plan's vertices, the larger shares first but for some noise, as far as they fit. */
  rounded(vertices: readonly number[], noise: number): number[] {
    const { model, random, work } = this.context;
    const drawn = vertices.map((vertex) => ({ vertex, turn: this.shares[vertex] * (1 - noise * random.next()) }));
    const plan: number[] = [];
    for (const { vertex } of drawn.sort((a, b) => b.turn - a.turn)) {
      if (plan.every((other) => !model.adjacent(vertex, other))) plan.push(vertex);
    }
    work.spent += 10 * vertices.length * plan.length;
    return plan;
  }

  guide({ reduced }: Appraisal): Guide {
    const { model } = this.context;
    const packings = Array.from({ length: model.channelCount }, (_, channel) => {
      const own = this.support.filter((vertex) => model.channelOf(vertex) === channel);
      return Array.from({ length: GUIDE.roundings }, () => ({
        vertices: this.rounded(own, 1),
        share: 1 / GUIDE.roundings,
      }));
    });
    const kernel = members(this.available).sort((a, b) => reduced[b] - reduced[a]);
    return { packings, support: this.support, kernel: kernel.slice(0, GUIDE.kernel) };
  }

  dispose(): void {
    this.program?.dispose();
    this.program = undefined;
  }
}
