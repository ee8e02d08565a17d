import { stringify } from 'csv-stringify/sync';
import { guardText } from '../common/text-guard.js';

/** A number written to a fixed number of decimals. It stays a number: only text is guarded against formulas. */
export class Fixed {
  constructor(
    readonly value: number,
    readonly decimals: number,
  ) {}
}

export type Cell = string | number | Fixed | undefined;

export function km(distanceKm: number | undefined): Cell {
  return distanceKm === undefined ? undefined : new Fixed(distanceKm, 3);
}

function format(cell: Cell): string {
  if (cell instanceof Fixed) return cell.value.toFixed(cell.decimals);
  return typeof cell === 'string' ? guardText(cell) : String(cell ?? '');
}

const NEEDS_QUOTES = /[",\r\n]/;
const ROWS_PER_CHUNK = 2000;

/** Nearly every row needs no quotes, and joining it is several times quicker than the library. */
function lineOf(cells: readonly string[]): string {
  const isPlain = !cells.some((cell) => NEEDS_QUOTES.test(cell));
  return isPlain ? `${cells.join(',')}\n` : stringify([cells], { quoted_match: NEEDS_QUOTES });
}

/** A table as pieces of text, so that one of millions of rows need not be held whole. */
export function* csvChunks(header: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  let lines = [lineOf(header)];
  for (const row of rows) {
    if (lines.push(lineOf(row.map(format))) < ROWS_PER_CHUNK) continue;
    yield lines.join('');
    lines = [];
  }
  yield lines.join('');
}
