/** The worksheets of an .xlsx workbook (ECMA-376 SpreadsheetML), as rows of text. */

import { posix } from 'node:path';
import { InputError } from '../../common/diagnostics.js';
import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import type { Source } from '../source.js';
import { dateOfSerial } from '../values/date.js';
import { shownDigits } from '../values/number.js';
import { type GridRow, gridRow, MAYBE_UNCOMPUTED, refuseLongField, refuseTooManyCells, UNCOMPUTED } from './grid.js';
import { type CellRange, withMergesFilled } from './merged-cells.js';
import { OfficePackage } from './office-package.js';
import { occursMoreThan, refuseTooManyRows } from './text.js';

export interface Worksheet {
  readonly name: string;
  /** Of a hidden sheet, only enough to find a header. */
  readonly rows: readonly GridRow[];
  readonly hidden?: boolean;
  readonly hiddenColumns?: ReadonlySet<number>;
}

/** What the cells of every sheet refer to. */
interface Workbook {
  readonly source: Source;
  readonly archive: OfficePackage;
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  readonly epochDays: number;
  /** It asks to be calculated when it is opened. */
  readonly isStale: boolean;
  cellCount: number;
}

/** The formats that change what a number means: a date, an angle typed as a time, a percentage, or an id padded with zeros. */
type NumberFormat = 'date' | 'time' | 'percent' | { readonly digits: number } | undefined;

const VALUE_TAG = '<v>';
const DAYS_FROM_1900_TO_1904 = 1462;
/** Excel allows 65,490. */
const MOST_FORMATS = 200_000;
const LAST_SERIAL_DAY = 2_900_000;
const LONGEST_FORMAT = 255;

/** ECMA-376 part 1, 18.8.30, as ranges of ids. From 27 to 58 they are East Asian, and from 59 on Thai. */
const BUILT_IN_FORMATS: readonly [NumberFormat, ...ranges: [first: number, last: number][]][] = [
  ['percent', [9, 10], [67, 68]],
  ['date', [14, 17], [22, 22], [27, 31], [34, 36], [50, 58], [71, 74], [77, 77], [81, 81]],
  ['time', [18, 21], [32, 33], [45, 47], [75, 76], [78, 80]],
];

function numberFormat(id: number, code?: string): NumberFormat {
  if (code === undefined) {
    return BUILT_IN_FORMATS.find(([, ...ranges]) => ranges.some(([first, last]) => id >= first && id <= last))?.[0];
  }
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?!h+\])[^\]]*\]/gi, '');
  if (/[dy]|mmm/i.test(bare)) return 'date';
  if (/h/i.test(bare)) return 'time';
  if (bare.includes('%')) return 'percent';
  return /^0{2,20}$/.test(code) ? { digits: code.length } : undefined;
}

function readFormats(archive: OfficePackage, part: string | undefined): NumberFormat[] {
  const codes = new Map<string, string>();
  const formats: NumberFormat[] = [];
  let inCellFormats = false;
  archive.walk(part, {
    open(tag, { numFmtId, formatCode }) {
      if (tag === 'numFmt' && !inCellFormats) codes.set(numFmtId, formatCode?.slice(0, LONGEST_FORMAT));
      if (tag === 'xf' && inCellFormats) formats.push(numberFormat(Number(numFmtId), codes.get(numFmtId)));
      if (formats.length + codes.size > MOST_FORMATS) archive.refuseDamaged();
      inCellFormats ||= tag === 'cellXfs';
    },
    close(tag) {
      inCellFormats &&= tag !== 'cellXfs';
    },
  });
  return formats;
}

/** Control characters are stored as _x000D_. */
function unescapeText(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

function readSharedStrings(archive: OfficePackage, part: string | undefined): string[] {
  const strings: string[] = [];
  let runs = '';
  let phonetic = false;
  archive.walk(part, {
    open(tag) {
      phonetic ||= tag === 'rPh';
    },
    close(tag, text) {
      phonetic &&= tag !== 'rPh';
      if (tag === 't' && !phonetic) runs += text;
      if (runs.length > LIMITS.fieldCharacters) refuseLongField(archive.file, undefined);
      if (tag !== 'si') return;
      if (strings.push(unescapeText(runs)) > LIMITS.cells) refuseTooManyCells(archive.file);
      runs = '';
    },
  });
  return strings;
}

function numberText(stored: string, format: NumberFormat, epochDays: number): string {
  const value = shownDigits(Number(stored));
  if (!Number.isFinite(value)) return stored;
  if (format === 'date' && value >= 0 && value < LAST_SERIAL_DAY) return dateOfSerial(value + epochDays);
  if (format === 'percent') return `${shownDigits(100 * value)}%`;
  if (format === 'time') {
    const milliseconds = Math.round(Math.abs(value) * 86_400_000);
    const [hours, minutes] = [Math.floor(milliseconds / 3_600_000), Math.floor(milliseconds / 60_000) % 60];
    return `${value < 0 ? '-' : ''}${hours}:${minutes}:${(milliseconds % 60_000) / 1000}`;
  }
  const padded = typeof format === 'object' && Number.isInteger(value) && value >= 0;
  return String(value).padStart(padded ? format.digits : 0, '0');
}

function cellText(book: Workbook, { t: type, s: style }: Readonly<Record<string, string>>, stored: string): string {
  if (stored === '') return '';
  if (type === 's') return book.strings[Number(stored)] ?? book.archive.refuseDamaged();
  if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
  if (type === undefined || type === 'n') return numberText(stored, book.formats[Number(style)], book.epochDays);
  return unescapeText(stored);
}

/** 0 for A1, 27 for AB5. */
function columnIndex(reference: string): number {
  const letters = /^[A-Z]{0,3}/.exec(reference)?.[0] ?? '';
  return [...letters].reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0) - 1;
}

