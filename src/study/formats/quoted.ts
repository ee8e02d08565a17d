/** Delimited text that has quotation marks in it (RFC 4180, read leniently). */

import { CsvError, type Options, parse } from 'csv-parse/sync';
import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import { startsWithFigure } from '../values/number.js';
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

/** `-`, or empty for a figure that is not negative. Undefined for what is no figure. */
function signOf(cell = ''): string | undefined {
  return startsWithFigure(cell.trim()) ? /^\s*(-?)/.exec(cell)?.[1] : undefined;
}

/**
 * Whether a quoted field is rows caught between two stray quotation marks, and not an address or a note. Its first line
 * would be the end of a row and its last the start of one, so together they make a row, as each line between does.
 */
function takesInRows(cells: readonly string[], index: number, width: number, delimiter: string): boolean {
  const [first, ...between] = cells[index].split('\n').map((piece) => piece.split(delimiter));
  const last = between.pop() ?? [];
  const figures = [...cells.keys()].filter((column) => column !== index && signOf(cells[column]) !== undefined);
  const isRow = (fields: readonly string[]): boolean =>
    fields.length === width && figures.every((column) => signOf(fields[column]) === signOf(cells[column]));
  // Marks in two different columns leave the record with another width than the header's, but each end makes a row.
  const endWidths = [index + first.length, last.length + cells.length - index - 1];
  if (cells.length !== width && endWidths.every((each) => each >= width)) return true;
  const endsFit = last.length === index + 1 && isRow([...last, ...first.slice(1)]);
  return width > 1 && (figures.length > 0 ? endsFit || between.some(isRow) : endsFit && between.every(isRow));
}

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
      if (takesInRows(cells, i, rows[0]?.cells.length ?? cells.length, delimiter)) {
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
