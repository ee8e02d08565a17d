/** Tells a table's data from the other rows below its header, and catches rows that do not fit the header. */

import { quote } from '../../common/wording.js';
import { type Grid, type GridRow, UNCOMPUTED } from '../formats/grid.js';
import { isErrorValue } from '../values/words.js';
import type { Header } from './header.js';
import type { Layout } from './row.js';

export type Shape = Omit<Layout, 'decimalMark'>;

/** An id may start with # too, but then it is a number, or the row has numbers in its other cells. */
function isComment(cells: readonly string[]): boolean {
  // A table copied from Markdown ends with its fence.
  if (cells[0] === '```') return true;
  if (!cells[0].startsWith('#') || isErrorValue(cells[0]) || /^#\d+$/.test(cells[0])) return false;
  return !cells.some((cell, i) => i > 0 && /^\W{0,2}\d|^[NSEW] ?\d|^POINT/.test(cell));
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

export function dataRows(shape: Shape, grid: Grid, { body, hasSecondRow }: Header): GridRow[] {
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
  const data = body.filter(({ line, cells }) => {
    if (repeats(header, cells) || (hasSecondRow && repeats(second, cells))) {
      tally.leaveOut('a repeat of the header');
      return false;
    }
    if (isComment(cells)) {
      tally.leaveOut('a comment');
      return false;
    }
    const uncomputed = delimiter ? undefined : read.find((i) => cells[i] === UNCOMPUTED);
    if (uncomputed !== undefined) {
      const cure = 'Open the workbook in a spreadsheet program and save it.';
      log.error({ file, line, column: headers[uncomputed] }, 'A formula has no stored value.', cure);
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
  if (!delimiter) warnOfUnseen(shape, grid, data);
  return data;
}