function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

function rangeOf(reference: string): CellRange[] {
  const [, from, top, to, bottom] = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(reference.replaceAll('$', '')) ?? [];
  return from ? [{ top: Number(top), bottom: Number(bottom), left: columnIndex(from), right: columnIndex(to) }] : [];
}

/** What is known of a sheet so far. */
interface SheetParts {
  readonly rows: GridRow[];
  readonly merges: CellRange[];
  readonly hiddenColumns: Set<number>;
}

function walkSheet(book: Workbook, part: string, { rows, merges, hiddenColumns }: SheetParts, mostRows: number): void {
  const { file } = book.archive;
  let hidden = false;
  let [line, column, stored, isFormula, hasValue, phonetic] = [0, -1, '', false, false, false];
  let cells: string[] = [];
  let cell: Readonly<Record<string, string>> = {};
  const closeCell = (): void => {
    let text = cellText(book, cell, stored);
    if (isFormula && !hasValue) text = UNCOMPUTED;
    else if (isFormula && book.isStale && /^0?$/.test(cell.t === 's' ? text : stored)) text = MAYBE_UNCOMPUTED;
    if (text === '') return;
    book.cellCount += Math.max(1, column + 1 - cells.length);
    if (book.cellCount > LIMITS.cells) refuseTooManyCells(file);
    while (cells.length < column) cells.push('');
    cells[column] = text;
  };
  book.archive.walk(part, {
    preview(bytes) {
      if (occursMoreThan(bytes, VALUE_TAG, LIMITS.cells - book.cellCount)) refuseTooManyCells(file);
    },
    open(tag, attributes) {
      phonetic ||= tag === 'rPh';
      if (tag === 'row') [line, column, cells] = [Number(attributes.r) || line + 1, -1, []];
      if (tag === 'row') hidden = isTrue(attributes.hidden) || Number(attributes.ht) === 0;
      if (tag === 'mergeCell' && merges.push(...rangeOf(attributes.ref ?? '')) > LIMITS.cells) refuseTooManyCells(file);
      if (tag === 'col' && isTrue(attributes.hidden)) {
        const last = Math.min(Number(attributes.max), LIMITS.columns);
        for (let i = Math.max(1, Number(attributes.min)); i <= last; i++) hiddenColumns.add(i - 1);
      }
      if (tag !== 'c') return;
      [cell, stored, isFormula, hasValue] = [attributes, '', false, false];
      column = /^[A-Z]/.test(attributes.r ?? '') ? columnIndex(attributes.r) : column + 1;
    },
    close(tag, text) {
      phonetic &&= tag !== 'rPh';
      isFormula ||= tag === 'f';
      if (tag === 'v' || (tag === 't' && !phonetic)) {
        stored += text;
        hasValue ||= text !== '' || cell.t === 'str';
        if (stored.length > LIMITS.fieldCharacters) refuseLongField(file, line, column + 1);
      }
      if (tag === 'c') closeCell();
      const row = tag === 'row' ? gridRow(file, line, cells) : undefined;
      if (row && rows.push(hidden ? { ...row, hidden } : row) > mostRows) refuseTooManyRows(book.source);
    },
  });
}

function readSheet(book: Workbook, name: string, part: string): Worksheet {
  const parts: SheetParts = { rows: [], merges: [], hiddenColumns: new Set() };
  walkSheet(book, part, parts, LIMITS.rows);
  return {
    name,
    rows: withMergesFilled(book.archive.file, parts.rows, parts.merges),
    hiddenColumns: parts.hiddenColumns,
  };
}

/** Its first rows. It is never the table, so neither its size nor its faults count against the workbook. */
function peekAtHiddenSheet(book: Workbook, name: string, part: string): Worksheet {
  const parts: SheetParts = { rows: [], merges: [], hiddenColumns: new Set() };
  try {
    walkSheet({ ...book }, part, parts, LIMITS.titleLines + 1);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return { name, rows: parts.rows, hidden: true };
}

export function readWorkbook(source: Source): Worksheet[] {
  const archive = new OfficePackage(source);
  const main = archive.relations('').find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  if (archive.has('content.xml')) {
    refuse(
      { file: source.file },
      'This is an OpenDocument (.ods) file, which is not read.',
      'Save it as .xlsx or CSV.',
    );
  }
  if (posix.extname(main) !== '.xml' || !archive.has(main)) archive.refuseDamaged();
  const relations = archive.relations(main);
  const partOf = (kind: string): string | undefined => relations.find(({ type }) => type === kind)?.part;
  const sheets = new Map<string, { name: string; visible: boolean }>();
  let [epochDays, isStale] = [0, false];
  archive.walk(main, {
    open(tag, { name, state = 'visible', id, date1904, fullCalcOnLoad, calcCompleted = '1' }) {
      if (tag === 'calcPr') isStale = isTrue(fullCalcOnLoad) || !isTrue(calcCompleted);
      if (tag === 'workbookPr' && isTrue(date1904)) epochDays = DAYS_FROM_1900_TO_1904;
      if (tag === 'sheet') sheets.set(id, { name: name ?? '', visible: state === 'visible' });
    },
  });
  const strings = readSharedStrings(archive, partOf('sharedStrings'));
  const formats = readFormats(archive, partOf('styles'));
  const book: Workbook = { source, archive, strings, formats, epochDays, isStale, cellCount: 0 };
  return relations.flatMap(({ id, type, part }) => {
    const sheet = sheets.get(id);
    return sheet && type === 'worksheet'
      ? [(sheet.visible ? readSheet : peekAtHiddenSheet)(book, sheet.name, part)]
      : [];
  });
}
