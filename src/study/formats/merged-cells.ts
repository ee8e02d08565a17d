/** A worksheet stores a merged range's value in its first cell, and shows it in all. */

import { LIMITS } from '../../common/limits.js';
import { type GridRow, refuseTooManyCells } from './grid.js';

/** Rows count from 1 and columns from 0. Both ends are included. */
export interface CellRange {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/**
 * Every row of a range gets its value, in the range's first column. A heading or a remark merged sideways is no value
 * of the columns that it covers, so those are left blank and marked. A row with no cell of its own stays blank.
 */
export function withMergesFilled(
  file: string,
  rows: readonly GridRow[],
  merges: readonly CellRange[],
): readonly GridRow[] {
  if (merges.length === 0) return rows;
  const filled = rows.map((row) => ({ ...row, cells: [...row.cells], covered: [] as number[] }));
  const byLine = new Map(filled.map((row) => [row.line, row]));
  const lastLine = filled.at(-1)?.line ?? 0;
  let cellsFilled = 0;
  for (const { top, bottom, left, right } of merges) {
    const value = byLine.get(top)?.cells[left] ?? '';
    const lastColumn = Math.min(right, LIMITS.columns - 1);
    for (let line = top; line <= Math.min(bottom, lastLine) && left <= lastColumn; line++) {
      cellsFilled += 1 + lastColumn - left;
      if (cellsFilled > LIMITS.cells) refuseTooManyCells(file);
      const row = byLine.get(line);
      if (!row) continue;
      while (row.cells.length < left) row.cells.push('');
      row.cells.fill('', left, lastColumn + 1)[left] = value;
      if (value) for (let column = left + 1; column <= lastColumn; column++) row.covered.push(column);
    }
  }
  return filled.filter(({ cells }) => cells.some(Boolean));
}
