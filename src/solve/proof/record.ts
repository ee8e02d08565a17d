/** How a tree reached its bound, kept when a proof is asked for. */

import { RowPool } from '../model/row-pool.js';
import type { Deduction, NodeResult } from '../tree/explore.js';

export interface NodeRecord {
  /** By its own deductions; minus infinity for a node that holds no plan. */
  bound: number;
  /** Those that fixed vertices, and the one that gives the bound. */
  deductions: Deduction[];
  branch?: { readonly vertices: readonly number[]; readonly children: readonly NodeRecord[] };
}

/** A certificate takes under 250 MB up to so many numbers. */
const MOST_NUMBERS = 2.5e7;

export function blankRecord(holdsPlans = true): NodeRecord {
  return { bound: holdsPlans ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY, deductions: [] };
}

/** What a record proves, with its children. */
export function recordedBound({ bound, branch }: NodeRecord): number {
  return branch ? Math.min(bound, Math.max(...branch.children.map(recordedBound))) : bound;
}

const sizeOf = ({ duals, fixed = [] }: Deduction): number => 2 * duals.rows.length + fixed.length;

export class Recorder {
  private readonly pool = new RowPool();
  private numbers = 0;

  constructor(readonly root: NodeRecord = blankRecord()) {
    const count = (record: NodeRecord): void => {
      record.deductions = record.deductions.map((deduction) => this.keep(deduction));
      record.branch?.children.forEach(count);
    };
    count(root);
  }

  /** The record then stays as it is, and proves the bound that had been reached. */
  get isFull(): boolean {
    return this.numbers + 2 * this.pool.termCount > MOST_NUMBERS;
  }

  private keep(deduction: Deduction): Deduction {
    const { duals } = deduction;
    this.numbers += sizeOf(deduction);
    return { ...deduction, duals: { ...duals, rows: duals.rows.map((row) => this.pool.share(row)) } };
  }

  /** `boundBefore` is the node's before the slice. Returns the records of its children, if it has branched. */
  note(record: NodeRecord, boundBefore: number, { node, deduction, branch }: NodeResult): readonly NodeRecord[] {
    if (this.isFull) return [];
    const isLower = node.bound < boundBefore;
    const last = record.deductions.at(-1);
    // One that only gave a bound is of no use beside a lower one.
    if (isLower && last && !last.fixed) this.numbers -= sizeOf(record.deductions.pop() as Deduction);
    if (deduction) record.deductions.push(this.keep(deduction));
    if (isLower) record.bound = node.bound;
    if (!branch) return [];
    this.numbers += branch.vertices.length;
    const children = branch.children.map((child) => blankRecord(child !== undefined));
    record.branch = { vertices: branch.vertices, children };
    return children;
  }
}
