import { InputError } from '../../common/diagnostics.js';
import { type Place, refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import type { GridRow } from '../formats/grid.js';
import type { Source } from '../source.js';
import { type DecimalMark, parseNumber } from '../values/number.js';
import { isBlank, isErrorValue } from '../values/words.js';

/** What the rows of one table share. */
export interface Layout {
  readonly source: Omit<Source, 'bytes'>;
  readonly headerLine: number;
  readonly headers: readonly string[];
  readonly indexes: ReadonlyMap<string, number>;
  readonly decimalMark: DecimalMark;
}

export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
  readonly unit?: RegExp;
}

export const DEGREES = /(°|deg)$/i;
export const MV_PER_M = /mv\/m$/i;

/** A cell of a column that the table's reader does not name. */
export interface OtherCell {
  readonly header: string;
  readonly text: string;
  readonly place: Place;
  readonly decimalMark: DecimalMark;
}

/** One data row. A cell that cannot be read is logged with its place and comes back undefined. */
export class Row<Key extends string> {
  constructor(
    private readonly layout: Layout,
    private readonly row: GridRow,
  ) {}

  get source(): Omit<Source, 'bytes'> {
    return this.layout.source;
  }

  get line(): number {
    return this.row.line;
  }

  place(key?: Key): Place {
    const { file } = this.source;
    if (!key) return { file, line: this.line };
    return { file, line: this.line, column: this.header(key) };
  }

  headerPlace(): Place {
    return { file: this.source.file, line: this.layout.headerLine };
  }

  has(key: Key): boolean {
    return this.layout.indexes.has(key);
  }

  /** As the file spells it. */
  header(key: Key): string {
    return this.layout.headers[this.layout.indexes.get(key) ?? -1] ?? key;
  }

  text(key: Key): string {
    const index = this.layout.indexes.get(key);
    return index === undefined ? '' : (this.row.cells[index] ?? '');
  }

  otherCells(): OtherCell[] {
    const { headers, indexes, decimalMark } = this.layout;
    const named = new Set(indexes.values());
    return headers.flatMap((header, i) => {
      const place = { ...this.place(), column: header };
      return header && !named.has(i) ? [{ header, text: this.row.cells[i] ?? '', place, decimalMark }] : [];
    });
  }

  isBlank(key: Key): boolean {
    return isBlank(this.text(key));
  }

  error(key: Key, message: string, cure: string): undefined {
    this.source.log.error(this.place(key), message, cure);
  }

  optional<T>(key: Key, parse: (text: string) => T): T | undefined {
    const text = this.text(key);
    return isBlank(text) ? undefined : this.parse(key, text, parse);
  }

  /** Parses `text`, and lays any fault at the column `key`. */
  parse<T>(key: Key, text: string, parse: (text: string) => T): T | undefined {
    try {
      return parse(text);
    } catch (error) {
      if (error instanceof InputError && isErrorValue(text)) {
        return this.error(
          key,
          `${quote(text)} is a spreadsheet's error value.`,
          'Mend the formula, or type the value.',
        );
      }
      return this.source.log.absorb(error, this.place(key));
    }
  }

  required<T>(key: Key, parse: (text: string) => T): T | undefined {
    return this.isBlank(key) ? this.missing(key) : this.optional(key, parse);
  }

  missing(key: Key): undefined {
    return this.error(key, `The ${key.replace('_deg', '')} is missing.`, 'Fill it in, or delete the row.');
  }

  /** A parser for numbers written as this table writes them. */
  number({ min = -Infinity, max = Infinity, whole, unit }: NumberRange): (text: string) => number {
    return (text) => {
      const value = parseNumber(text, this.layout.decimalMark, unit);
      if (value >= min && value <= max && (!whole || Number.isSafeInteger(value))) return value;
      const range = max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`;
      return refuse({}, `${quote(text)} is not allowed here.`, `Give a ${whole ? 'whole ' : ''}number ${range}.`);
    };
  }
}
