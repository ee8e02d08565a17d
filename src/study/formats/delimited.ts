/** Text tables: commas, tabs, semicolons or bars, with the header anywhere among the first lines. */

import { CsvError, type Options, parse } from 'csv-parse/sync';
import { LIMITS } from '../limits.js';
import { refuse } from '../problem-log.js';
import { type GridRow, gridRow, refuseLongField, refuseTooManyCells } from './grid.js';
import { occursMoreThan } from './text.js';

const DELIMITERS: readonly string[] = [',', '\t', ';', '|'];

const DIALECT: Options = {
  record_delimiter: '\n',
  relax_column_count: true,
  // The seconds mark of 41°18'55"N is a quotation mark in the middle of a field.
  relax_quotes: true,
  trim: true,
  max_record_size: LIMITS.lineCharacters,
};

export interface DelimitedRow extends GridRow {
  readonly delimiter: string;
}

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

/** The header and the rows below it. */
export function delimitedRows(file: string, lines: readonly string[], header: DelimitedRow): GridRow[] {
  const { delimiter } = header;
  const text = lines.slice(header.line - 1).join('\n');
  if (occursMoreThan(text, delimiter, LIMITS.cells)) refuseTooManyCells(file);
  const rows: GridRow[] = [];
  let line = header.line;
  const options = { ...DIALECT, delimiter };
  const keep = (cells: string[]): void => {
    const row = gridRow(file, line, cells);
    if (row) rows.push(row);
    for (const cell of cells) {
      if (!cell.includes('\n')) continue;
      const parts = cell.split('\n');
      if (cell.split(delimiter).length >= Math.max(2, header.cells.length)) {
        const message = `A quoted field runs on to line ${line + parts.length - 1} and seems to take in whole rows.`;
        refuse(
          { file, line, column: String(cells.indexOf(cell) + 1) },
          message,
          'Close or remove the quotation mark, or join the lines.',
        );
      }
      line += parts.length - 1;
    }
    line++;
  };
  try {
    parse(text, options).forEach(keep);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The sound records before the fault tell on which line the faulty one starts.
    if (Number(error.records) > 0) parse(text, { ...options, to: Number(error.records) }).forEach(keep);
    const column = typeof error.index === 'number' ? error.index + 1 : undefined;
    if (error.code === 'CSV_MAX_RECORD_SIZE') refuseLongField(file, line, column);
    const cure = 'Put the whole field in quotation marks, and double any that are inside it.';
    refuse({ file, line, column: column?.toString() }, 'The quotation marks in this row do not pair up.', cure);
  }
  return rows;
}
