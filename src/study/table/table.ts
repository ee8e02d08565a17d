/** Any table, in any of its forms, as rows whose cells are found by column name. */

import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import { delimitedRows, possibleHeaders } from '../formats/delimited.js';
import { cleanCell, type Grid, type GridRow } from '../formats/grid.js';
import { jsonGrid, looksLikeJson } from '../formats/json-table.js';
import { readText, splitLines, startsWithHex } from '../formats/text.js';
import type { Worksheet } from '../formats/xlsx.js';
import type { Source } from '../source.js';
import { type DecimalMark, decimalMarkShownBy } from '../values/number.js';
import type { Column, TableSpec } from './columns.js';
import { dataRows, type Shape } from './data-rows.js';
import { type Header, readHeader, refuseSideways } from './header.js';
import { type HeaderMatcher, matcherOf } from './matcher.js';
import { type Layout, Row } from './row.js';
import { chooseSheet } from './sheets.js';

export function isWorkbook({ bytes }: Source): boolean {
  return startsWithHex(bytes, '504b0304');
}

function decimalMarkOf(
  spec: TableSpec<string>,
  { headers, indexes }: Shape,
  rows: readonly GridRow[],
  delimiter: string | undefined,
): DecimalMark {
  const kinds = headers.map((header): Column['numeric'] => (spec.readsOther?.(header) ? 'large' : undefined));
  for (const [key, index] of indexes) kinds[index] = spec.columns[key].numeric;
  // A workbook stores its numbers with a point, whatever it displays.
  const shown = new Set<string | undefined>(delimiter ? [] : ['.']);
  for (const [index, kind] of kinds.entries()) {
    if (!kind) continue;
    for (const { cells } of rows) {
      const cell = cells[index] ?? '';
      const isNews = (!shown.has('.') && cell.includes('.')) || (!shown.has(',') && cell.includes(','));
      if (isNews) shown.add(decimalMarkShownBy(cell, kind === 'small'));
    }
  }
  if (shown.has(',')) return shown.has('.') ? 'unknown' : ',';
  return shown.has('.') || delimiter === ',' ? '.' : 'unknown';
}

/** The header's names, and where each column is. */
function readColumns(source: Source, grid: Grid, header: Header, matcher: HeaderMatcher<string>): Shape {
  const { file, log, tally } = source;
  const { names, line, body } = header;
  const isText = grid.delimiter !== undefined;
  const explained = matcher.spec.compound?.explain({ file, line }, names, body, matcher.keyOf, isText) ?? { names };
  const headers = explained.names.slice(0, explained.names.findLastIndex(Boolean) + 1);
  return {
    source: { file, log, tally },
    headerLine: line,
    headers,
    indexes: matcher.locate(explained, { file, line }, log),
  };
}

function toRows<Key extends string>(source: Source, spec: TableSpec<Key>, grid: Grid): Row<Key>[] {
  const matcher = matcherOf<string>(spec);
  if (grid.rows.length === 0) matcher.refuseNoHeader(source.file);
  const header = readHeader(source.file, grid, matcher);
  const shape = readColumns(source, grid, header, matcher);
  const data = dataRows(shape, spec, grid, header);
  const layout: Layout = { ...shape, decimalMark: decimalMarkOf(spec, shape, data, grid.delimiter) };
  const rows = data.map((row) => new Row<string>(layout, row));
  spec.compound?.checkRows(rows);
  return rows;
}

export async function readSheets(source: Source): Promise<Worksheet[]> {
  return (await import('../formats/xlsx.js')).readWorkbook(source);
}

export function workbookTable<Key extends string>(
  source: Source,
  worksheets: readonly Worksheet[],
  spec: TableSpec<Key>,
): Row<Key>[] {
  return toRows(source, spec, chooseSheet(source, worksheets, matcherOf<string>(spec)));
}

export function hasHeader<Key extends string>(rows: readonly GridRow[], spec: TableSpec<Key>): boolean {
  const matcher = matcherOf(spec);
  const header = matcher.best(rows.filter(({ line }) => line <= LIMITS.titleLines + 1));
  return header !== undefined && matcher.missing(header.cells).length === 0;
}

export async function textTable<Key extends string>(
  source: Source,
  text: string,
  spec: TableSpec<Key>,
): Promise<Row<Key>[]> {
  const { file } = source;
  const matcher = matcherOf<string>(spec);
  if (looksLikeJson(text)) return toRows(source, spec, jsonGrid(source, text, matcher.keyOf));
  if (/^\s*<(\?xml|!doctype|html|kml|gpx|table)/i.test(text)) {
    refuse({ file }, 'This is a web page, KML or other XML, not a table.', 'Save it as CSV, .xlsx or GeoJSON.');
  }
  const lines = splitLines(text, source, spec.mostLines);
  const top = possibleHeaders(lines);
  const header = matcher.best(top);
  for (const delimiter of new Set(top.map((row) => row.delimiter))) {
    refuseSideways(
      file,
      top.filter((row) => row.delimiter === delimiter),
      header,
      matcher,
    );
  }
  if (!header) return matcher.refuseNoHeader(file);
  const rows = await delimitedRows(file, lines, header, (spec.mostRows ?? spec.mostLines ?? LIMITS.rows) + 3);
  const { delimiter } = header;
  const above = lines[header.line - 2]
    ?.split(delimiter, LIMITS.columns)
    .map((cell) => cleanCell(cell.replaceAll('"', '')));
  return toRows(source, spec, { rows, above, delimiter });
}

export async function readTable<Key extends string>(source: Source, spec: TableSpec<Key>): Promise<Row<Key>[]> {
  if (isWorkbook(source)) return workbookTable(source, await readSheets(source), spec);
  return textTable(source, await readText(source), spec);
}
