import { refuse } from '../../common/problem-log.js';
import { narrowed, quote } from '../../common/wording.js';

/** How a file writes decimals. It settles whether 1,234 and 1.234 are about one or about a thousand. */
export type DecimalMark = '.' | ',' | 'unknown';

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const EITHER_WAY = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^([-+]?[1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** Typographic minus signs, dashes and spaces made plain, and an accountant's (5) made -5. */
export function plainSigns(text: string): string {
  return narrowed(text)
    .replace(/[\u2010-\u2015\u2212\ufe63]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^\(([\d.,]+)\)$/, '-$1')
    .replace(/^([-+]) /, '$1');
}

/** Whether a cell holds a figure and not a name: it has a digit first, but for a sign, a compass point or a shape's name. */
export function startsWithFigure(cell: string): boolean {
  return /^\W{0,2}\d|^[NSEW] ?\d|^\w*point\b.*\d/i.test(cell);
}

/** The decimal mark that `text` proves, if it proves one. */
export function decimalMarkShownBy(text: string, neverThousands: boolean): string | undefined {
  const afterThousands = /^\d{1,3}([.,])\d{3}(?!\1)([.,])\d+\D{0,6}$/.exec(text)?.[2];
  if (afterThousands) return afterThousands;
  // Two channels, in a list.
  if (/^1[67]\d0,1[67]\d0$/.test(text)) return undefined;
  const mark = /^(?:\D{0,2}\d+|[-+]?)([.,])\d+(?:e[-+]?\d+)?\D{0,6}$/i.exec(text)?.[1];
  return neverThousands || !/(?<!\d)[1-9]\d{0,2}[.,]\d{3}(?!\d)/.test(text) ? mark : undefined;
}

function withPoint(text: string, mark: DecimalMark): string {
  const doubtful = EITHER_WAY.exec(text)?.[1];
  if (doubtful && mark === 'unknown') {
    const message = `${quote(text)} could be ${text.replace(doubtful, '')} or a decimal fraction.`;
    refuse({}, message, 'Leave out the thousands separator, or write the fraction with a fourth decimal.');
  }
  if (doubtful) return text.replace(doubtful, doubtful === mark ? '.' : '');
  const grouped = GROUPED.exec(text);
  return grouped ? `${grouped[1].replaceAll(grouped[2], '')}.${grouped[3] ?? 0}` : text.replace(',', '.');
}

/** `unit` matches a unit that may follow the number. */
export function parseNumber(text: string, mark: DecimalMark, unit?: RegExp): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const bare = plainSigns(unit ? text.replace(unit, '') : text);
  const plain = withPoint(bare, mark);
  const value = PLAIN.test(plain) ? Number(plain) : Number.NaN;
  if (!Number.isFinite(value)) refuse({}, `${quote(text)} is not a number.`, 'Write it in digits, such as 12.5.');
  return value + 0;
}

/** Spreadsheets show 15 digits. The 17 that a double has end in binary noise. */
export function shownDigits(value: number): number {
  return Number(value.toPrecision(15));
}
