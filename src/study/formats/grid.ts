import { LIMITS } from '../limits.js';
import { refuse } from '../problem-log.js';
import { withCommas } from '../wording.js';

/** One row of a delimited file or a worksheet that has something in it. Cells are trimmed. */
export interface GridRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Stands in a worksheet's cell for a formula that was never calculated. Text files cannot hold it. */
export const UNCOMPUTED = '\0formula';

/** Zero-width characters come along when text is pasted from a web page. */
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;

export function cleanCell(cell: string): string {
  return /[^ -~]/.test(cell) ? cell.replace(INVISIBLE, '').replaceAll('\u00a0', ' ').normalize().trim() : cell.trim();
}

export function refuseLongField(file: string, line: number | undefined, column?: number): never {
  const message = `A field is longer than the limit of ${withCommas(LIMITS.fieldCharacters)} characters.`;
  refuse({ file, line, column: column?.toString() }, message, 'Shorten it, or close the quotation mark that opens it.');
}

export function refuseTooManyCells(file: string): never {
  const message = `The table has more than the limit of ${withCommas(LIMITS.cells)} cells.`;
  refuse({ file }, message, 'Remove the columns that are not needed.');
}

/** Undefined for a blank row. */
export function gridRow(file: string, line: number, rawCells: readonly string[]): GridRow | undefined {
  const long = rawCells.findIndex((cell) => cell.length > LIMITS.fieldCharacters);
  if (long >= 0) refuseLongField(file, line, long + 1);
  const cells = rawCells.map(cleanCell);
  const width = cells.findLastIndex(Boolean) + 1;
  if (width > LIMITS.columns) {
    refuse({ file, line }, `The row has more than the limit of ${LIMITS.columns} columns.`, 'Remove those not needed.');
  }
  return width > 0 ? { line, cells } : undefined;
}
