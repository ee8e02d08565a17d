/** Tells a table's data from the other rows below its header, and catches rows that do not fit the header. */

import { type GridRow, UNCOMPUTED } from '../formats/grid.js';
import { refuse } from '../problem-log.js';
import { quote } from '../wording.js';
import type { Layout } from './row.js';

type Shape = Omit<Layout, 'decimalMark'>;

/** An id may start with # too, but then the row has numbers in its other cells. */
function isComment(cells: readonly string[]): boolean {
  return cells[0].startsWith('#') && !cells.some((cell, i) => i > 0 && /^\W{0,2}\d|^[NSEW] ?\d/.test(cell));
}

/** Only units that the columns are read in: a row that says `W` under the power must not pass. */
const UNIT = /^[([]?(|-|°|deg(rees)?|decimal degrees|[km]hz|kw|mv\/m|y(es)?\/no?|yyyy-mm-dd|date|text|units?)[)\]]?$/i;

/** Under a header merged across three cells, reading only the first would drop the minutes and seconds. */
function refuseUnnamedParts({ source, headers, indexes }: Shape, { line, cells }: GridRow): void {
  for (const key of ['lat', 'lon', 'lat_deg', 'lon_deg']) {
    const index = indexes.get(key) ?? Number.NaN;
    if (headers[index + 1] || !/^-?\d+$/.test(cells[index]) || !/^\d\d?([.,]\d+)?$/.test(cells[index + 1])) continue;
    const axis = key.slice(0, 3);
    refuse(
      { file: source.file, line, column: String(index + 2) },
      `The column after ${quote(headers[index])} has no name, and may hold its minutes or decimals.`,
      `Name the parts ${axis}_deg, ${axis}_min and ${axis}_sec, or write the coordinate in one cell.`,
    );
  }
}

/** A worksheet has no delimiter. */
export function dataRows(shape: Shape, header: GridRow, grid: readonly GridRow[], delimiter?: string): GridRow[] {
  const { headers, indexes } = shape;
  const { file, log, tally } = shape.source;
  const read = [...indexes.values()];
  const lastRead = Math.max(...read);
  const hasUnnamed = headers.includes('');
  tally.read += grid.length;
  return grid.filter((row) => {
    const { line, cells } = row;
    if (headers.every((_, i) => header.cells[i] === cells[i])) {
      tally.leaveOut('a repeat of the header');
      return false;
    }
    if (isComment(cells)) {
      tally.leaveOut('a comment');
      return false;
    }
    if (row === grid[0] && cells.every((cell) => UNIT.test(cell))) {
      tally.leaveOut('a row of units');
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
      refuseUnnamedParts(shape, row);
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
}
