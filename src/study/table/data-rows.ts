/** Tells a table's data from the other rows below its header, and catches rows that do not fit the header. */

import { quote } from '../../common/wording.js';
import { type Grid, type GridRow, MAYBE_UNCOMPUTED, UNCOMPUTED } from '../formats/grid.js';
import { startsWithFigure } from '../values/number.js';
import { isErrorValue } from '../values/words.js';
import type { TableSpec } from './columns.js';
import type { Header } from './header.js';
import type { Layout } from './row.js';

export const TOTAL_ROW = 'the total of the rows above';

export type Shape = Omit<Layout, 'decimalMark'>;

const TOTAL_LABEL = /^((grand|sub)[ -]?)?(totals?|sum|gesamt|summe)( ?\(.*\))?:?$/i;
/** A total is shown to two decimals, or more. */
const TOTAL_ROUNDING = 0.005;

/** An id may start with # too, but then it is a number, or the row has numbers in its other cells. */
function isComment(cells: readonly string[]): boolean {
  // A table copied from Markdown ends with its fence.
  if (cells[0] === '```') return true;
  if (!cells[0].startsWith('#') || isErrorValue(cells[0]) || /^#\d+$/.test(cells[0])) return false;
  return !cells.some((cell, i) => i > 0 && startsWithFigure(cell));
}

/** A spreadsheet's total row: its label, and nothing else but the sum, the mean or the count of a column. */
function isTotalOf({ cells }: GridRow, above: readonly GridRow[]): boolean {
  const [label, ...filled] = [...cells.keys()].filter((i) => cells[i]);
  const numberOf = (cell = ''): number => Number(cell.replace(/,(?=\d{3}\b)|%$/g, '').replace(',', '.'));
  const summarizes = (i: number): boolean => {
    const column = above.map((row) => row.cells[i]).filter(Boolean);
    const sum = column.reduce((total, cell) => total + (numberOf(cell) || 0), 0);
    const isShown = (value: number): boolean => Math.abs(numberOf(cells[i]) - value) <= TOTAL_ROUNDING;
    return cells[i] === '-' || [sum, sum / column.length, column.length].some(isShown);
  };
  return above.length > 0 && TOTAL_LABEL.test(cells[label] ?? '') && filled.every(summarizes);
}

/** The row, with a blank for each formula that may have no value. Undefined after logging one that must have. */
function withComputedCells(shape: Shape, spec: TableSpec<string>, row: GridRow): GridRow | undefined {
  if (!row.cells.some((cell) => cell === UNCOMPUTED || cell === MAYBE_UNCOMPUTED)) return row;
  const { file, log } = shape.source;
  const keys = new Map([...shape.indexes].map(([key, index]) => [index, key]));
  const cure = 'Open the workbook in a spreadsheet program, have it calculated afresh, and save it.';
  for (const [i, cell] of row.cells.entries()) {
    const place = { file, line: row.line, column: shape.headers[i] };
    if (!keys.has(i) && !spec.readsOther?.(place.column ?? '')) continue;
    if (cell === MAYBE_UNCOMPUTED && !spec.required.some((group) => group.includes(keys.get(i) ?? ''))) {
      const message =
        'Formulas that hold 0 or nothing in a workbook that was never calculated, which were taken as blank';
      log.warn(place, message, cure, quote(place.column));
    } else if (cell === MAYBE_UNCOMPUTED || cell === UNCOMPUTED) {
      log.error(place, 'A formula has no stored value: it was never calculated.', cure);
      return undefined;
    }
  }
  return { ...row, cells: row.cells.map((cell) => (cell === MAYBE_UNCOMPUTED ? '' : cell)) };
}

/** What a worksheet shows is not all that it holds. */
function warnOfUnseen({ source, headerLine, headers, indexes }: Shape, grid: Grid, data: readonly GridRow[]): void {
  const { file, log } = source;
  const read = [...indexes.values()];
  for (const index of read.filter((i) => grid.hiddenColumns?.has(i))) {
    const cure = 'Delete those that should not count.';
    log.warn({ file, line: headerLine }, 'Hidden columns, which were read', cure, quote(headers[index]));
  }
  for (const { line, cells, hidden, covered } of data) {
    const label = (): string => quote(cells[indexes.get('id') ?? indexes.get('call') ?? read[0]] ?? '');
    if (hidden) {
      const message = 'Rows that are hidden or filtered out, which were read like the others';
      log.warn({ file, line }, message, 'Delete those that should not count.', label());
    }
    for (const index of covered?.filter((i) => read.includes(i)) ?? []) {
      const message = 'Cells merged with the one to their left, which were taken as blank';
      log.warn({ file, line, column: headers[index] }, message, 'Unmerge them, and fill in each.', label());
    }
  }
}

export function dataRows(shape: Shape, spec: TableSpec<string>, grid: Grid, { body, hasSecondRow }: Header): GridRow[] {
  const { delimiter } = grid;
  const [header, second] = grid.rows;
  const { headers, indexes } = shape;
  const { file, log, tally } = shape.source;
  const read = [...indexes.values()];
  const lastRead = Math.max(...read);
  const hasUnnamed = headers.includes('');
  const repeats = (above: GridRow, cells: readonly string[]): boolean =>
    headers.every((_, i) => above.cells[i] === cells[i]);
  tally.read += grid.rows.length - 1;
  if (hasSecondRow) tally.leaveOut('a row of units');
  const computed = delimiter ? body : body.flatMap((row) => withComputedCells(shape, spec, row) ?? []);
  const data = computed.filter(({ line, cells }) => {
    if (repeats(header, cells) || (hasSecondRow && repeats(second, cells))) {
      tally.leaveOut('a repeat of the header');
      return false;
    }
    if (isComment(cells)) {
      tally.leaveOut('a comment');
      return false;
    }
    if (hasUnnamed || cells.length > headers.length) {
      const extra = cells.findIndex((cell, i) => cell && i >= headers.length);
      if (extra >= 0 && delimiter) {
        const message = `The row has more fields than the header: ${quote(cells[extra])} is under no name.`;
        const cure = `Put quotation marks round any value that holds ${JSON.stringify(delimiter)}, or name the column.`;
        log.error({ file, line, column: String(extra + 1) }, message, cure);
        return false;
      }
      // A first column with no name is the row number that data frames write.
      const unnamed = cells.find((cell, i) => cell && i > 0 && !headers[i]);
      if (unnamed) log.warn({ file, line }, 'Cells under no header are not read', undefined, quote(unnamed));
    }
    if (delimiter && cells.length <= lastRead) {
      const message = 'Rows with fewer fields than the header, whose last columns were taken as blank';
      log.warn({ file, line }, message, 'Check that nothing is cut off.', quote(cells[0]));
    }
    return true;
  });
  const last = data.at(-1);
  if (last && isTotalOf(last, data.slice(0, -1))) {
    data.pop();
    tally.leaveOut(TOTAL_ROW);
  }
  if (!delimiter) warnOfUnseen(shape, grid, data);
  return data;
}
