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

const ROWS_PER_CHUNK = 2000;

/** A table as pieces of text, so that one of millions of rows need not be held whole. */
export function* csvChunks(header: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  let batch: string[][] = [[...header]];
  for (const row of rows) {
    if (batch.push(row.map(format)) < ROWS_PER_CHUNK) continue;
    yield stringify(batch, { quoted_match: /[\r\n]/ });
    batch = [];
  }
  yield stringify(batch, { quoted_match: /[\r\n]/ });
}
