/** A question's tree as plain JSON. Of its states only the root's rows and packings are kept: the rest soon comes back. */

import { emptyColumnState, packed, unpacked, type WarmStart } from '../bound/state.js';
import type { Guide } from '../heuristics/guide.js';
import { coverRow, floorRow, groupRow, packingRow, type Row } from '../model/row.js';
import { RowPool } from '../model/row-pool.js';
import { type NodeRecord, Recorder } from '../proof/record.js';
import type { Pseudocosts } from '../tree/pseudocosts.js';
import type { Tree, TreeContents } from '../tree/tree.js';

/** A row that is "at least" has its signs turned. */
interface StoredRow {
  readonly vertices: readonly number[];
  readonly coefficients: readonly number[];
  readonly most: number;
  readonly excessCost?: number;
  readonly objective?: number;
}

/** Rows and records are given by their place in their lists. JSON has no infinity, so a record's bound is text. */
interface StoredRecord {
  readonly bound: string;
  readonly prices: readonly {
    scale: number;
    limits: number[];
    amounts: readonly number[];
    fixed?: readonly number[];
  }[];
  /** Version 1 only: the last of `prices` fixed vertices. All the others did. */
  readonly keepsLast?: boolean;
  readonly split?: { vertices: readonly number[]; halves: number[] };
}

interface StoredTree {
  readonly open: readonly { available: number[]; demands: number[]; bound: number; depth: number; record?: number }[];
  readonly rows: readonly (readonly [row: number, penalty: number, multiplier: number])[];
  readonly packings?: Guide['packings'];
  readonly history: readonly (Pseudocosts extends Map<infer Key, infer Value> ? [Key, Value] : never)[];
  /** Children before their parent, so that the root is the last. */
  readonly records?: readonly StoredRecord[];
}

export interface StoredTrees {
  readonly limits: readonly StoredRow[];
  /** Version 1 has a second, each with a bound of its own. Only the first has packings. */
  readonly trees: readonly StoredTree[];
}

function storedRow({ vertices, coefficients, sense, rhs, excessCost, objective }: Row): StoredRow {
  return {
    vertices: [...vertices],
    coefficients: Array.from(coefficients, (each) => sense * each),
    most: sense * rhs,
    excessCost,
    objective,
  };
}

function restoredRow({ vertices, coefficients, most, excessCost, objective }: StoredRow): Row {
  const terms = new Map(vertices.map((vertex, i) => [vertex, Math.abs(coefficients[i])]));
  if (objective !== undefined) return floorRow(terms, -most, objective);
  if (excessCost !== undefined) return groupRow(vertices, excessCost);
  return most < 0 ? coverRow(vertices) : packingRow(terms, most);
}

function storedTree({ open, rootState, pseudocosts, recorder }: TreeContents, pool: RowPool): StoredTree {
  const placeOf = (row: Row): number => pool.numberOf(row);
  const records: StoredRecord[] = [];
  const places = new Map<NodeRecord | undefined, number>();
  const store = (record: NodeRecord): number => {
    const { bound, deductions, branch } = record;
    const prices = deductions.map(({ duals: { scale, rows, amounts }, fixed }) => ({
      scale,
      limits: rows.map(placeOf),
      amounts,
      fixed,
    }));
    const split = branch && { vertices: branch.vertices, halves: branch.children.map(store) };
    places.set(record, records.length);
    return records.push({ bound: String(bound), prices, split }) - 1;
  };
  if (recorder) store(recorder.root);
  const root = rootState && unpacked(rootState);
  return {
    open: open.map(({ node: { available, covers, bound, depth }, record }) => ({
      available: [...available],
      demands: covers.map(placeOf),
      bound,
      depth,
      record: places.get(record),
    })),
    rows: root?.rows.map(({ row, penalty, multiplier }) => [placeOf(row), penalty, multiplier]) ?? [],
    packings: root?.columns.map((columns) => columns.map(({ vertices, share }) => ({ vertices, share }))),
    history: [...pseudocosts],
    records: recorder && records,
  };
}

export function storedTrees(tree: Tree): StoredTrees {
  const pool = new RowPool();
  return { trees: [storedTree(tree.contents, pool)], limits: pool.rows.map(storedRow) };
}

function restoredState({ rows, packings }: StoredTree, all: readonly Row[]): WarmStart | undefined {
  if (!packings) return undefined;
  return packed({
    ...emptyColumnState(packings.length),
    rows: rows.map(([row, penalty, multiplier]) => ({
      row: all[row],
      penalty,
      multiplier,
      dual: multiplier,
      excess: 0,
      lastUsed: 0,
    })),
    columns: packings.map((columns) => columns.map((column) => ({ ...column, lastUsed: 0 }))),
  });
}

function restoredRecords(stored: readonly StoredRecord[], all: readonly Row[]): NodeRecord[] {
  const records: NodeRecord[] = [];
  for (const { bound, prices, keepsLast, split } of stored) {
    const fixedInVersion1 = (i: number): boolean => keepsLast !== undefined && (keepsLast || i < prices.length - 1);
    records.push({
      bound: Number(bound),
      deductions: prices.map(({ scale, limits, amounts, fixed }, i) => ({
        duals: { scale, rows: limits.map((row) => all[row]), amounts },
        fixed: fixedInVersion1(i) ? [] : fixed,
      })),
      branch: split && { vertices: split.vertices, children: split.halves.map((place) => records[place]) },
    });
  }
  return records;
}

/** The one of the lowest bound. Undefined when it lacks the record that is wanted. */
export function restoredTree({ limits, trees }: StoredTrees, isRecorded: boolean): TreeContents | undefined {
  const boundOf = ({ open }: StoredTree): number => open.reduce((most, { bound }) => Math.max(most, bound), -1);
  const [tree] = trees.toSorted((a, b) => boundOf(a) - boundOf(b));
  if (isRecorded && !tree.records) return undefined;
  const all = limits.map(restoredRow);
  const records = restoredRecords((isRecorded && tree.records) || [], all);
  return {
    open: tree.open.map(({ available, demands, bound, depth, record }) => ({
      node: { available: Int32Array.from(available), covers: demands.map((row) => all[row]), bound, depth },
      record: record === undefined ? undefined : records[record],
    })),
    rootState: restoredState(trees[0], all),
    pseudocosts: new Map(tree.history),
    recorder: isRecorded ? new Recorder(records.at(-1)) : undefined,
  };
}
