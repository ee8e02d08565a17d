/** Any table, in any of its forms, as rows whose cells are found by column name. */

import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import { checkSiteFigures } from '../coordinates/figures.js';
import { SiteHeaders } from '../coordinates/headers.js';
import { delimitedRows, possibleHeaders } from '../formats/delimited.js';
import { cleanCell, type Grid, type GridRow } from '../formats/grid.js';
import { featureGrid, looksLikeJson } from '../formats/json-table.js';
import { readText, splitLines, startsWithHex } from '../formats/text.js';
import type { Worksheet } from '../formats/xlsx.js';
import type { Source } from '../source.js';
import { type DecimalMark, decimalMarkShownBy } from '../values/number.js';
import type { TableSpec } from './columns.js';
import { dataRows, type Shape } from './data-rows.js';
import { type Header, readHeader } from './header.js';
import { type HeaderMatcher, matcherOf } from './matcher.js';
import { type Layout, Row } from './row.js';
import { chooseSheet } from './sheets.js';

export function isWorkbook({ bytes }: Source): boolean {
  return startsWithHex(bytes, '504b0304');
}

function decimalMarkOf(
  spec: TableSpec<string>,
  indexes: ReadonlyMap<string, number>,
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

/** The header's names, once those near the coordinates are explained, and where each column is. */
function readColumns(source: Source, grid: Grid, header: Header, matcher: HeaderMatcher<string>): Shape {
  const { file, log, tally } = source;
  const hasSites = 'point' in matcher.spec.columns;
  const site = hasSites ? new SiteHeaders(header.names, header.body, (name) => matcher.keyOf(name)) : undefined;
  // In text, a row that is longer than the header has a fault of its own.
  site?.refuseUnnamedParts(file, grid.delimiter === undefined);
  const names = site?.names ?? header.names;
  const headers = names.slice(0, names.findLastIndex(Boolean) + 1);
  const indexes = matcher.locate(headers, site?.notPairs() ?? [], { file, line: header.line }, log);
  return { source: { file, log, tally }, headerLine: header.line, headers, indexes };
}

function toRows<Key extends string>(source: Source, spec: TableSpec<Key>, grid: Grid): Row<Key>[] {
  const matcher = matcherOf<string>(spec);
  if (grid.rows.length === 0) matcher.refuseNoHeader(source.file);
  const header = readHeader(source.file, grid, matcher);
  const shape = readColumns(source, grid, header, matcher);
  const data = dataRows(shape, grid, header);
  const layout: Layout = { ...shape, decimalMark: decimalMarkOf(spec, shape.indexes, data, grid.delimiter) };
  const rows = data.map((row) => new Row<string>(layout, row));
  if ('point' in spec.columns) checkSiteFigures(rows);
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
  const matcher = matcherOf(spec);
  if (looksLikeJson(text))
    return toRows(
      source,
      spec,
      featureGrid(source, text, (name) => matcher.keyOf(name)),
    );
  if (/^\s*<(\?xml|!doctype|html|kml|gpx|table)/i.test(text)) {
    refuse({ file }, 'This is a web page, KML or other XML, not a table.', 'Save it as CSV, .xlsx or GeoJSON.');
  }
  const lines = splitLines(text, file, spec.mostLines);
  const header = matcher.best(possibleHeaders(lines)) ?? matcher.refuseNoHeader(file);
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
