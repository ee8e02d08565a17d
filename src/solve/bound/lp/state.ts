/** What branch and cut starts again from. Plain data, which the main thread can hold without loading HiGHS. */

import type { Limit } from '../../model/row.js';

/** HiGHS's numbers for a place in the basis. */
export const AT_LOWER = 0;
export const BASIC = 1;

export interface LpColumn {
  readonly vertex: number;
  status: number;
  /** Rounds since it was last of use. */
  idle: number;
}

export interface LpRow {
  limit: Limit;
  status: number;
  /** Of the column by which a group's limit, or a demand, is passed at a cost. */
  excessStatus: number;
  idle: number;
}

export interface CuttingState {
  columns: LpColumn[];
  rows: LpRow[];
  /** The depth of the node that `beforeCuts` is of. */
  readonly depth: number;
  /** The LP's value before each batch of cuts. */
  readonly beforeCuts: number[];
}

export function newRow(limit: Limit): LpRow {
  return { limit, status: BASIC, excessStatus: AT_LOWER, idle: 0 };
}

export function cuttingStateOf(limits: readonly Limit[]): CuttingState {
  return { columns: [], rows: limits.map(newRow), depth: 0, beforeCuts: [] };
}
