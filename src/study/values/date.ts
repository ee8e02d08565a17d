import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import { plainSigns } from './number.js';

export type DateOrder = 'month-first' | 'day-first';

/** The earliest and latest day, as YYYY-MM-DD, that a text can mean. */
export interface DateReading {
  readonly earliest: string;
  readonly latest: string;
  /** Set when only one order of day and month makes a date. */
  readonly proves?: DateOrder;
}

const MONTHS: readonly string[] =
  'january february march april may june july august september october november december'.split(' ');
const MS_PER_DAY = 86_400_000;
/** The day counts as it is written, whatever the zone. */
const ZONE = String.raw`(?:z|(?:utc|gmt|[ecmp][sd]t)?(?: ?[-+]\d\d?(?::?\d\d)?)?)`;
const CLOCK = String.raw`(?:\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?|(?<=t)\d{6}) ?(?:[ap]m)?`;
/** It ends the text, or stands before the year as in `May 1 00:00:00 UTC 1990`. */
const TIME_OF_DAY = new RegExp(String.raw`(?:t|,? )${CLOCK} ?${ZONE}(?: \([a-z ]+\))?(?= \d{4}$|$)`);
const ZONE_ALONE = /(?<=^\d{4}-\d\d-\d\d)(z|[-+]\d\d:\d\d)$/;
/** Time since 1970 in UTC: milliseconds as ArcGIS and .NET write it, or with 9 or 10 digits, seconds. */
const EPOCH = /^(?:\/date\()?(-?\d{9,13})(?:\.0+|(?:[-+]\d{4})?\)\/)?$/;
/** A spreadsheet shows such a number rounded, and saves it so. */
const ROUNDED_EPOCH = /^(\d[.,](\d+))e\+?(1[12])$/;
const DAY_AND_CLOCK = /^(\d{8})(?:[01]\d|2[0-3])(?:[0-5]\d){0,2}$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;

/** Spreadsheets count days from 1899-12-30. */
export function dateOfSerial(days: number): string {
  return epochDate(Date.UTC(1899, 11, 30) + Math.floor(days) * MS_PER_DAY);
}

function isoDate(yearText: string, month: number, day: number): string | undefined {
  if (!/^(\d\d|19\d\d|20\d\d)$/.test(yearText)) return undefined;
  const year = Number(yearText) + (yearText.length === 4 ? 0 : Number(yearText) < 50 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.toISOString().slice(0, 10) : undefined;
}

function span(...days: (string | undefined)[]): DateReading | undefined {
  const real = days.filter((day) => day !== undefined).sort();
  return real.length > 0 ? { earliest: real[0], latest: real[real.length - 1] } : undefined;
}

function wholeMonth(year: string, month: number): DateReading | undefined {
  return span(...[1, 28, 29, 30, 31].map((day) => isoDate(year, month, day)));
}

function fromDigits(digits: string): DateReading | undefined {
  if (/^\d{4}$/.test(digits)) return span(isoDate(digits, 1, 1), isoDate(digits, 12, 31));
  if (/^\d{8}$/.test(digits)) return span(isoDate(digits.slice(0, 4), +digits.slice(4, 6), +digits.slice(6)));
  return /^[1-6]\d{4}(\.\d+)?$/.test(digits) ? span(dateOfSerial(Number(digits))) : undefined;
}

function epochDate(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(0, 10);
}

/** 199005010000 may be a time in 1990 or milliseconds into 1976, and keeps both readings. */
function fromTimestamp(text: string): DateReading | undefined {
  const [, mantissa, decimals, exponent] = ROUNDED_EPOCH.exec(text) ?? [];
  if (mantissa) {
    const milliseconds = Number(`${mantissa.replace(',', '.')}e${exponent}`);
    const slack = 10 ** (Number(exponent) - decimals.length) / 2;
    return span(epochDate(milliseconds - slack), epochDate(milliseconds + slack));
  }
  const count = EPOCH.exec(text)?.[1];
  const isSeconds = count !== undefined && count.replace('-', '').length <= 10;
  const day = DAY_AND_CLOCK.exec(text)?.[1];
  return span(count && epochDate(Number(count) * (isSeconds ? 1000 : 1)), day && fromDigits(day)?.earliest);
}

function fromNumbers([a, b, c]: readonly string[], order?: DateOrder): DateReading | undefined {
  if (c === undefined) return a.length === 4 ? wholeMonth(a, +b) : b?.length === 4 ? wholeMonth(b, +a) : undefined;
  if (Number(a) > 31) return span(isoDate(a, +b, +c));
  const monthFirst = isoDate(c, +a, +b);
  const dayFirst = isoDate(c, +b, +a);
  if (monthFirst && dayFirst) {
    return order ? span(order === 'month-first' ? monthFirst : dayFirst) : span(monthFirst, dayFirst);
  }
  const only = span(monthFirst, dayFirst);
  return only && { ...only, proves: monthFirst ? 'month-first' : 'day-first' };
}

function read(text: string, order?: DateOrder): DateReading | undefined {
  const date = plainSigns(text).toLowerCase().replace(TIME_OF_DAY, '').replace(ZONE_ALONE, '').replace(WEEKDAY, '');
  const stamp = fromTimestamp(date);
  if (stamp) return stamp;
  if (/^\d{4,8}(\.\d+)?$/.test(date) && !/^\d{4}\./.test(date)) return fromDigits(date);
  const parts: string[] = date.replace(/(?<=\d)(st|nd|rd|th)\b/, '').match(/\d+|[^\d ,./-]+/g) ?? [];
  if (parts.length < 2 || parts.length > 3) return undefined;
  const numbers = parts.filter((part) => /^\d+$/.test(part));
  if (numbers.length === parts.length) return fromNumbers(numbers, order);
  const month = MONTHS.findIndex((name) => parts.some((part) => part.length >= 3 && name.startsWith(part))) + 1;
  if (month === 0 || numbers.length !== parts.length - 1) return undefined;
  const [a, b] = numbers;
  if (b === undefined) return Number(a) > 31 ? wholeMonth(a, month) : undefined;
  return span(Number(a) > 31 ? isoDate(a, month, +b) : isoDate(b, month, +a));
}

/** `order` settles 04/08/1994; without it both readings are kept. */
export function parseDate(text: string, order?: DateOrder): DateReading {
  return read(text, order) ?? refuse({}, `${quote(text)} is not a date.`, 'Write it as YYYY-MM-DD.');
}

/** The order of day and month in a column, when some of its dates prove one and none proves the other. */
export function dateOrderOf(texts: readonly string[]): DateOrder | undefined {
  const proven = new Set(texts.flatMap((text) => read(text)?.proves ?? []));
  return proven.size === 1 ? [...proven][0] : undefined;
}
