/** One name for each column, from a header that may take two rows. */

import { refuse } from '../../common/problem-log.js';
import { bareName, quote } from '../../common/wording.js';
import type { Grid, GridRow, KeyOf } from '../formats/grid.js';
import { startsWithFigure } from '../values/number.js';
import { type HeaderMatcher, isRemarksHeader } from './matcher.js';

export interface Header {
  readonly line: number;
  readonly names: readonly string[];
  /** The rows below it. */
  readonly body: readonly GridRow[];
  /** The row below the first was part of it. */
  readonly hasSecondRow: boolean;
}

/** Units and forms that change no column's meaning. `W` under the power is not one of them. */
const PLAIN_UNIT =
  /^[([]?(-|°|deg(rees)?|decimal degrees|[km]hz|kw|mv\/m|y(es)?\/no?|yyyy-mm-dd|date|text|string|float|double|integer|number|numeric|units?)[)\]]?$/i;
const BRACKETED = /^[([]\D.*[)\]]$/;
const NIGHT = /night|critical/i;
/** A longer text that speaks of the night is a title. */
const LONGEST_HEADING = 20;
/** The words of a label that change what its column holds. */
const QUALIFIER = /\b(watts?|thousands|millions|night(time)?)\b/i;
/** The Census Bureau joins the parts of a label with this. */
const CENSUS_LABEL = '!!';

type Matcher = HeaderMatcher<string>;

/** No name, or the one that pandas, R, Power Query, Access, QGIS or SheetJS gives a column that has none. */
export function isPlaceholder(header: string): boolean {
  return /^((unnamed|column|col|field|empty|f|v|x)?\d+|unnamed\d+level\d|empty|)$/.test(bareName(header));
}

/** A heading such as `Location` over `Lat` and `Lon` names no column itself. */
function isHeading(top: string, matcher: Matcher): boolean {
  const key = matcher.keyOf(top);
  return (key === undefined || matcher.isVague(key)) && !NIGHT.test(top);
}

function joined(top: string, bottom: string, matcher: Matcher): string {
  const { keyOf } = matcher;
  if (!bottom || bottom === top || bottom === '-') return top;
  if (isPlaceholder(top)) return bottom;
  const both = `${top} ${bottom}`;
  if (keyOf(both)) return both;
  if (keyOf(bottom) && isHeading(top, matcher) && !PLAIN_UNIT.test(bottom)) return bottom;
  return PLAIN_UNIT.test(bottom) && keyOf(top) ? top : both;
}

/** Whether `bottom` goes on with the header `top`, and is no row of data. */
function continues(top: readonly string[], bottom: readonly string[], matcher: Matcher): boolean {
  const { keyOf, spec } = matcher;
  const fits = (cell: string, i: number): boolean => {
    const above = top[i] ?? '';
    if (PLAIN_UNIT.test(cell) || BRACKETED.test(cell) || spec.compound?.isPartName(cell)) return true;
    return keyOf(`${above} ${cell}`) !== undefined || (keyOf(cell) !== undefined && isHeading(above, matcher));
  };
  const own = [...bottom.keys()].filter((i) => bottom[i] && bottom[i] !== top[i]);
  if (own.length === 0 || bottom[0].startsWith('#') || own.some((i) => startsWithFigure(bottom[i]))) return false;
  if (own.every((i) => fits(bottom[i], i))) return true;
  const namesRow = (i: number): boolean => spec.required[0].includes(keyOf(top[i] ?? '') ?? '');
  const isUnnamed = own.every((i) => !namesRow(i) || (bottom[i] !== '-' && keyOf(`${top[i]} ${bottom[i]}`)));
  return isUnnamed && own.some((i) => bottom[i].length > 1 && fits(bottom[i], i));
}

/** The columns that a label names, whole or by a word or two of it. */
function keysIn(label: string, keyOf: KeyOf): (string | undefined)[] {
  const words = label.split(/[^\p{L}\d]+/u).filter(({ length }) => length > 1);
  return [label, ...words, ...words.slice(1).map((word, i) => words[i] + word)].map(keyOf);
}

