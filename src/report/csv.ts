import { guardText } from '../common/text-guard.js';
import { inChunks } from './chunks.js';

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

const NEEDS_QUOTES = /[",\r\n]/;

/** RFC 4180 §2. */
function quoted(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function format(cell: Cell): string {
  if (typeof cell === 'string') return cell && quoted(guardText(cell));
  return cell instanceof Fixed ? cell.value.toFixed(cell.decimals) : String(cell ?? '');
}

function* lines(header: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  yield `${header.map(quoted).join(',')}\n`;
  for (const row of rows) yield `${row.map(format).join(',')}\n`;
}

export function csvChunks(header: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  return inChunks(lines(header, rows));
}
