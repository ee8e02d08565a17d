/** The ways in which a table of population counts people twice: totals, areas inside areas, and places listed again. */

import type { ProblemLog } from '../common/problem-log.js';
import { bareName, quote, shortList, withCommas } from '../common/wording.js';
import type { Population } from './study.js';
import type { OtherColumn, Row } from './table/row.js';

const CURE = 'List each person once: one year and one kind of area, such as tracts, with no totals.';

/** More than live in the United States, Canada and Mexico together. */
const IMPLAUSIBLE_PEOPLE = 600e6;
/** The share of points that may repeat another because their coordinates were rounded. */
const REPEATS_BY_CHANCE = 0.001;
/** Areas listed beside their parts hold a third of the sum or more. Rows that add up by chance hold far less. */
const LEAST_SHARE_IN_SUMS = 0.2;
/** Small or round counts add up to each other by chance. The mean must be this many times their common divisor. */
const LEAST_VARIETY = 15;
/** Among no more points than this, where they lie can show what their counts cannot. */
const FEW_POINTS = 100;
/** Enough rows to tell what a column holds. */
const SAMPLE_ROWS = 50;

/** `Total`, `Subtotal:`, `Kansas total`, `Sum of all`. */
const TOTAL_LABEL = /^(sum|overall|gesamt|summe)\b|^all( \w+s)?$|\b(sub)?tota(ls?|les?|ux)\b/i;
const LEVEL_HEADER = /^(sumlev(el)?|summarylevel|geolevel|geographylevel|geotype|geographytype)$/;
const LEVEL_NAME = /^(nation|country|state|province|county|(census )?(tract|block ?group|block))$/i;
const YEAR_HEADER = /^((census|data|survey|estimate)?year|yr|vintage)$/;
const YEAR = /^(19[5-9]|20[0-4])\d(-\d\d-\d\d)?$/;
const AREA_PART_HEADER = /^(county|tract|blkgrp|blockgroup|block)(fp|ce)?\d*$/;
const AREA_CODE_HEADER = /^(geoid(fq)?\d*|(geo)?fips(code)?|ucgid)$/;

/** The sum of all that come before each index. */
function runningSums(counts: ArrayLike<number | undefined>): Float64Array {
  const sums = new Float64Array(counts.length + 1);
  for (let i = 0; i < counts.length; i++) sums[i + 1] = sums[i] + (counts[i] ?? 0);
  return sums;
}

/**
 * The indexes of the rows that are labelled as totals and are the sum of the rows above them, below them, or of all.
 * One that is no such sum may be a place of that name, and only draws a warning.
 */
export function totalRows(rows: readonly Row<'lat' | 'lon'>[], counts: readonly (number | undefined)[]): Set<number> {
  const readers = rows[0]?.otherColumns().map(({ textIn }) => textIn) ?? [];
  const isLabelled = (row: Row<'lat' | 'lon'>): boolean =>
    TOTAL_LABEL.test(row.text('lat')) ||
    TOTAL_LABEL.test(row.text('lon')) ||
    readers.some((textIn) => TOTAL_LABEL.test(textIn(row)));
  const labelled = new Set([...rows.keys()].filter((i) => counts[i] && isLabelled(rows[i])));
  // Where every row says "Total population", the word is the name of what is counted.
  if (labelled.size === 0 || labelled.size === counts.filter(Boolean).length) return new Set();
  const sums = runningSums(counts.map((count, i) => (labelled.has(i) ? 0 : count)));
  const marks = new Set([0, ...[...labelled].map((i) => sums[i]), sums[rows.length]]);
  for (const i of labelled) {
    const count = counts[i] ?? 0;
    if (count === sums[rows.length] || marks.has(sums[i] - count) || marks.has(sums[i] + count)) continue;
    labelled.delete(i);
    const message = 'Rows marked as a total that are not the sum of others, whose people may be counted twice';
    rows[i].source.log.warn(rows[i].place(), message, CURE, withCommas(count));
  }
  return labelled;
}

/** An area's code starts with that of the area round it. Lists of counties give a state three zeros for a county. */
function holdsArea(outer: string, inner = ''): boolean {
  if (/^\d\d000$/.test(outer) && inner.length === outer.length) return inner.startsWith(outer.slice(0, 2));
  // One digit more may be a leading zero that a spreadsheet dropped from the other.
  return inner.startsWith(outer) && inner.length !== outer.length + 1;
}

