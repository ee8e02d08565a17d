/** Column generation by channel: the master sets prices, and each channel answers with its best packing at those. */

import type { Context } from '../../context.js';
import { growClique } from '../../cuts/cliques.js';
import { localCuts, seedsOf } from '../../cuts/local-cuts.js';
import { groupLimit, overcountedGroups } from '../../cuts/separator.js';
import { overloadedCliques } from '../../cuts/violated-cliques.js';
import type { Guide } from '../../heuristics/guide.js';
import { hasBit } from '../../model/bits.js';
import { sumOf } from '../../model/model.js';
import { atMostOne, isDemand, type Limit } from '../../model/row.js';
import type { TreeNode } from '../../tree/node.js';
import { scaleFor, wholePrices } from '../safe-bound.js';
import { type Row, solveMaster } from './master.js';
import { Pricing } from './pricing.js';
import type { RelaxationState } from './state.js';

/** A row's stiffness, as a share of its vertices' value. */
const STIFFNESS = { plain: 0.1, withRequired: 0.2 };
/** A demand's price may have to rise to many times a vertex's value. */
const DEMAND_STIFFNESS = 2.4;
/** Finer prices would slow the proofs. */
const FINEST_SCALE = 4096;

const LEAST_LOAD = 1.03;
const MOST_NEW_GROUPS = 500;
/** So few new cliques can wait for the next round's master. */
const FEW_CLIQUES = 5;
const REGION = { regionSize: 50, acrossPull: 3 };
/** Rounds after which what has gone unused is dropped. */
const ROUNDS = { row: 15, column: 30 };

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

  /** Of a vertex in a good plan. Before there are columns, the sites are weighed by their own values. */
  private get typicalValue(): number {
    const { model, scoring } = this.context;
    const vertices = this.state.columns.flatMap((pool) => pool.at(-1)?.vertices ?? []);
    if (vertices.length > 0) return Math.max(1, sumOf(scoring.values, vertices) / vertices.length);
    const values = scoring.values.subarray(0, model.stride);
    return values.reduce((sum, value) => sum + value ** 2, 1) / values.reduce((sum, value) => sum + value, 1);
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

  /** Looks for better columns. */
  price(): Pricing {
    const { rows } = this.state;
    const limits = rows.map(({ limit }) => limit);
    const wished = rows.map(({ price }) => price);
    return new Pricing(this.context, this.state, this.available, wholePrices(limits, wished, this.scale));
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

  /** Solves the master, and adds the cliques and groups that it overloads. Returns the cliques' overload in all. */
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
    if (overloads.length > FEW_CLIQUES || groups) this.mix();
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
    const query = { support, shares, seeds, workLimit, ...REGION, within: this.available };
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

  guide({ kernel }: Pricing): Guide {
    const packings = this.state.columns.map((pool) => pool.map(({ vertices, share }) => ({ vertices, share })));
    return { packings, support: this.support, kernel };
  }

  /** The fractional plan's value. */
  get value(): number {
    const { rows } = this.state;
    const { values } = this.context.scoring;
    const givenBack = rows.reduce((sum, { limit, load }) => sum + (limit.excessCost ?? 0) * Math.max(0, load - 1), 0);
    return this.support.reduce((sum, vertex) => sum + this.shares[vertex] * values[vertex], -givenBack);
  }

  /** The fractional plan's number of vertices. */
  get vertexCount(): number {
    return sumOf(this.shares, this.support);
  }
}
