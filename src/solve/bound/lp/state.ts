/** What branch and cut starts again from. The main thread can hold it without loading HiGHS. */

import type { Row } from '../../model/row.js';
import type { WarmStart } from '../relaxation.js';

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
  row: Row;
  status: number;
  /** Of the column by which a group, a cover or a floor is passed at a cost. */
  excessStatus: number;
  idle: number;
}

export interface LpState extends WarmStart {
  rows: LpRow[];
  columns: LpColumn[];
}

export function lpRow(row: Row): LpRow {
  return { row, status: BASIC, excessStatus: AT_LOWER, idle: 0 };
}