/** What a column shows to be mixed in the table, if anything. */
function mixtureIn({ header, textIn }: OtherColumn, rows: readonly Row<never>[]): string | undefined {
  const name = bareName(header);
  const values = (): string[] => [...new Set(rows.map(textIn))].filter(Boolean);
  const several = (what: string, found: readonly string[]): string | undefined =>
    found.length > 1 ? `several ${what} (${shortList(found.map(quote))})` : undefined;
  if (LEVEL_HEADER.test(name)) return several('summary levels', values());
  if (YEAR_HEADER.test(name)) return several('years', values());
  if (AREA_CODE_HEADER.test(name)) {
    const codes = rows.flatMap((row) => textIn(row).replace(/^\w*US/, '') || []).sort();
    const outer = codes.find((code, i) => holdsArea(code, codes[i + 1]));
    return outer && `the area ${quote(outer)} again, or areas inside it`;
  }
  const holdsOnly = (pattern: RegExp): boolean => rows.slice(0, SAMPLE_ROWS).every((row) => pattern.test(textIn(row)));
  if (AREA_PART_HEADER.test(name)) {
    const wholes = holdsOnly(/^\d*$/) ? rows.filter((row) => /^(000+)?$/.test(textIn(row))).length : 0;
    return wholes > 0 && wholes < rows.length ? `rows with no ${quote(header)}, which may be larger areas` : undefined;
  }
  if (holdsOnly(YEAR) && 2 * values().length <= rows.length) return several('years', values());
  return holdsOnly(LEVEL_NAME) ? several('kinds of area', values()) : undefined;
}

/** Of the rows of one table that count. */
export function warnOfMixedRows(rows: readonly Row<never>[]): void {
  for (const column of rows[0]?.otherColumns() ?? []) {
    const mixture = mixtureIn(column, rows);
    const place = { ...rows[0].headerPlace(), column: column.header };
    if (mixture) rows[0].source.log.warn(place, `The table has ${mixture}, so people may be counted twice.`, CURE);
  }
}

function repeatedSites({ latDeg, lonDeg }: Population): number {
  const keys = latDeg.map((each, i) => each + Math.PI * lonDeg[i]).sort();
  return keys.reduce((repeats, key, i) => repeats + Number(key === keys[i - 1]), 0);
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Where `value` is in an ascending list, or -1. */
function indexIn(ascending: Float64Array, value: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return ascending[low] === value ? low : -1;
}

/** Whether the point `i` lies among those from `from` to before `to`, as the centre of an area does among its parts. */
function liesAmong({ latDeg, lonDeg }: Population, i: number, from: number, to: number): boolean {
  return [latDeg, lonDeg].every((axis) => {
    const parts = axis.subarray(from, to).filter((_, k) => from + k !== i);
    const [least, most] = [Math.min(...parts), Math.max(...parts)];
    return Math.abs(axis[i] - (least + most) / 2) <= most - least;
  });
}

/** Whether areas stand beside their parts: as rows that add up their neighbours or all others, or as two lists of one sum. */
function holdsSums(population: Population): boolean {
  const { people } = population;
  const { length } = people;
  const sums = runningSums(people);
  const total = sums[length];
  const isVaried = total / length >= LEAST_VARIETY * people.reduce(greatestCommonDivisor, 0);
  if (length < 3 || (!isVaried && length > FEW_POINTS)) return false;
  const half = indexIn(sums, total / 2);
  if (isVaried && half > 0 && 3 * Math.min(half, length - half) <= length) return true;
  const isWhole = (i: number, from: number, to: number): boolean =>
    from >= 0 && to - from > 1 && (isVaried || liesAmong(population, i, from, to));
  const addsUp = (count: number, i: number): boolean =>
    isWhole(i, indexIn(sums, sums[i] - count), i) ||
    isWhole(i, i + 1, indexIn(sums, sums[i + 1] + count)) ||
    (2 * count === total && isWhole(i, 0, length));
  return people.reduce((sum, count, i) => sum + (addsUp(count, i) ? count : 0), 0) >= LEAST_SHARE_IN_SUMS * total;
}

/** Of all the files together, since they may overlap. */
export function warnOfDoubleCounts(population: Population, file: string, log: ProblemLog): void {
  const { people } = population;
  const warn = (message: string): void => log.warn({ file }, message, CURE);
  const total = people.reduce((sum, count) => sum + count, 0);
  if (total > IMPLAUSIBLE_PEOPLE) warn(`The population adds up to ${withCommas(total)}, which is too many.`);
  const repeats = repeatedSites(population);
  if (repeats > REPEATS_BY_CHANCE * people.length) {
    warn(
      `Points of population at the same site as another, whose people may be counted again: ${withCommas(repeats)}.`,
    );
  } else if (holdsSums(population))
    warn('Some points of population are the total of others, so people may be counted twice.');
}
