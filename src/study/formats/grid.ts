import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import { withCommas } from '../../common/wording.js';

/** One row of a delimited file or a worksheet that has something in it. Cells are trimmed. */
export interface GridRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** A worksheet hides it, or filters it out. */
  readonly hidden?: boolean;
  /** The columns that lie under a cell merged from their left. They are blank here. */
  readonly covered?: readonly number[];
}

/** A table in any form. */
export interface Grid {
  /** The header, then the rows below it. */
  readonly rows: readonly GridRow[];
  /** The cells on the line above the header. */
  readonly above?: readonly string[];
  /** Only a text table has one. */
  readonly delimiter?: string;
  readonly hiddenColumns?: ReadonlySet<number>;
}

/** The column that a header names, if any. */
export type KeyOf = (header: string) => string | undefined;

export interface DelimitedRow extends GridRow {
  readonly delimiter: string;
}

/** Stands in a worksheet's cell for a formula that was never calculated. Text files cannot hold it. */
export const UNCOMPUTED = '\0formula';
/** The same for a formula's 0 in a workbook that asks to be calculated, since scripts store that for want of a value. */
export const MAYBE_UNCOMPUTED = '\0zero';

/** Zero-width characters come along from a web page, and colour codes from a terminal, which would obey them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it removes
const INVISIBLE = /\x1b\[[\d;]*m|[\x01-\x08\x0b-\x1f\x7f-\x9f\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;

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
  let width = 0;
  const cells = rawCells.map((raw, i) => {
    if (raw.length > LIMITS.fieldCharacters) refuseLongField(file, line, i + 1);
    const cell = cleanCell(raw);
    if (cell) width = i + 1;
    return cell;
  });
  if (width > LIMITS.columns) {
    refuse({ file, line }, `The row has more than the limit of ${LIMITS.columns} columns.`, 'Remove those not needed.');
  }
  return width > 0 ? { line, cells } : undefined;
}
