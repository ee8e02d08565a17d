/** One name for each column, from a header that may take two rows. */

import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import { isMinutesHeader, isPlaceholder, NAME_THE_PARTS } from '../coordinates/headers.js';
import type { Grid, GridRow } from '../formats/grid.js';
import type { HeaderMatcher } from './matcher.js';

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
  /^[([]?(-|°|deg(rees)?|decimal degrees|[km]hz|kw|mv\/m|y(es)?\/no?|yyyy-mm-dd|date|text|units?)[)\]]?$/i;
const BRACKETED = /^[([]\D.*[)\]]$/;
const FIGURE = /^\W{0,2}\d|^[NSEW] ?\d|^\w*point\b.*\d/i;
const NIGHT = /night|critical/i;

type KeyOf = (header: string) => string | undefined;

/** A heading such as `Location` over `Lat` and `Lon` names no column itself. */
function isHeading(top: string, keyOf: KeyOf): boolean {
  return [undefined, 'point'].includes(keyOf(top)) && !NIGHT.test(top);
}

function joined(top: string, bottom: string, keyOf: KeyOf): string {
  if (!bottom || bottom === top || bottom === '-') return top;
  if (isPlaceholder(top)) return bottom;
  const both = `${top} ${bottom}`;
  if (keyOf(both)) return both;
  if (keyOf(bottom) && isHeading(top, keyOf) && !PLAIN_UNIT.test(bottom)) return bottom;
  return PLAIN_UNIT.test(bottom) && keyOf(top) ? top : both;
}

/** Whether `bottom` goes on with the header `top`, and is no row of data. */
function continues(top: readonly string[], bottom: readonly string[], matcher: HeaderMatcher<string>): boolean {
  const keyOf: KeyOf = (header) => matcher.keyOf(header);
  const fits = (cell: string, i: number): boolean => {
    const above = top[i] ?? '';
    if (PLAIN_UNIT.test(cell) || BRACKETED.test(cell) || isMinutesHeader(cell)) return true;
    return keyOf(`${above} ${cell}`) !== undefined || (keyOf(cell) !== undefined && isHeading(above, keyOf));
  };
  const own = [...bottom.keys()].filter((i) => bottom[i] && bottom[i] !== top[i]);
  if (own.length === 0 || bottom[0].startsWith('#') || own.some((i) => FIGURE.test(bottom[i]))) return false;
  if (own.every((i) => fits(bottom[i], i))) return true;
  const namesRow = (i: number): boolean => matcher.spec.required[0].includes(keyOf(top[i] ?? '') ?? '');
  const isUnnamed = own.every((i) => !namesRow(i) || (bottom[i] !== '-' && keyOf(`${top[i]} ${bottom[i]}`)));
  return isUnnamed && own.some((i) => bottom[i].length > 1 && fits(bottom[i], i));
}

/** Which coordinate a lone `Min` belongs to is shown only by the width of a merged cell, which a file may not keep. */
function refuseSplitCoordinate(file: string, line: number, top: readonly string[], bottom: readonly string[]): void {
  const index = bottom.findIndex((cell, i) => isMinutesHeader(cell) && isPlaceholder(top[i] ?? ''));
  if (index < 0) return;
  const message = `The header takes two rows, and ${quote(bottom[index])} has nothing above it to say whose minutes it holds.`;
  refuse({ file, line, column: String(index + 1) }, message, `Keep the header to one row. ${NAME_THE_PARTS}`);
}

/** The line above a header may hold the start of its names, or the whole of those that are set over both lines. */
function withLineAbove(top: readonly string[], bottom: readonly string[], keyOf: KeyOf): string[] {
  return Array.from({ length: Math.max(top.length, bottom.length) }, (_, i) => {
    const [above = '', cell = ''] = [top[i], bottom[i]];
    if (keyOf(cell) && !PLAIN_UNIT.test(cell))
      return NIGHT.test(above) && above.length < 20 ? `${above} ${cell}` : cell;
    const name = joined(above, cell, keyOf);
    return keyOf(name) ? name : cell;
  });
}

function tidy(cells: readonly string[]): string[] {
  return cells.map((cell) => cell.replace(/\s+/g, ' '));
}

export function readHeader(file: string, grid: Grid, matcher: HeaderMatcher<string>): Header {
  const keyOf: KeyOf = (header) => matcher.keyOf(header);
  const [{ line, cells }, next] = grid.rows;
  let names = matcher.withoutSharedPrefix(tidy(cells));
  const above = tidy(grid.above ?? []);
  // A title is one cell, and a comment lists the columns in its own way.
  if (above.filter(Boolean).length > 1 && !above[0].startsWith('#')) {
    if (matcher.missing(names).length > 0) refuseSplitCoordinate(file, line, above, names);
    names = withLineAbove(above, names, keyOf);
  }
  const below = tidy(next?.cells ?? []);
  const hasSecondRow = continues(names, below, matcher);
  if (hasSecondRow) {
    const top = names;
    refuseSplitCoordinate(file, next.line, top, below);
    names = Array.from({ length: Math.max(top.length, below.length) }, (_, i) =>
      joined(top[i] ?? '', below[i] ?? '', keyOf),
    );
  }
  return { line, names, body: grid.rows.slice(hasSecondRow ? 2 : 1), hasSecondRow };
}
