/**
 * Column generation by channel: the master sets duals, and each channel answers with its best packing at those. The duals
 * are rough, but it knows how many sites really fit on a channel. An exact LP over vertices, with cuts to make up for that,
 * has a weaker bound under every objective, and takes ten times as long for a node.
 */

import type { Context } from '../context.js';
import { localCuts } from '../cuts/local-cuts.js';
import { separate, type Violation, violationOf } from '../cuts/separator.js';
import type { Guide } from '../heuristics/guide.js';
import { hasBit } from '../model/bits.js';
import { sumOf } from '../model/model.js';
import { carriedOver, isLocal, type Row } from '../model/row.js';
import { RowPool } from '../model/row-pool.js';
import type { Subproblem } from '../tree/node.js';
import { hasSettled, isSurprised, type NodeProgress } from './convergence.js';
import type { FractionalPlan } from './fractional-plan.js';
import { type MasterRow, solveMaster } from './master.js';
import { NewColumns } from './new-columns.js';
import { Pricing } from './pricing.js';
import { scaleFor, wholeDuals } from './safe-bound.js';
import { type ColumnState, emptyColumnState } from './state.js';

/** A row's penalty, as a share of the value at stake. A cover's dual may have to rise to many times that value. */
const PENALTY = { broken: 0.12, cover: 2.4, floor: 0.3 };
/** Finer duals would slow the packings. */
const SCALE = { finest: 4096, bits: 37 };
/** Rounds after which what has gone unused is dropped. */
const IDLE_ROUNDS = { row: 15, column: 5 };
/** A column with less is not worth sending to the search. */
const LEAST_DRAWN_SHARE = 0.01;
const ROOT_PROOF_EVERY = 24;

export class Relaxation implements FractionalPlan {
  readonly shares: Float64Array;
  support: number[] = [];
  readonly available: Int32Array;
  private readonly scale: number;

  /** Takes `state` over. Columns lose the vertices that are not available. */
  constructor(
    readonly context: Context,
    { available, covers }: Subproblem,
    readonly state: ColumnState = emptyColumnState(context.model.channelCount),
  ) {
    const { model, objective, floors } = context;
    this.available = available;
    this.shares = new Float64Array(model.size);
    this.scale = scaleFor(objective.values, SCALE.finest, SCALE.bits);
    state.columns = state.columns.map((pool) =>
      pool.map(({ vertices, share, lastUsed }) => ({ vertices: model.within(vertices, available), share, lastUsed })),
    );
    const local = [...covers, ...floors];
    state.rows = carriedOver(state.rows, local).filter(({ row }) => row.kind !== 'packing' || this.spansChannels(row));
    const { typicalValue } = this;
    const meanSquare = ({ coefficients }: Row): number =>
      coefficients.reduce((sum, each) => sum + each ** 2, 0) / coefficients.length || 1;
    this.addRows(
      local.map((row) => ({ row })),
      ({ row }) => typicalValue * (row.kind === 'cover' ? PENALTY.cover : PENALTY.floor / meanSquare(row)),
    );
  }

  /** Of a vertex in a good plan. Before there are columns, the sites are weighed by their own values. */
  private get typicalValue(): number {
    const { model, objective } = this.context;
    const vertices = this.state.columns.flatMap((pool) => pool.at(-1)?.vertices ?? []);
    if (vertices.length > 0) return Math.max(1, sumOf(objective.values, vertices) / vertices.length);
    const values = objective.values.subarray(0, model.stride);
    return values.reduce((sum, value) => sum + value ** 2, 1) / values.reduce((sum, value) => sum + value, 1);
  }

  /** A row within one channel says nothing that the channel's packings do not. */
  private spansChannels({ vertices }: Row): boolean {
    const { model } = this.context;
    const isAvailable = (vertex: number): boolean => hasBit(this.available, vertex);
    const [first = 0, last = 0] = [vertices.find(isAvailable), vertices.findLast(isAvailable)];
    return model.channelOf(first) !== model.channelOf(last);
  }

  /** Returns those that were new. */
  private addRows<T extends { readonly row: Row }>(offered: readonly T[], penaltyOf: (each: T) => number): T[] {
    const { rows, round } = this.state;
    const hashes = new Set(offered.map(({ row }) => row.hash));
    const known = new RowPool(rows.map(({ row }) => row).filter(({ hash }) => hashes.has(hash)));
    const fresh = offered.filter(({ row }) => known.add(row));
    for (const each of fresh)
      rows.push({ row: each.row, penalty: penaltyOf(each), multiplier: 0, dual: 0, excess: 0, lastUsed: round });
    return fresh;
  }

  private addViolated(found: readonly Violation[]): Violation[] {
    return this.addRows(found, ({ stake }) => stake * PENALTY.broken);
  }

