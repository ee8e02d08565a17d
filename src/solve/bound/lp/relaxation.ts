/**
 * The LP over vertices, with columns and rows brought in as they are needed. Its duals are exact, which people and weights
 * need. It is always in HiGHS, whatever back end is asked for, because it needs duals and a warm start.
 */

import type { Context } from '../../context.js';
import { localCuts } from '../../cuts/local-cuts.js';
import { separate } from '../../cuts/separator.js';
import type { Guide } from '../../heuristics/guide.js';
import { rounded } from '../../heuristics/rounding.js';
import { hasBit, members } from '../../model/bits.js';
import { carriedOver, isLocal, type Row } from '../../model/row.js';
import { RowPool } from '../../model/row-pool.js';
import type { Subproblem } from '../../tree/node.js';
import { Pricing } from '../pricing.js';
import type { NodeProgress, Relaxation, Trial } from '../relaxation.js';
import { scaleFor, wholeDuals } from '../safe-bound.js';
import { Program } from './program.js';
import { AT_LOWER, BASIC, type LpColumn, type LpState, lpRow } from './state.js';

const SCALE = { finest: 2 ** 20, bits: 44 };
const PACKING_WORK = 2e7;
/** A reduced value under this share of a unit, or this many steps of the scale, is the rounding of the duals. */
const ROUNDING = { share: 0.001, steps: 1000 };
const LEAST_LOAD = 1.01;
const LEAST_SHARE = 1e-6;
const WHOLE_FROM = 0.999;
/** Up to so many available vertices, all are columns. */
const ALL_COLUMNS_UP_TO = 1500;
/** So few new rows or columns, for each vertex of the fractional plan, are not worth a round of their own. */
const FEW = 0.03;
const IDLE_ROUNDS = { row: 4, column: 6 };
/** Unlike column generation, the LP also needs cuts within one channel. */
const REGIONS = { sizes: [30, 50], pulls: [1, 3] };
const GUIDE = { roundings: 4, kernel: 1200 };
const PIVOTS_PER_TRIAL = 30;

export class LinearRelaxation implements Relaxation {
  readonly shares: Float64Array;
  support: number[] = [];
  readonly available: Int32Array;
  value = Number.POSITIVE_INFINITY;
  readonly cutPolicy = { root: { batches: 4, gain: 0.05, work: 1.5e8 }, other: { batches: 1, gain: 0.15, work: 4e7 } };
  private program?: Program;
  private duals: Float64Array = new Float64Array();
  private readonly scale: number;

  /** Takes `state` over. */
  constructor(
    readonly context: Context,
    { available, covers }: Subproblem,
    readonly state: LpState = { rows: [], columns: [] },
  ) {
    this.available = available;
    this.shares = new Float64Array(context.model.size);
    this.scale = scaleFor(context.objective.values, SCALE.finest, SCALE.bits);
    const local = [...covers, ...context.floors];
    state.rows = carriedOver(state.rows, local);
    this.addRows(local);
    if (state.columns.length === 0) this.addColumns(this.gaining(this.price()));
  }

  private get rows(): Row[] {
    return this.state.rows.map(({ row }) => row);
  }

  /** Returns how many were new. */
  private addRows(rows: readonly Row[]): number {
    const known = new RowPool(this.rows);
    const fresh = rows.filter((row) => known.add(row));
    this.state.rows.push(...fresh.map(lpRow));
    return fresh.length;
  }

  private addColumns(vertices: readonly number[]): number {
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
    state.rows = state.rows.filter(({ row, idle }) => idle < IDLE_ROUNDS.row || isLocal(row));
    if (keepsAll) this.addColumns(all);
  }

  /** False when the pivots ran out. */
  private solve(): boolean {
    const { objective, work } = this.context;
    this.forgetUnused();
    const { columns, rows } = this.state;
    this.dispose();
    this.program = new Program(objective.values, this.available, columns, rows, work);
    const { shares, duals, value, isOptimal } = this.program.solve();
    for (const vertex of this.support) this.shares[vertex] = 0;
    this.support = [];
    columns.forEach((column, c) => {
      const isUsed = shares[c] > LEAST_SHARE && hasBit(this.available, column.vertex);
      column.idle = isUsed || column.status !== AT_LOWER ? 0 : column.idle + 1;
      if (!isUsed) return;
      this.shares[column.vertex] = Math.min(1, shares[c]);
      this.support.push(column.vertex);
    });
    for (const row of rows) row.idle = row.status === BASIC && row.excessStatus !== BASIC ? row.idle + 1 : 0;
    this.duals = duals;
    this.value = value;
    return isOptimal;
  }

  private price(): Pricing {
    return new Pricing(this.context, this.available, wholeDuals(this.rows, this.duals, this.scale));
  }

  /** The vertices that the duals leave a gain on. */
  private gaining({ kernel, reduced }: Pricing): number[] {
    const least = Math.min(ROUNDING.share * this.scale, ROUNDING.steps);
    return kernel.filter((vertex) => reduced[vertex] > least);
  }

  iterate(progress: NodeProgress): { pricing: Pricing; hasConverged: boolean } {
    const isOptimal = this.solve();
    const pricing = this.price();
    for (const channel of pricing.channels.keys()) pricing.prove(channel, PACKING_WORK);
    progress.lowest = this.value;
    if (pricing.bound < this.context.cutoff) return { pricing, hasConverged: true };
    const entered = this.addColumns(this.gaining(pricing));
    const found = separate(this, { toBeat: () => LEAST_LOAD, acrossOnly: false }, this.state.rows.length / 2);
    const added = this.addRows(found.map(({ row }) => row));
    const mayClose = entered > 0 && this.value < this.context.cutoff;
    const isWholeButIllegal = added > 0 && this.support.every((vertex) => this.shares[vertex] >= WHOLE_FROM);
    const isQuiet = isOptimal && entered + added <= FEW * this.support.length;
    return { pricing, hasConverged: isQuiet && !mayClose && !isWholeButIllegal };
  }

  cut(workLimit: number): number {
    const { random } = this.context;
    const region = { regionSize: random.pick(REGIONS.sizes), acrossPull: random.pick(REGIONS.pulls) };
    return this.addRows(localCuts(this, { rows: this.rows, duals: this.duals, workLimit, ...region }));
  }

  guide({ reduced }: Pricing): Guide {
    const { model } = this.context;
    const packings = Array.from({ length: model.channelCount }, (_, channel) => {
      const own = this.support.filter((vertex) => model.channelOf(vertex) === channel);
      return Array.from({ length: GUIDE.roundings }, () => ({
        vertices: rounded(this, own, 1),
        share: 1 / GUIDE.roundings,
      }));
    });
    const kernel = members(this.available).sort((a, b) => reduced[b] - reduced[a]);
    return { packings, support: this.support, kernel: kernel.slice(0, GUIDE.kernel) };
  }

  valueIf(trial: Trial): number {
    return this.program?.valueIf(trial, PIVOTS_PER_TRIAL) ?? this.value;
  }

  dispose(): void {
    this.program?.dispose();
    this.program = undefined;
  }
}
