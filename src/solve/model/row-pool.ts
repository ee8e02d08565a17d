import { isSameRow, type Row } from './row.js';

/** One copy of each row, however often it has been to a worker, numbered as they come. */
export class RowPool {
  readonly rows: Row[] = [];
  /** The terms of all the rows together. */
  termCount = 0;
  private readonly byHash = new Map<number, number[]>();

  constructor(rows: Iterable<Row> = []) {
    for (const row of rows) this.numberOf(row);
  }

  numberOf(row: Row): number {
    const alike = this.byHash.get(row.hash) ?? [];
    const known = alike.find((number) => isSameRow(this.rows[number], row));
    if (known !== undefined) return known;
    this.byHash.set(row.hash, [...alike, this.rows.length]);
    this.termCount += row.vertices.length;
    return this.rows.push(row) - 1;
  }

  /** True when the row is new. */
  add(row: Row): boolean {
    const { length } = this.rows;
    return this.numberOf(row) === length;
  }

  share(row: Row): Row {
    return this.rows[this.numberOf(row)];
  }
}
