/** Text tables: commas, tabs, semicolons or bars, with the header anywhere among the first lines. */

import { LIMITS } from '../../common/limits.js';
import { type DelimitedRow, type GridRow, gridRow, refuseTooManyCells } from './grid.js';
import { occursMoreThan } from './text.js';

const DELIMITERS: readonly string[] = [',', '\t', ';', '|'];

/** Each of the first lines, split in each way that the file might mean: the header is among them. */
export function possibleHeaders(lines: readonly string[]): DelimitedRow[] {
  const declared = /^"?sep=(.)/i.exec(lines[0])?.[1];
  return lines.slice(0, LIMITS.titleLines + 1).flatMap((text, i) =>
    (declared ? [declared] : DELIMITERS).map((delimiter) => {
      // Enough to recognise names. A header cell may be wrapped over two lines, so an open quote takes in the next.
      const wrapped = text.split('"').length % 2 === 0 ? `${text} ${lines[i + 1] ?? ''}` : text;
      return { line: i + 1, delimiter, cells: wrapped.split(delimiter, LIMITS.columns) };
    }),
  );
}

/** The header and the rows below it, `mostRows` in all. */
export async function delimitedRows(
  file: string,
  lines: readonly string[],
  header: DelimitedRow,
  mostRows: number,
): Promise<GridRow[]> {
  const body = lines.slice(header.line - 1);
  const text = body.join('\n');
  if (occursMoreThan(text, header.delimiter, LIMITS.cells)) refuseTooManyCells(file);
  if (text.includes('"')) return (await import('./quoted.js')).quotedRows(file, text, header, mostRows);
  // Without quotation marks a split is exact, and several times faster than loading and running a parser.
  const rows: GridRow[] = [];
  for (let i = 0; i < body.length && rows.length < mostRows; i++) {
    const row = gridRow(file, header.line + i, body[i].split(header.delimiter));
    if (row) rows.push(row);
  }
  return rows;
}
