/** Delimited text that has quotation marks in it (RFC 4180, read leniently). */

import { CsvError, type Options, parse } from 'csv-parse/sync';
import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import { type DelimitedRow, type GridRow, gridRow, refuseLongField } from './grid.js';

const DIALECT: Options = {
  record_delimiter: '\n',
  relax_column_count: true,
  // The seconds mark of 41°18'55"N is a quotation mark in the middle of a field.
  relax_quotes: true,
  trim: true,
  max_record_size: LIMITS.lineCharacters,
};

/** `="007"` is how exports keep a spreadsheet from dropping the zeros. */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** Thrown to stop the parser, whose own limit would count blank rows too. */
const ENOUGH = new Error('Enough rows are read.');

/** `text` starts with the header. */
export function quotedRows(file: string, text: string, header: DelimitedRow, mostRows: number): GridRow[] {
  const { delimiter } = header;
  const rows: GridRow[] = [];
  let line = header.line;
  const keep = (cells: string[]): null => {
    const row = gridRow(
      file,
      line,
      cells.map((cell) => (cell[0] === '=' ? cell.replace(TEXT_FORMULA, '$1') : cell)),
    );
    if (row) rows.push(row);
    for (const [i, cell] of cells.entries()) {
      if (!cell.includes('\n')) continue;
      const lastLine = line + cell.split('\n').length - 1;
      if (/\d/.test(cell) && cell.split(delimiter).length >= Math.max(2, header.cells.length)) {
        const message = `A quoted field runs on to line ${lastLine} and seems to take in whole rows.`;
        refuse(
          { file, line, column: String(i + 1) },
          message,
          'Close or remove the quotation mark, or join the lines.',
        );
      }
      line = lastLine;
    }
    line++;
    if (rows.length >= mostRows) throw ENOUGH;
    return null;
  };
  try {
    parse(text, { ...DIALECT, delimiter, on_record: keep });
  } catch (error) {
    if (error === ENOUGH) return rows;
    if (!(error instanceof CsvError)) throw error;
    const column = typeof error.index === 'number' ? error.index + 1 : undefined;
    if (error.code === 'CSV_MAX_RECORD_SIZE') refuseLongField(file, line, column);
    const cure = 'Put the whole field in quotation marks, and double any that are inside it.';
    refuse({ file, line, column: column?.toString() }, 'The quotation marks in this row do not pair up.', cure);
  }
  return rows;
}