/** Whether `bottom` says in words what the codes of `top` stand for. A row of faulty data does not name its columns. */
function areLabels(top: readonly string[], bottom: readonly string[], keyOf: KeyOf): boolean {
  const isValue = (cell: string): boolean => startsWithFigure(cell) && !/\p{L}{4}/u.test(cell.replace(/point/i, ''));
  if (bottom.some(isValue) || bottom[0]?.startsWith('#') || bottom.every((cell, i) => cell === top[i])) return false;
  const naming = top.filter((name, i) => keyOf(name) && keysIn(bottom[i] ?? '', keyOf).includes(keyOf(name)));
  return naming.length >= 2 || bottom.some((cell) => cell.includes(CENSUS_LABEL));
}

/** A code that is known stands. One that is not gives way to its label's last part, if no other column has that name. */
function labelled(top: readonly string[], labels: readonly string[], keyOf: KeyOf): string[] {
  const taken = top.map(keyOf);
  return top.map((name, i) => {
    const label = labels[i] ?? '';
    if (taken[i]) return QUALIFIER.test(name) ? name : `${name} ${QUALIFIER.exec(label)?.[0] ?? ''}`.trim();
    const lastPart = label.split(CENSUS_LABEL).at(-1) ?? '';
    return taken.includes(keyOf(lastPart)) || /margin of error|percent/i.test(label) ? name : lastPart;
  });
}

/** The line above a header may hold the start of its names, or the whole of those that are set over both lines. */
function withLineAbove(top: readonly string[], bottom: readonly string[], matcher: Matcher): string[] {
  const { keyOf } = matcher;
  return Array.from({ length: Math.max(top.length, bottom.length) }, (_, i) => {
    const [above = '', cell = ''] = [top[i], bottom[i]];
    if (keyOf(cell) && !PLAIN_UNIT.test(cell))
      return NIGHT.test(above) && above.length < LONGEST_HEADING ? `${above} ${cell}` : cell;
    const name = joined(above, cell, matcher);
    return keyOf(name) ? name : cell;
  });
}

function tidy(cells: readonly string[]): string[] {
  return cells.map((cell) => cell.replace(/\s+/g, ' '));
}

export function readHeader(file: string, grid: Grid, matcher: Matcher): Header {
  const { keyOf, spec } = matcher;
  const [{ line, cells }, next] = grid.rows;
  let names = matcher.withoutSharedPrefix(tidy(cells));
  const above = tidy(grid.above ?? []);
  // A title is one cell, and a comment lists the columns in its own way.
  if (above.filter(Boolean).length > 1 && !above[0].startsWith('#')) {
    if (matcher.missing(names).length > 0) spec.compound?.checkTwoRows({ file, line }, above, names);
    names = withLineAbove(above, names, matcher);
  }
  const [top, below] = [names, tidy(next?.cells ?? [])];
  const hasLabels = areLabels(top, below, keyOf);
  const hasSecondRow = hasLabels || continues(top, below, matcher);
  if (hasSecondRow) {
    spec.compound?.checkTwoRows({ file, line: next.line }, top, below);
    const width = Math.max(top.length, below.length);
    const joins = Array.from({ length: width }, (_, i) => joined(top[i] ?? '', below[i] ?? '', matcher));
    // Labels are units too where that makes a known name, as `West` does under `Longitude`.
    names = hasLabels ? labelled(top, below, keyOf).map((name, i) => (keyOf(joins[i]) ? joins[i] : name)) : joins;
  }
  return { line, names, body: grid.rows.slice(hasSecondRow ? 2 : 1), hasSecondRow };
}

/** Refuses a table whose names run down its first column. `rows` are the file's first; `header` is the best of them. */
export function refuseSideways(
  file: string,
  rows: readonly GridRow[],
  header: GridRow | undefined,
  matcher: Matcher,
): void {
  const { readsOther, rowNoun = 'entry' } = matcher.spec;
  const isName = (cell: string): boolean =>
    cell.length > 1 && Boolean(matcher.keyOf(cell) || readsOther?.(cell) || isRemarksHeader(cell));
  if (header?.cells.slice(1).some(isName) && matcher.missing(header.cells).length === 0) return;
  const [first, ...others] = rows.filter(({ cells }) => cells.length > 1 && cells.some(Boolean));
  if (!first) return;
  const across = first.cells.slice(1).filter(Boolean);
  const down = others.map(({ cells }) => cells[0]).filter(isName);
  if (down.length === 0 || 2 * down.length < others.length || 2 * across.filter(isName).length >= across.length) return;
  const message = `The table is sideways: the names of its columns, such as ${quote(down[0])}, run down the first column.`;
  refuse({ file, line: first.line }, message, `Transpose it, so that it has a row for each ${rowNoun}.`);
}