  private get rowsAndDuals(): { rows: Row[]; duals: number[] } {
    const { rows } = this.state;
    return { rows: rows.map(({ row }) => row), duals: rows.map(({ dual }) => dual) };
  }

  /** Looks for better columns. */
  price(): NewColumns {
    const { context, state, available, scale } = this;
    const { rows, duals } = this.rowsAndDuals;
    return new NewColumns(context, state, new Pricing(context, available, wholeDuals(rows, duals, scale)));
  }

  private solveMaster(): void {
    const { rows, columns, round } = this.state;
    const pairs = solveMaster(this.context, rows, columns);
    for (const row of rows) if (row.dual > 0) row.lastUsed = round;
    for (const pool of columns) for (const column of pool) if (column.share > 0) column.lastUsed = round;
    this.shares.fill(0);
    this.support = [];
    for (let at = 0; at < pairs.length; at += 2) {
      const vertex = pairs[at] | 0;
      this.support.push(vertex);
      this.shares[vertex] = pairs[at + 1];
    }
  }

  private forgetUnused(): void {
    const { state } = this;
    const isInUse = ({ row, lastUsed, multiplier, penalty }: MasterRow): boolean =>
      isLocal(row) || state.round - lastUsed < IDLE_ROUNDS.row || multiplier > penalty / IDLE_ROUNDS.row;
    state.rows = state.rows.filter(isInUse);
    state.columns = state.columns.map((pool) =>
      pool.filter(({ lastUsed }) => state.round - lastUsed < IDLE_ROUNDS.column),
    );
  }

  /** Solves the master, and adds the cliques and groups that it breaks. Returns the cliques' excess in all. */
  balance(): number {
    this.state.round++;
    this.solveMaster();
    this.forgetUnused();
    const added = this.addViolated(separate(this, this.state.rows));
    return added.reduce((sum, { row, excess }) => sum + (row.kind === 'packing' ? excess : 0), 0);
  }

  /** A proof that runs out of work waits until half as much has gone on plain rounds, and then gets four times more. */
  private certify(columns: NewColumns, toBeat: number, { rounds }: NodeProgress): void {
    const { state } = this;
    const { work, workLeft } = this.context;
    const spentBefore = work.spent;
    if (columns.certify(toBeat, Math.min(state.proofLimit, workLeft / 4)) || rounds === 0) return;
    state.proofDebt = (work.spent - spentBefore) / 2;
    state.proofLimit *= 4;
  }

  /** One round. It has converged when more would change little. Only a bound under `toBeat` is worth a long proof. */
  iterate(progress: NodeProgress, toBeat: number): { pricing: Pricing; hasConverged: boolean } {
    const { context, state } = this;
    const spentBefore = context.work.spent;
    const excess = this.balance();
    const columns = this.price();
    state.proofDebt = Math.max(0, state.proofDebt - (context.work.spent - spentBefore));

    const { pricing, before } = columns;
    const [{ estimate }, { value }] = [pricing, this];
    const round = { before, estimate, value, excess, typical: this.valuePerVertex };
    const isSettled = hasSettled(context, progress, round);
    const isRootDue = progress.role === 'cold root' && progress.rounds % ROOT_PROOF_EVERY === 0;
    if ((isSettled || isRootDue || estimate < context.cutoff) && state.proofDebt === 0)
      this.certify(columns, toBeat, progress);
    progress.lowest = Math.min(progress.lowest, pricing.estimate);
    const surprised = isSurprised(context, progress, round, pricing.estimate);
    if (surprised) progress.calmRounds = 0;
    return { pricing, hasConverged: isSettled && !surprised && state.proofDebt === 0 };
  }

  /** Adds local cuts, and returns their number. */
  cut(workLimit: number, largestRegion: number): number {
    const cuts = localCuts(this, { ...this.rowsAndDuals, workLimit, largestRegion });
    return this.addViolated(cuts.map((row) => violationOf(this, row))).length;
  }

  guide({ kernel }: Pricing): Guide {
    // The newest columns have no share until the master has seen them.
    this.solveMaster();
    const packings = this.state.columns.map((pool) => pool.filter(({ share }) => share > LEAST_DRAWN_SHARE));
    const { support, shares } = this;
    return { packings, support, shares: support.map((vertex) => shares[vertex]), kernel };
  }

  /** What one whole vertex of the fractional plan is worth. */
  get valuePerVertex(): number {
    return this.value / (sumOf(this.shares, this.support) || 1);
  }

  get value(): number {
    const { rows } = this.state;
    const { values } = this.context.objective;
    const givenBack = rows.reduce((sum, { row, excess }) => sum + (row.excessCost ?? 0) * Math.max(0, excess), 0);
    return this.support.reduce((sum, vertex) => sum + this.shares[vertex] * values[vertex], -givenBack);
  }
}
