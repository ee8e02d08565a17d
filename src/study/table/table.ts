/** Any table, in any of its forms, as rows whose cells are found by column name. */

import { delimitedRows, possibleHeaders } from '../formats/delimited.js';
import type { GridRow } from '../formats/grid.js';
import { readText, splitLines, startsWithHex } from '../formats/text.js';
import type { Worksheet } from '../formats/xlsx.js';
import { LIMITS } from '../limits.js';
import { refuse } from '../problem-log.js';
import type { Source } from '../source.js';
import { type DecimalMark, decimalMarkShownBy } from '../values/number.js';
import { quote } from '../wording.js';
import { matcherOf, type TableSpec } from './columns.js';
import { dataRows } from './data-rows.js';
import { type Layout, Row } from './row.js';
import { qualifyParts } from './site-columns.js';

export function isWorkbook({ bytes }: Source): boolean {
  return startsWithHex(bytes, '504b0304');
}

function decimalMarkOf<Key extends string>(
  spec: TableSpec<Key>,
  indexes: ReadonlyMap<Key, number>,
  rows: readonly GridRow[],
  delimiter: string | undefined,
): DecimalMark {
  // A workbook stores its numbers with a point, whatever it displays.
  const shown = new Set<string | undefined>(delimiter ? [] : ['.']);
  for (const [key, index] of indexes) {
    const { numeric } = spec.columns[key];
    if (!numeric) continue;
    for (const { cells } of rows) {
      const cell = cells[index] ?? '';
      const isNews = (!shown.has('.') && cell.includes('.')) || (!shown.has(',') && cell.includes(','));
      if (isNews) shown.add(decimalMarkShownBy(cell, numeric === 'small'));
    }
  }
  if (shown.has(',')) return shown.has('.') ? 'unknown' : ',';
  return shown.has('.') || delimiter === ',' ? '.' : 'unknown';
}

/** `grid` starts with the header. A worksheet has no delimiter. */
function toRows<Key extends string>(
  { file, log, tally }: Source,
  spec: TableSpec<Key>,
  [header, ...grid]: readonly GridRow[],
  delimiter?: string,
): Row<Key>[] {
  const matcher = matcherOf(spec);
  const written = header.cells.slice(0, header.cells.findLastIndex(Boolean) + 1).map((h) => h.replace(/\s+/g, ' '));
  const headers = qualifyParts(written, (name) => matcher.keyOf(name));
  const indexes = matcher.locate(headers, { file, line: header.line }, log);
  const source = { file, log, tally };
  const data = dataRows({ source, headers, indexes }, header, grid, delimiter);
  const decimalMark = decimalMarkOf(spec, indexes, data, delimiter);
  const layout: Layout = { source, headers, indexes, decimalMark };
  return data.map((row) => new Row(layout, row));
}

export async function readSheets(source: Source): Promise<Worksheet[]> {
  return (await import('../formats/xlsx.js')).readWorkbook(source);
}

export function workbookTable<Key extends string>(
  source: Source,
  worksheets: readonly Worksheet[],
  spec: TableSpec<Key>,
): Row<Key>[] {
  const matcher = matcherOf(spec);
  const sheets = worksheets.flatMap(({ name, rows }) => {
    const header = matcher.best(rows.slice(0, LIMITS.titleLines + 1));
    return header ? [{ name, cells: header.cells, grid: rows.slice(rows.indexOf(header)) }] : [];
  });
  const fitting = sheets.filter(({ cells }) => matcher.missing(cells).length === 0);
  // A study kept in one workbook has sheets named for its inputs, and candidates and TIS share their required columns.
  const named = fitting.filter(({ name }) => spec.sheetName.test(name));
  const [sheet = matcher.best(sheets), rival] = named.length > 0 ? named : fitting;
  if (!sheet) return matcher.refuseNoHeader(source.file);
  if (rival) {
    const message = `The sheets ${quote(sheet.name)} and ${quote(rival.name)} could both be the table.`;
    refuse({ file: source.file }, message, 'Hide or delete one, or save the right one as a file of its own.');
  }
  return toRows(source, spec, sheet.grid);
}

export function hasHeader<Key extends string>(rows: readonly GridRow[], spec: TableSpec<Key>): boolean {
  const matcher = matcherOf(spec);
  const header = matcher.best(rows.filter(({ line }) => line <= LIMITS.titleLines + 1));
  return header !== undefined && matcher.missing(header.cells).length === 0;
}

export async function textTable<Key extends string>(
  source: Source,
  lines: string[],
  spec: TableSpec<Key>,
): Promise<Row<Key>[]> {
  const matcher = matcherOf(spec);
  const header = matcher.best(possibleHeaders(lines)) ?? matcher.refuseNoHeader(source.file);
  const grid = await delimitedRows(source.file, lines, header, (spec.mostRows ?? LIMITS.rows) + 2);
  return grid.length > 0 ? toRows(source, spec, grid, header.delimiter) : matcher.refuseNoHeader(source.file);
}

export async function readTable<Key extends string>(source: Source, spec: TableSpec<Key>): Promise<Row<Key>[]> {
  if (isWorkbook(source)) return workbookTable(source, await readSheets(source), spec);
  return textTable(source, splitLines(await readText(source), source.file), spec);
}
