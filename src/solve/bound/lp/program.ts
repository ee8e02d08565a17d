/** The LP of some rows over some vertices, in HiGHS. Its answers only steer: bounds are summed again from its duals. */

import type { Basis, Model as HighsModel } from 'highs';
import { highs } from '../../backends/highs.js';
import { hasBit } from '../../model/bits.js';
import { isLocal, type Row } from '../../model/row.js';
import type { Work } from '../../work.js';
import type { Trial } from '../relaxation.js';
import type { LpColumn, LpRow } from './state.js';

export interface LpSolution {
  readonly value: number;
  /** By column and by row. */
  readonly shares: Float64Array;
  readonly duals: Float64Array;
  /** False when the pivots ran out. */
  readonly isOptimal: boolean;
}

/** Values are scaled down to this, for HiGHS's tolerances. */
const HEAVIEST = 1e5;
/** A cover or a floor may be missed at this many times the heaviest value, so that the program always has a solution. */
const SHORTFALL_COST = 64;
const MOST_PIVOTS = 3000;

const canBePassed = (row: Row): boolean => isLocal(row) || row.kind === 'group';

export class Program {
  private readonly lp: HighsModel;
  private readonly scale: number;
  private readonly places: Int32Array;
  private readonly upper: Float64Array;
  private readonly pivotWork: number;
  private readonly callWork: number;
  private basis?: Basis;

  /** Columns that are not `available` are held at zero. */
  constructor(
    values: Float64Array,
    available: Int32Array,
    private readonly columns: readonly LpColumn[],
    private readonly rows: readonly LpRow[],
    private readonly work: Work,
  ) {
    const heaviest = values.reduce((a, b) => Math.max(a, b), 1);
    this.scale = Math.max(1, heaviest / HEAVIEST);
    this.places = new Int32Array(values.length).fill(-1);
    columns.forEach(({ vertex }, c) => {
      this.places[vertex] = c;
    });
    const soft = rows.filter(({ row }) => canBePassed(row));
    const costs = [
      ...columns.map(({ vertex }) => values[vertex]),
      ...soft.map(({ row }) => -(row.excessCost ?? SHORTFALL_COST * heaviest)),
    ];
    this.upper = new Float64Array(costs.length).fill(highs.infinity);
    this.upper.set(columns.map(({ vertex }) => Number(hasBit(available, vertex))));
    const matrix = this.matrix(costs.length);
    this.lp = highs.createModel({
      numCols: costs.length,
      numRows: rows.length,
      sense: highs.constants.objectiveSense.maximize,
      colCost: Float64Array.from(costs, (cost) => cost / this.scale),
      colLower: new Float64Array(costs.length),
      colUpper: this.upper,
      rowLower: new Float64Array(rows.length).fill(-highs.infinity),
      rowUpper: Float64Array.from(rows, ({ row }) => row.sense * row.rhs),
      matrix,
    });
    this.lp.options.set({
      output_flag: false,
      presolve: 'off',
      solver: 'simplex',
      simplex_dual_edge_weight_strategy: 2,
      simplex_scale_strategy: 0,
    });
    this.lp.setBasis({
      colStatus: Int32Array.from([...columns.map(({ status }) => status), ...soft.map((row) => row.excessStatus)]),
      rowStatus: Int32Array.from(rows, ({ status }) => status),
    });
    this.pivotWork = 20_000 + 150 * rows.length + 2 * matrix.indices.length;
    this.callWork = 500_000 + 2000 * rows.length + 60 * matrix.indices.length;
    work.spent += 2 * this.callWork;
  }

  private matrix(numCols: number) {
    const { rows, places } = this;
    const starts = new Int32Array(rows.length + 1);
    const most = rows.reduce((sum, { row }) => sum + row.vertices.length + 1, 0);
    const indices = new Int32Array(most);
    const values = new Float64Array(most);
    let end = 0;
    let excess = this.columns.length;
    rows.forEach(({ row }, r) => {
      const { vertices, coefficients, sense } = row;
      for (let i = 0; i < vertices.length; i++) {
        if (places[vertices[i]] < 0) continue;
        indices[end] = places[vertices[i]];
        values[end++] = sense * coefficients[i];
      }
      if (canBePassed(row)) {
        indices[end] = excess++;
        values[end++] = -1;
      }
      starts[r + 1] = end;
    });
    const entries = { starts, indices: indices.subarray(0, end), values: values.subarray(0, end) };
    return { format: 'csr' as const, numCols, numRows: rows.length, ...entries };
  }

  private run(mostPivots: number): number {
    this.lp.options.set({ simplex_iteration_limit: mostPivots });
    const { modelStatus } = this.lp.run();
    const pivots = Math.max(0, Number(this.lp.info.get('simplex_iteration_count')));
    this.work.spent += this.callWork + this.pivotWork * pivots;
    return modelStatus;
  }

  /** Also notes the new basis in the columns and rows. */
  solve(): LpSolution {
    const { lp, columns, rows, scale } = this;
    const isOptimal = this.run(MOST_PIVOTS) === highs.constants.modelStatus.optimal;
    const { colValue, rowDual } = lp.getSolution();
    this.basis = lp.getBasis();
    const { colStatus, rowStatus } = this.basis;
    let next = 0;
    for (const column of columns) column.status = colStatus[next++];
    rows.forEach((entry, r) => {
      entry.status = rowStatus[r];
      if (canBePassed(entry.row)) entry.excessStatus = colStatus[next++];
    });
    const duals = Float64Array.from(rowDual, (dual) => dual * scale);
    return { value: lp.getObjectiveValue() * scale, shares: Float64Array.from(colValue), duals, isOptimal };
  }

  private placesOf(vertices: readonly number[]): Int32Array {
    return Int32Array.from(vertices, (vertex) => this.places[vertex])
      .filter((place) => place >= 0)
      .sort();
  }

  /** The value after a few pivots in one child of a branch. The program is left as it was. */
  valueIf({ dropped, covered }: Trial, mostPivots: number): number {
    const { lp } = this;
    const { numRows } = lp.getDimensions();
    const indices = this.placesOf(dropped);
    const zeros = new Float64Array(indices.length);
    if (indices.length > 0) lp.changeColsBounds({ kind: 'set', indices }, zeros, zeros);
    if (covered) {
      const places = this.placesOf(covered);
      lp.addRow(1, highs.infinity, { indices: places, values: new Float64Array(places.length).fill(1) });
    }
    const isEmpty = this.run(mostPivots) === highs.constants.modelStatus.infeasible;
    const value = isEmpty ? Number.NEGATIVE_INFINITY : lp.getObjectiveValue() * this.scale;
    if (covered) lp.deleteRows({ kind: 'range', from: numRows, to: numRows });
    const upper = Float64Array.from(indices, (place) => this.upper[place]);
    if (indices.length > 0) lp.changeColsBounds({ kind: 'set', indices }, zeros, upper);
    lp.setBasis(this.basis);
    return value;
  }

  dispose(): void {
    this.lp.dispose();
  }
}
