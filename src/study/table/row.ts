import { InputError } from '../../common/diagnostics.js';
import { type Place, refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import type { GridRow } from '../formats/grid.js';
import type { Source } from '../source.js';
import { type DecimalMark, parseNumber, shownDigits } from '../values/number.js';
import { isBlank, isErrorValue } from '../values/words.js';

export type TableSource = Pick<Source, 'file' | 'log' | 'tally'>;

/** What the rows of one table share. */
export interface Layout {
  readonly source: TableSource;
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
  /** It has no unit, so that `15%` is 0.15. */
  readonly isRatio?: boolean;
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

export interface OtherColumn {
  readonly header: string;
  readonly textIn: (row: Row<never>) => string;
}

/** One data row. A cell that cannot be read is logged with its place and comes back undefined. */
export class Row<Key extends string> {
  constructor(
    private readonly layout: Layout,
    private readonly row: GridRow,
  ) {}

  get source(): TableSource {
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
    const { decimalMark } = this.layout;
    return this.otherColumns().flatMap(({ header, textIn }) =>
      header ? { header, text: textIn(this), place: { ...this.place(), column: header }, decimalMark } : [],
    );
  }

  /** The columns that the table's reader does not name, each with a quick way to its cell in any row of the table. */
  otherColumns(): OtherColumn[] {
    const named = new Set(this.layout.indexes.values());
    return this.layout.headers.flatMap((header, i) =>
      named.has(i) ? [] : { header, textIn: (other: Row<never>) => other.row.cells[i] ?? '' },
    );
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
    return this.error(
      key,
      `The ${key.replace('_deg', '').replace('feature_', '')} is missing.`,
      'Fill it in, or delete the row.',
    );
  }

  /** A parser for numbers written as this table writes them. */
  number({ min = -Infinity, max = Infinity, whole, unit, isRatio }: NumberRange): (text: string) => number {
    return (text) => {
      const isPercent = isRatio === true && text.endsWith('%');
      const figure = parseNumber(text, this.layout.decimalMark, isPercent ? /%$/ : unit);
      const value = isPercent ? shownDigits(figure / 100) : figure;
      if (value >= min && value <= max && (!whole || Number.isSafeInteger(value))) return value;
      const range = max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`;
      return refuse({}, `${quote(text)} is not allowed here.`, `Give a ${whole ? 'whole ' : ''}number ${range}.`);
    };
  }
}
